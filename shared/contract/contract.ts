/** What the three kinds of contract have in common: components, extensions and wrappers. */

import type { CommonState } from './common-state.js';
import { LiitinError } from '../values/error.js';
import { Prop } from './prop.js';
import type { Wrapping } from './wrapping.js';
import type { ReservedKey } from './reserved-keys.js';
import type { Methods, Schema, Schemas } from './rpc.js';

declare const LINEAGE: unique symbol;

/** What the server and the browser agree on about a component or an extension. */
export interface Contract<
  State = CommonState,
  ServerRpc = Methods,
  ClientRpc = Methods,
  Editable = Schemas,
  Events = Schemas,
  Lineage = unknown,
> {
  /** The element's tag, or an extension's attribute. */
  readonly tag: string;
  /** The default of each key. */
  readonly state: State;
  readonly serverRpc: ServerRpc;
  readonly clientRpc: ClientRpc;
  readonly editable: Editable;
  readonly events: Events;
  /** For the compiler alone: tells apart contracts that differ only in their tags. */
  readonly [LINEAGE]: Lineage;
  /** @internal */
  readonly props: Readonly<Record<string, Prop>>;
  /**
   * All that an element relies on, as strings: its tag and those it extends, its keys with their
   * types, its calls. An element can show a component whose contract has each of its members.
   *
   * @internal
   */
  readonly members: readonly string[];
  /** An extension's attribute. */
  readonly attribute?: string;
  /** @internal */
  readonly wrapping?: Wrapping;
}

/** A contract of any kind. */
export type AnyContract = Contract<object>;

/** In state or in a call, a component: itself on the server, the way to its element in the browser. */
export interface ComponentRef {
  readonly tag: string;
}

export type None = Record<never, never>;
export type Merged<Base, Added> = {
  [K in keyof (Omit<Base, keyof Added> & Added)]: (Omit<Base, keyof Added> & Added)[K];
};
export type StateOf<Inherited, Declared> = Merged<
  Inherited,
  { -readonly [K in keyof Declared]: Declared[K] extends Prop<infer T> ? T : Declared[K] }
>;

/** The contract that a definition makes of its base. */
export type Derived<
  Base extends AnyContract,
  Name extends string,
  State,
  ServerRpc,
  ClientRpc,
  Editable,
  Events,
> = Contract<
  StateOf<Base['state'], State>,
  Merged<Base['serverRpc'], ServerRpc>,
  Merged<Base['clientRpc'], ClientRpc>,
  Merged<Base['editable'], Editable>,
  Merged<Base['events'], Events>,
  Base[typeof LINEAGE] & Record<Name, true>
>;

type CheckedKeys<Declared, Inherited> = {
  [K in keyof Declared]: K extends ReservedKey
    ? `"${K}" is reserved: give this key another name`
    : K extends keyof Inherited
      ? Inherited[K] | Prop<Inherited[K]>
      : unknown;
};

export type CheckedEditable<Editable, State> = {
  [K in keyof Editable]: K extends keyof State
    ? Schema<unknown, State[K]>
    : `"${K & string}" is not a state key`;
};

/** What components and extensions declare alike. */
export interface Definition<Base extends AnyContract, State, ServerRpc, ClientRpc, Editable, Events> {
  /** A contract whose state, calls and events this one has too. */
  extends?: Base;
  /** Raise it when a change would break open pages though no name changed, as a new shape of an argument does. */
  version?: number;
  /** Each key's default, from which its type is inferred; or a `prop`. */
  state?: State & NoInfer<CheckedKeys<State, Base['state']>>;
  /** Calls from the browser to the server. */
  serverRpc?: ServerRpc;
  /** Calls from the server to the browser. */
  clientRpc?: ClientRpc;
  /** The state keys that the user may change, each with the schema that an edit must pass. */
  editable?: Editable & NoInfer<CheckedEditable<Editable, StateOf<Base['state'], State>>>;
  /** Notifications from the browser, each with the schema of its detail. */
  events?: Events;
}

export type LooseDefinition = Definition<AnyContract, object, Methods, Methods, object, Schemas>;

export function refuseContract(tag: string, problem: string): never {
  throw new LiitinError('invalid-argument', `Contract "${tag}": ${problem}.`);
}

/**
 * @param identity The member that only this contract and those that extend it have.
 * @param common The state that every contract of this kind has.
 */
export function buildContract(
  tag: string,
  identity: string,
  common: object,
  reserved: readonly string[],
  definition: LooseDefinition,
): AnyContract {
  const { extends: base, version = 1 } = definition;
  const state: Record<string, unknown> = { ...base?.state };
  const props = { ...base?.props };
  const members = [...(base?.members ?? []), identity, `${tag} version ${version}`];
  for (const [key, declared] of Object.entries({ ...(!base && common), ...definition.state })) {
    if (reserved.includes(key) || key[0] === '#')
      refuseContract(tag, `"${key}" is reserved. Give this state key another name`);
    const prop = (props[key] = declared instanceof Prop ? declared : new Prop(declared));
    state[key] = prop.value;
    if (!(key in common || prop.optional)) members.push(`state.${key}: ${prop.type.name}`);
  }
  for (const key in definition.editable) {
    if (!props[key]) refuseContract(tag, `editable "${key}" is missing from state. Add it`);
  }

  const contract: Record<string, unknown> = { ...base, tag, state, props, members };
  for (const section of ['serverRpc', 'clientRpc', 'editable', 'events'] as const) {
    // No prototype, so that a name from the wire such as "constructor" finds nothing.
    contract[section] = { __proto__: null, ...base?.[section], ...definition[section] };
    for (const name in definition[section]) members.push(`${section}.${name}`);
  }
  return contract as unknown as AnyContract;
}

/** Custom elements and extensions' attributes are named alike, so that no future HTML takes the name. */
export function checkName(name: string): void {
  if (!/^[a-z][\w.]*-[\w.-]*$/.test(name) || /[A-Z]/.test(name))
    refuseContract(name, 'the name must be lower case, with a hyphen');
}
