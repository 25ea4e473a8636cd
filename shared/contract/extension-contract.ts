import {
  buildContract,
  checkName,
  refuseContract,
  type Contract,
  type Definition,
  type Derived,
  type LooseDefinition,
  type None,
} from './contract.js';
import { reservedKeys } from './reserved-keys.js';
import type { Methods, Schemas } from './rpc.js';

/** The state that every extension has. */
export interface ExtensionState {
  /** The server refuses its calls and events. In the browser it is also true while its target is disabled. */
  disabled: boolean;
}

/** What an extension's contract has beyond any other. */
export interface Attributed {
  readonly attribute: string;
  /** The key that the attribute's own value feeds. */
  readonly primary?: string;
}

export type ExtensionContract = Contract<ExtensionState> & Attributed;

/**
 * Defines behaviour that attaches to an existing element through an attribute.
 *
 * ```ts
 * export const badge = extensionContract({ attribute: 'my-badge', primary: 'text', state: { text: '' } });
 * ```
 */
export function extensionContract<
  Attribute extends `${string}-${string}`,
  Base extends Contract<ExtensionState> = Contract<ExtensionState, None, None, None, None>,
  State extends object = None,
  ServerRpc extends Methods = None,
  ClientRpc extends Methods = None,
  Editable extends Schemas = None,
  Events extends Schemas = None,
>(
  definition: {
    attribute: Attribute;
    /** The key that the attribute's own value feeds. Every key is also fed by `<attribute>-<key>`. */
    primary?: NoInfer<keyof State | keyof Base['state']> & string;
  } & Definition<Base, State, ServerRpc, ClientRpc, Editable, Events>,
): Derived<Base, Attribute, State, ServerRpc, ClientRpc, Editable, Events> & Attributed;
export function extensionContract(definition: Attributed & LooseDefinition): object {
  const { attribute, primary } = definition;
  checkName(attribute);
  const contract = buildContract(attribute, `[${attribute}]`, { disabled: false }, reservedKeys, definition);
  if (primary && !contract.props[primary])
    refuseContract(attribute, `primary "${primary}" is missing from state. Add it`);
  return { ...contract, attribute, ...(primary && { primary }) };
}
