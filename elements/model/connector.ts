import {
  css,
  type CSSResultGroup,
  type CSSResultOrNative,
  type PropertyDeclaration,
  type PropertyValues,
} from 'lit';
import type { CommonState } from '../../shared/contract/common-state.js';
import type { Contract } from '../../shared/contract/contract.js';
import type { Caller, Handlers, Input } from '../../shared/contract/rpc.js';
import { BINDING } from '../binding/bindable.js';
import { Binding, type ConnectionStatus } from '../binding/binding.js';
import { keepCaret } from '../dom/caret.js';
import { attributeOf, ElementState, fromAttribute, isSame } from '../binding/element-state.js';
import type { TypedEvents } from './events.js';
import { HostState } from '../dom/host-state.js';
import { layAgain } from '../dom/ledger.js';
import { Messenger, type EmitArguments } from '../binding/messenger.js';
import { PRESENTER, showStatus, SubscriberElement } from './subscriber.js';
import { Typing } from '../binding/typing.js';

const hostStyles = css`
  :host([hidden]) {
    display: none !important;
  }
  /* An inline box has no size. With no specificity, this yields to the element's own :host. */
  :host(:where(:state(has-width), :state(has-height))) {
    display: inline-block;
    box-sizing: border-box;
  }
`;

let stateOf: (element: ConnectorBase<Contract>) => ElementState;
let setByPage: (element: ConnectorBase<Contract>, key: string, value: unknown) => void;

/**
 * What every connector can do. Extend it through {@link Connector}.
 *
 * @cssstate disabled - It is `disabled`.
 * @cssstate read-only - It is `readOnly`.
 * @cssstate invalid - It has an `errorMessage`.
 * @cssstate has-width - It has a `width`.
 * @cssstate has-height - It has a `height`.
 */
export class ConnectorBase<C extends Contract> extends SubscriberElement {
  /** @internal */
  declare static readonly contract: Contract;

  readonly #contract = (this.constructor as typeof ConnectorBase).contract;
  readonly #state = new ElementState(this, this.#contract);
  readonly #hostState = new HostState(this);
  #status: ConnectionStatus | undefined;
  readonly #editable = Object.keys(this.#contract.editable);
  readonly #typing: Typing | undefined;
  #inAttribute = false;
  #inEdit = false;
  /** Whether a script has assigned to an editable key. */
  #assigned = false;
  /** Whether a listener for input has been added in this task, as a two-way binding does when it starts. */
  #listened = false;

  /** @internal */
  readonly [BINDING]: Binding = new Binding(this, {
    members: this.#contract.members,
    update: () => this.#pull(),
    render: () => this.performUpdate(),
    call: (method, argument) => this.#messenger.handle(method, argument),
  });
  readonly #messenger = new Messenger(this[BINDING], this.#contract);
  /** @internal */
  readonly [PRESENTER]: Binding = this[BINDING];

  static {
    // Not as a method, which would hide the platform's typed overloads.
    this.prototype.addEventListener = function (
      this: ConnectorBase<Contract>,
      ...args: [string, EventListener]
    ) {
      HTMLElement.prototype.addEventListener.apply(this, args);
      if (!this[BINDING]?.node || !/^(input|change)$/.test(args[0])) return;
      this.#listened = true;
      setTimeout(() => (this.#listened = false));
    };
    stateOf = (element) => element.#state;
    setByPage = (element, key, value) => element.#setByPage(key, value);
  }

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'class', 'style'];
  }

