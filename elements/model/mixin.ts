import type { ExtensionContract } from '../../shared/contract/extension-contract.js';
import type { Caller, Handlers, Input } from '../../shared/contract/rpc.js';
import { BINDING, DEFINITION } from '../binding/bindable.js';
import { Binding, type ConnectionStatus } from '../binding/binding.js';
import { attributeOf, ElementState, fromAttribute } from '../binding/element-state.js';
import { Messenger, type EmitArguments } from '../binding/messenger.js';
import { MixinPopulation, type MixinLife } from '../binding/mixin-population.js';
import { paramsConverter, Subscription } from '../connection/subscription.js';

/** The owner of the mixin that is being constructed, so that no subclass has to pass it on. */
let nextOwner: HTMLElement;
let stateOf: (mixin: MixinBase<ExtensionContract>) => ElementState;

/** What every mixin can do. Extend it through {@link Mixin}. */
export class MixinBase<C extends ExtensionContract> {
  /** @internal */
  declare static readonly contract: ExtensionContract;

  /** The element that has the attribute. */
  readonly ownerElement: HTMLElement = nextOwner;

  readonly #contract = (this.constructor as typeof MixinBase).contract;
  readonly #state = new ElementState(this, this.#contract);
  readonly #abort = new AbortController();
  /** What has changed since `updated` was last called, if that is due. */
  #changed: Map<string, unknown> | undefined;
  #connected = false;
  #status: ConnectionStatus = 'local';

