import { commonState, type CommonState } from './common-state.js';
import {
  buildContract,
  checkName,
  type Contract,
  type Definition,
  type Derived,
  type LooseDefinition,
  type None,
} from './contract.js';
import { reservedKeys } from './reserved-keys.js';
import type { Methods, Schemas } from './rpc.js';

/**
 * Defines a component once, for the server and the browser.
 *
 * ```ts
 * export const counter = componentContract({
 *   tag: 'my-counter',
 *   state: { count: 0 },
 *   serverRpc: { add: v.object({ step: v.number() }) },
 * });
 * ```
 */
export function componentContract<
  Tag extends `${string}-${string}`,
  Base extends Contract = Contract<CommonState, None, None, None, None>,
  State extends object = None,
  ServerRpc extends Methods = None,
  ClientRpc extends Methods = None,
  Editable extends Schemas = None,
  Events extends Schemas = None,
>(
  definition: { tag: Tag } & Definition<Base, State, ServerRpc, ClientRpc, Editable, Events>,
): Derived<Base, Tag, State, ServerRpc, ClientRpc, Editable, Events>;
export function componentContract(definition: { tag: string } & LooseDefinition): object {
  const { tag } = definition;
  checkName(tag);
  return buildContract(tag, tag, commonState, reservedKeys, definition);
}