  constructor() {
    super();
    this.#status = showStatus(this, undefined);
    if (this.#editable.length) this.#typing = new Typing(this[BINDING], this.#editable);
  }

  /** The contract's `serverRpc`. A rejection that nobody awaits is dispatched as `lt-error`. */
  get server(): Caller<C['serverRpc']> {
    return this.#messenger.server as Caller<C['serverRpc']>;
  }

  /** Handles calls of the contract's `clientRpc`. They run after the state that preceded them has rendered. */
  registerRpc(handlers: Handlers<C['clientRpc']>): void {
    this.#messenger.register(handlers);
  }

  /**
   * Reports the user's change to an editable key. The property has the new value at once, and no
   * answer to an earlier edit will overwrite it.
   *
   * @param options With `defer`, it is sent with the next call or event, or the key's next edit without `defer`.
   */
  edit<K extends keyof C['editable'] & keyof C['state']>(
    key: K,
    value: C['state'][K],
    options?: { defer?: boolean },
  ): void {
    this.#edit(key as string, value, options?.defer);
  }

  /**
   * Dispatches one of the contract's `events` as a bubbling DOM event, and sends it to the server if
   * something there listens. Pass the native event as `cause` if it has the same name, and no second
   * one is dispatched.
   */
  emit<E extends keyof C['events'] & string>(event: E, ...args: EmitArguments<Input<C['events'][E]>>): void {
    this.#messenger.emit(event, ...(args as [unknown]));
  }

  override connectedCallback(): void {
    // On a tag that is not defined yet, a framework sets `readOnly` as the attribute `readonly`.
    for (const key in this.renderRoot ? {} : this.#contract.props) {
      const name = attributeOf(this.#contract, key);
      if (name && name !== key && this.hasAttribute(key))
        this.attributeChangedCallback(name, null, this.getAttribute(key));
    }
    super.connectedCallback();
  }

  override attributeChangedCallback(name: string, previous: string | null, value: string | null): void {
    // Frameworks write `class` and `style` whole, and a morph drops all that its markup lacks.
    layAgain(this, name);
    // That is how Vue says "enabled" to a tag that is not defined yet.
    if (name === 'disabled' && value === 'false' && this.closest('[data-v-app]'))
      return this.removeAttribute(name);
    const key = Object.keys(this.#contract.props).find((key) => attributeOf(this.#contract, key) === name);
    if (name === 'id' || name === 'hidden') {
      this.requestUpdate(name, name === 'id' ? (previous ?? '') : previous !== null);
    } else if (key && value === null) {
      // Back to the default, where Lit would set null.
      this.#state.set(key, undefined);
    } else {
      this.#inAttribute = true;
      super.attributeChangedCallback(name, previous, value);
      this.#inAttribute = false;
    }
  }

  protected static override finalizeStyles(styles?: CSSResultGroup): CSSResultOrNative[] {
    return [hostStyles, ...super.finalizeStyles(styles)];
  }

  protected override update(changed: PropertyValues): void {
    // At first Lit has heard only of the keys that differ from their defaults.
    if (!this.hasUpdated) for (const key in this.#contract.props) changed.set(key, undefined);
    const state = this as unknown as CommonState;
    const { disabled, readOnly, errorMessage, width, height } = state;
    const flags = {
      disabled,
      'read-only': readOnly,
      invalid: errorMessage,
      'has-width': width,
      'has-height': height,
    };
    for (const [name, on] of Object.entries(flags))
      this.attachInternals().states[on ? 'add' : 'delete'](name);
    this.#hostState.update(state, changed);
    keepCaret(this.#typing ? this.shadowRoot : null, () => super.update(changed));
  }

  #setByPage(key: string, value: unknown): void {
    const { node } = this[BINDING];
    const state = this.#state;
    if (!(key in this.#contract.editable)) return state.set(key, value);
    // A script that fills in a field speaks for the user, as a password manager does. An attribute
    // is only the page's default, as on a native input.
    if (!node || value === undefined || (this.#inAttribute && Object.hasOwn(state.remote, key)))
      state.set(key, value);
    else if (!isSame(node, value, state.get(key))) {
      // A framework that hydrates late writes its empty model, or repeats its markup. It gets the news instead.
      const hydrates = (this.#listened && !value) || (!node.editor && this.getAttribute(key) === value);
      if (hydrates && !this.#assigned && !this.#inAttribute) {
        // It may render again before it has heard.
        queueMicrotask(() => (this.#assigned = true));
        return this.#announce();
      }
      this.#edit(key, value);
    }
    this.#assigned ||= !this.#inAttribute;
  }

  #edit(key: string, value: unknown, defer?: boolean): void {
    const { node } = this[BINDING];
    if (!node) return this.#state.editLocally(key, value);
    this.#inEdit = true;
    try {
      node.edits.edit(key, value, { defer, typed: this.#typing?.isTyping });
    } finally {
      this.#inEdit = false;
    }
  }

  #announce(): void {
    queueMicrotask(() => this.dispatchEvent(new Event('input', { bubbles: true })));
  }

  #pull(): void {
    const { node } = this[BINDING];
    const state = this.#state;
    const before = this.#editable.map((key) => state.get(key));
    state.pull(node);
    // A two-way binding must hear of the server's value, or its next render would write the old one back.
    if (node && !this.#inEdit && this.#editable.some((key, i) => !isSame(node, before[i], state.get(key))))
      this.#announce();
    this.#hostState.attributes(state.remote);
    this.#messenger.update();
    this.#status = showStatus(this, this.#status);
  }
}

const converters = new Map<string, (text: string | null) => unknown>([
  ['classNames', (text) => text?.split(/\s+/)],
  // The platform disables a form control whatever the attribute says.
  ['disabled', (text) => text !== null],
]);

/** The class that {@link Connector} returns. */
export type ConnectorClass<C extends Contract, Base = unknown> = Omit<
  typeof SubscriberElement,
  'prototype'
> & {
  new (): TypedEvents<C> & ConnectorBase<C> & C['state'] & Base;
  readonly contract: C;
};

/**
 * Makes the base class of the element for a contract. Each state key is a reactive property with a
 * kebab-case attribute.
 *
 * ```ts
 * class CounterElement extends Connector(counter) {
 *   override render() {
 *     return html`<button @click=${() => this.server.add({ step: 1 })}>${this.count}</button>`;
 *   }
 * }
 * ```
 *
 * @param base An element class to inherit from, whose contract this one `extends`.
 */
export function Connector<C extends Contract, Base = unknown>(
  contract: C,
  base?: abstract new () => Base,
): ConnectorClass<C, Base> {
  const properties: Record<string, PropertyDeclaration> = {};
  class Contracted extends ((base ?? ConnectorBase) as typeof ConnectorBase<Contract>) {
    static override readonly contract = contract;
    static override properties = properties;
  }

  for (const [key, { type }] of Object.entries(contract.props)) {
    if ((base as typeof ConnectorBase | undefined)?.contract.props[key]) continue;
    const converter = converters.get(key) ?? fromAttribute;
    properties[key] = { noAccessor: true, type, converter, attribute: attributeOf(contract, key) };
    // These two keep the platform's accessors.
    if (key === 'id' || key === 'hidden') continue;
    Object.defineProperty(Contracted.prototype, key, {
      configurable: true,
      get(this: Contracted) {
        return stateOf(this).get(key);
      },
      set(this: Contracted, value: unknown) {
        setByPage(this, key, value);
      },
    });
  }
  return Contracted as unknown as ConnectorClass<C, Base>;
}
