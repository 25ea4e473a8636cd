/** What components and extensions have in common on the server. */

import type { AnyContract } from '../../shared/contract/contract.js';
import {
  createCaller,
  type Caller,
  type Handler,
  type Handlers,
  type Output,
} from '../../shared/contract/rpc.js';
import { UsageError } from '../base/errors.js';
import { checkContract } from '../base/validation.js';
import { NODE, type CONTRACT } from '../tree/brand.js';
import { ComponentNode } from '../tree/component-node.js';
import type { Listener } from '../tree/listeners.js';
import { checkValue } from '../tree/values.js';
import { callClient } from './client-calls.js';
import { hostOf } from './host.js';
import { createResource, type ResourceOptions, type ResourceSource } from './resource.js';
import type { Ui } from './ui.js';

type EditableKey<C extends AnyContract> = keyof C['editable'] & keyof C['state'];

/** The detail of `change`. It names the `key` if the contract has several that are editable. */
export type ChangeEvent<C extends AnyContract> = {
  [K in EditableKey<C>]: {
    value: C['state'][K];
    previous: C['state'][K];
    /** True for the user's edit, and false for an assignment on the server. */
    fromUser: boolean;
  } & ([EditableKey<C>] extends [K] ? unknown : { key: K });
}[EditableKey<C>];

/** Each event of a component, with its detail. */
export type EventMap<C extends AnyContract> = { [K in keyof C['events']]: Output<C['events'][K]> } & {
  attach: void;
  detach: void;
} & ([EditableKey<C>] extends [never] ? unknown : { change: ChangeEvent<C> });

/** Has state that is sent to the browser, calls both ways, and events. */
export class Connectable<C extends AnyContract> {
  declare readonly [CONTRACT]: C;
  /** @internal */
  declare readonly [NODE]: ComponentNode;

  constructor(init?: object) {
    const { contract } = new.target as unknown as { contract: AnyContract };
    const node = new ComponentNode(this, contract);
    if (typeof init !== 'object' && init !== undefined)
      throw new UsageError(
        `${node.subject}: its constructor takes an object of state keys, not a ${typeof init}.`,
      );
    Object.defineProperty(this, NODE, { value: node });
    for (const [key, value] of Object.entries(init ?? {})) {
      if (value === undefined) continue;
      const isState = Object.hasOwn(contract.state, key);
      if (key === 'key' && !isState) node.setKey(value);
      else if (key === 'slot' && !isState && !contract.attribute) node.setSlot(value);
      else node.state.set(known(node, 'state', key), value);
    }
  }

  /**
   * Tells it from its siblings when a lost UI is rebuilt, so that typed text returns to the same
   * field even if positions have changed. Set it to the id of the record that it shows.
   */
  get key(): string | number | undefined {
    return this[NODE].key;
  }

  set key(key: string | number | undefined) {
    this[NODE].setKey(key);
  }

  /** The UI that it is attached to, if it is. */
  get ui(): Ui | undefined {
    return hostOf(this[NODE])?.ui;
  }

  /** Aborts when the component is detached. After a new attach it is a new signal. */
  get abortSignal(): AbortSignal {
    return this[NODE].abortSignal;
  }

  /**
   * The contract's `clientRpc`. A call waits until the component has rendered, and rejects if it is
   * detached first. A rejection that nobody awaits goes to `onError`.
   */
  get client(): Caller<C['clientRpc']> {
    const node = this[NODE];
    node.caller ??= createCaller(node.contract.clientRpc, (method, argument) =>
      callClient(node, hostOf(node), method, argument),
    );
    return node.caller as Caller<C['clientRpc']>;
  }

  /** Handles calls of the contract's `serverRpc`. A later handler replaces an earlier one of its name. */
  registerRpc(handlers: Handlers<C['serverRpc']>): void {
    const node = this[NODE];
    for (const [name, handler] of Object.entries(handlers as Record<string, Handler | undefined>)) {
      if (handler) (node.handlers ??= new Map()).set(known(node, 'serverRpc', name), handler.bind(handlers));
    }
  }

  /**
   * Listens to one of the contract's `events`, to `change` of an editable key, or to `attach` or `detach`.
   *
   * @returns A function that removes the listener.
   */
  on<E extends keyof EventMap<C>>(event: E, listener: (detail: EventMap<C>[E]) => unknown): () => void {
    const node = this[NODE];
    const own =
      event === 'attach' ||
      event === 'detach' ||
      (event === 'change' && Object.keys(node.contract.editable).length);
    return node.on(own ? (event as string) : known(node, 'events', event as string), listener as Listener);
  }

  /**
   * Keeps a key equal to a function of signals, while the component is attached.
   *
   * ```ts
   * label.bind('text', () => `${votes.value} votes`);
   * ```
   *
   * @returns A function that ends the binding.
   */
  bind<K extends keyof C['state']>(key: K, compute: () => C['state'][K]): () => void {
    const node = this[NODE];
    return node.bind(known(node, 'state', key as string), compute);
  }

  /**
   * Serves bytes or a stream at an unguessable URL, which is valid while the component is attached.
   * Giving a name again replaces that resource and its URL.
   *
   * @param name A file name. Its extension gives the content type.
   */
  resource(name: string, source: ResourceSource, options?: ResourceOptions): string {
    return createResource(this[NODE], hostOf(this[NODE]), name, source, options);
  }
}

function known(node: ComponentNode, section: 'state' | 'serverRpc' | 'events', name: string): string {
  const members = node.contract[section];
  if (Object.hasOwn(members, name)) return name;
  const names = Object.keys(members).join(', ');
  throw new UsageError(
    `${node.subject}: its contract has no "${name}" in ${section}. ${names ? `Use ${names}, or add it` : 'Add it'} there.`,
  );
}

/** Makes the subclass of `base` that has a property for each of the contract's keys. */
export function withContract(contract: AnyContract, base: unknown): unknown {
  checkContract(contract);
  for (const [key, value] of Object.entries(contract.state))
    checkValue(value, `Contract "${contract.tag}": ${key}`);
  const Parent = base as typeof Connectable<AnyContract> & { contract?: AnyContract };
  const inherited = Parent.contract;
  if (inherited?.members.some((member) => !contract.members.includes(member))) {
    throw new UsageError(
      `Contract "${contract.tag}" does not extend "${inherited.tag}", the contract of its base class. Add \`extends\` to it.`,
    );
  }

  class Contracted extends Parent {
    static override readonly contract = contract;
  }
  for (const key in contract.props) {
    if (inherited?.props[key]) continue;
    Object.defineProperty(Contracted.prototype, key, {
      configurable: true,
      get(this: Contracted) {
        return this[NODE].get(key);
      },
      set(this: Contracted, value: unknown) {
        this[NODE].set(key, value);
      },
    });
  }
  return Contracted;
}