  /** @internal */
  readonly [BINDING]: Binding = new Binding(this.ownerElement, {
    identity: this,
    members: this.#contract.members,
    update: () => {
      this.#state.pull(this[BINDING].node);
      this.#messenger.update();
      this.requestUpdate('connectionStatus', this.#status);
      this.#status = this.connectionStatus;
    },
    render: () => this.#update(),
    call: (method, argument) => this.#messenger.handle(method, argument),
  });
  readonly #messenger = new Messenger(this[BINDING], this.#contract);

  static {
    stateOf = (mixin) => mixin.#state;
  }

  /** How the registry makes and drives one. @internal */
  static get [DEFINITION](): MixinPopulation {
    const { attribute, primary, props } = this.contract;
    const keys = new Map<string, string>();
    for (const key in props) keys.set(`${attribute}-${attributeOf(this.contract, key)}`, key);
    if (primary) keys.set(attribute, primary);
    const observed = [attribute, ...keys.keys(), `${attribute}-connect`, `${attribute}-params`];
    return new MixinPopulation(attribute, observed, (owner) => {
      nextOwner = owner;
      return new this().#life(keys);
    });
  }

  /** Aborts when the mixin is disconnected. Give it to `addEventListener`, and nothing is left behind. */
  get abortSignal(): AbortSignal {
    return this.#abort.signal;
  }

  get connectionStatus(): ConnectionStatus {
    return this[BINDING].status;
  }

  /** The contract's `serverRpc`. A rejection that nobody awaits is dispatched as `lt-error`. */
  get server(): Caller<C['serverRpc']> {
    return this.#messenger.server as Caller<C['serverRpc']>;
  }

  /** Handles calls of the contract's `clientRpc`. They run after `updated` has seen the state before them. */
  registerRpc(handlers: Handlers<C['clientRpc']>): void {
    this.#messenger.register(handlers);
  }

  /** Dispatches one of the contract's `events` on the owner, and sends it to the server if something there listens. */
  emit<E extends keyof C['events'] & string>(event: E, ...args: EmitArguments<Input<C['events'][E]>>): void {
    this.#messenger.emit(event, ...(args as [unknown]));
  }

  /** Reports the user's change to an editable key. */
  edit<K extends keyof C['editable'] & keyof C['state']>(
    key: K,
    value: C['state'][K],
    options?: { defer?: boolean },
  ): void {
    const { node } = this[BINDING];
    if (node) node.edits.edit(key as string, value, options);
    else this.#state.editLocally(key as string, value);
  }

  /** Has `updated` called in a microtask: in any case, or if `key` no longer has the value `previous`. */
  requestUpdate(key?: string, previous?: unknown): void {
    if (key && Object.is(this[key as keyof this], previous)) return;
    if (!this.#changed) queueMicrotask(() => this.#connected && this.#update());
    this.#changed ??= new Map();
    if (key && !this.#changed.has(key)) this.#changed.set(key, previous);
  }

  /** Called once, when the attribute is on a connected element. The state can be read. */
  connectedCallback(): void {}

  /** Called after `connectedCallback` with every key, and then after each batch of changes, with the previous values. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  updated(changed: Map<string, unknown>): void {}

  /** Called when the owner has got another parent. */
  movedCallback(): void {}

  /** Called once, when the attribute or the element has gone. Leave no trace. */
  disconnectedCallback(): void {}

  #update(): void {
    if (this.abortSignal.aborted) return;
    if (!this.#connected) {
      this.#connected = true;
      this.#changed = new Map(Object.keys(this.#contract.props).map((key) => [key, undefined]));
      this.connectedCallback();
    }
    const changed = this.#changed;
    this.#changed = undefined;
    if (changed) this.updated(changed);
  }

  /** @param keys The key that each attribute feeds. */
  #life(keys: Map<string, string>): MixinLife {
    const { ownerElement: owner, [BINDING]: binding } = this;
    const { attribute, props } = this.#contract;
    const seen = new Map<string, string | null>();
    const source = { isConnected: true, connect: '', params: undefined as unknown };
    const subscription = new Subscription(owner, source, binding);
    return {
      binding,
      read: () => {
        for (const [name, key] of keys) {
          const { type } = props[key]!;
          let text = owner.getAttribute(name);
          // A bare attribute only asks for the mixin.
          if (name === attribute && !text && type !== Boolean) text = null;
          if ((seen.get(name) ?? null) === text) continue;
          seen.set(name, text);
          this.#state.set(key, text === null ? undefined : fromAttribute(text, type));
        }
      },
      subscribe() {
        source.connect = owner.getAttribute(`${attribute}-connect`) ?? '';
        source.params = paramsConverter.fromAttribute(owner.getAttribute(`${attribute}-params`));
        subscription.refresh();
      },
      moved: () => this.movedCallback(),
      end: () => {
        this.#abort.abort();
        try {
          if (this.#connected) this.disconnectedCallback();
        } finally {
          source.isConnected = false;
          subscription.sync();
          binding.unbind();
        }
      },
    };
  }
}

/** The class that {@link Mixin} returns. */
export interface MixinClass<C extends ExtensionContract, Base = unknown> {
  new (): MixinBase<C> & C['state'] & Base;
  readonly contract: C;
}

/**
 * Makes the base class of an extension's browser half. One lives for as long as the contract's
 * attribute is on a connected element, whatever that element is.
 *
 * ```ts
 * class BadgeMixin extends Mixin(badge) {
 *   override updated() {
 *     this.ownerElement.dataset.badge = this.text;
 *   }
 *   override disconnectedCallback() {
 *     delete this.ownerElement.dataset.badge;
 *   }
 * }
 * define(BadgeMixin);
 * ```
 *
 * @param base A mixin class to inherit from, whose contract this one `extends`.
 */
export function Mixin<C extends ExtensionContract, Base = unknown>(
  contract: C,
  base?: abstract new () => Base,
): MixinClass<C, Base> {
  class Contracted extends ((base ?? MixinBase) as typeof MixinBase<ExtensionContract>) {
    static override readonly contract = contract;
  }
  for (const key in contract.props) {
    Object.defineProperty(Contracted.prototype, key, {
      configurable: true,
      get(this: Contracted) {
        return stateOf(this).get(key);
      },
      set(this: Contracted, value: unknown) {
        stateOf(this).set(key, value);
      },
    });
  }
  return Contracted as unknown as MixinClass<C, Base>;
}
