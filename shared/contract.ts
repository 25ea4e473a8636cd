import { commonState, type CommonState } from './common-state.js';
import { LiitinError } from './error.js';
import { Prop } from './prop.js';
import { reservedKeys, type ReservedKey } from './reserved-keys.js';
import type { Methods, Schema, Schemas } from './rpc.js';

/** What a server component and its element agree on. Make one with {@link componentContract}. */
export interface Contract<
  State = CommonState,
  ServerRpc = Methods,
  ClientRpc = Methods,
  Editable = Schemas,
  Events = Schemas,
> {
  readonly tag: string;
  /** The default of each key. */
  readonly state: State;
  readonly serverRpc: ServerRpc;
  readonly clientRpc: ClientRpc;
  readonly editable: Editable;
  readonly events: Events;
  /** @internal */
  readonly props: Readonly<Record<string, Prop>>;
  /**
   * All that an element relies on, as strings: its tag and those it extends, its keys with their
   * types, its calls. An element can show a component whose contract has each of its members.
   *
   * @internal
   */
  readonly members: readonly string[];
}

/** In state or in a call, a component: itself on the server, the way to its element in the browser. */
export interface ComponentRef {
  readonly tag: string;
}

type None = Record<never, never>;
type Merged<Base, Added> = {
  [K in keyof (Omit<Base, keyof Added> & Added)]: (Omit<Base, keyof Added> & Added)[K];
};
type Defaults<Declared> = {
  -readonly [K in keyof Declared]: Declared[K] extends Prop<infer T> ? T : Declared[K];
};
type StateOf<Base extends Contract, Declared> = Merged<Base['state'], Defaults<Declared>>;

type CheckedKeys<Declared, Inherited> = {
  [K in keyof Declared]: K extends ReservedKey
    ? `"${K}" is reserved: give this key another name`
    : K extends keyof Inherited
      ? Inherited[K] | Prop<Inherited[K]>
      : unknown;
};

type CheckedEditable<Editable, State> = {
  [K in keyof Editable]: K extends keyof State
    ? Schema<unknown, State[K]>
    : `"${K & string}" is not a state key`;
};

export interface ContractDefinition<Base extends Contract, State, ServerRpc, ClientRpc, Editable, Events> {
  /** The custom element's name. */
  tag: `${string}-${string}`;
  /** A contract whose state, calls and events this one has too. */
  extends?: Base;
  /** Raise it when a change would break open pages though no name changed, as a new shape of an argument does. */
  version?: number;
  /** Each key's default, from which its type is inferred; or a {@link prop}. */
  state?: State & NoInfer<CheckedKeys<State, Base['state']>>;
  /** Calls from the browser to the server. */
  serverRpc?: ServerRpc;
  /** Calls from the server to the browser. */
  clientRpc?: ClientRpc;
  /** The state keys that the user may change, each with the schema that an edit must pass. */
  editable?: Editable & NoInfer<CheckedEditable<Editable, StateOf<Base, State>>>;
  /** Notifications from the element, each with the schema of its detail. */
  events?: Events;
}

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
  Base extends Contract = Contract<CommonState, None, None, None, None>,
  State extends object = None,
  ServerRpc extends Methods = None,
  ClientRpc extends Methods = None,
  Editable extends Schemas = None,
  Events extends Schemas = None,
>(
  definition: ContractDefinition<Base, State, ServerRpc, ClientRpc, Editable, Events>,
): Contract<
  StateOf<Base, State>,
  Merged<Base['serverRpc'], ServerRpc>,
  Merged<Base['clientRpc'], ClientRpc>,
  Merged<Base['editable'], Editable>,
  Merged<Base['events'], Events>
>;
export function componentContract(
  definition: ContractDefinition<Contract, object, Methods, Methods, object, Schemas>,
): object {
  const { tag, extends: base, version = 1 } = definition;
  const refuse = (problem: string): never => {
    throw new LiitinError('invalid-argument', `Contract "${tag}": ${problem}.`);
  };
  if (!/^[a-z][^\sA-Z/>]*-[^\sA-Z/>]*$/.test(tag)) refuse('a tag must be lower case, with a hyphen');

  const state: Record<string, unknown> = { ...base?.state };
  const props = { ...base?.props };
  const members = [...(base?.members ?? []), tag, `${tag} version ${version}`];
  for (const [key, declared] of Object.entries({ ...(!base && commonState), ...definition.state })) {
    if (reservedKeys.includes(key as ReservedKey))
      refuse(`"${key}" is reserved. Give this state key another name`);
    const prop = (props[key] = declared instanceof Prop ? declared : new Prop(declared));
    state[key] = prop.value;
    if (!(key in commonState)) members.push(`state.${key}: ${prop.type.name}`);
  }
  for (const key in definition.editable)
    if (!props[key]) refuse(`editable "${key}" is missing from state. Add it`);

  const contract: Record<string, unknown> = { tag, state, props, members };
  for (const section of ['serverRpc', 'clientRpc', 'editable', 'events'] as const) {
    // No prototype, so that a name from the wire such as "constructor" finds nothing.
    contract[section] = { __proto__: null, ...base?.[section], ...definition[section] };
    for (const name in definition[section]) members.push(`${section}.${name}`);
  }
  return contract;
}
