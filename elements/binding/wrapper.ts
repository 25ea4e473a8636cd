import type { RemoteNode } from '../../shared/client/remote-node.js';
import { commonState, type CommonState } from '../../shared/contract/common-state.js';
import { LiitinError } from '../../shared/values/error.js';
import type { Wrapping } from '../../shared/contract/wrapping.js';
import { BINDING, type Bindable, type BindingClass, type Scope } from './bindable.js';
import { holdCaret } from '../dom/caret.js';
import { requireDefinition } from '../page/definitions.js';
import { ElementState } from './element-state.js';
import { HostState } from '../dom/host-state.js';
import { dispatchError, describeElement } from '../page/report.js';
import { Reflections } from './reflections.js';
import { isScriptUrl } from '../dom/script-url.js';
import { Typing } from './typing.js';

/** The properties whose URL a browser navigates to or runs. */
const URL_PROPERTY = /^(href|src|action|formAction|data)$/;
/** How far into an event's detail its sendable parts are looked for. */
const DETAIL_DEPTH = 8;

type Foreign = HTMLElement & Record<string, unknown> & { [BINDING]?: Bindable };

/**
 * Puts an element that knows nothing of Liitin under a component's control, once it is defined.
 *
 * @param scope Given if Liitin made the element, which then takes the contract's defaults too.
 * @returns A function that lets the element go.
 */
export function wrap(
  element: HTMLElement,
  node: RemoteNode,
  Binding: BindingClass,
  scope?: Scope,
): () => void {
  const tag = element.localName;
  let wrapper: Wrapper | undefined;
  let wanted = true;
  const start = (): void => {
    customElements.upgrade(element);
    if (wanted && (!scope || scope.get(node) === element))
      wrapper = new Wrapper(element as Foreign, node, Binding, scope);
  };
  if (tag.includes('-') && !customElements.get(tag)) {
    requireDefinition(element);
    void customElements.whenDefined(tag).then(start);
  } else start();
  return () => {
    wanted = false;
    wrapper?.binding.unbind();
  };
}

/** Delegates state to an element's properties and calls to its methods, and forwards its edits and events. */
class Wrapper {
  readonly binding: Bindable;

  readonly #element: Foreign;
  readonly #wrapping: Wrapping;
  readonly #state: ElementState;
  readonly #hostState: HostState;
  readonly #reflections: Reflections;
  readonly #abort = new AbortController();
  readonly #changed = new Map<string, unknown>();

  constructor(element: Foreign, node: RemoteNode, Binding: BindingClass, scope: Scope | undefined) {
    const { tag, defaults } = node.type;
    const { properties, editable } = (this.#wrapping = node.type.wrapping!);
    const props = Object.entries({ ...commonState, ...defaults }).map(([key, value]) => [key, { value }]);
    this.#element = element;
    this.#hostState = new HostState(element);
    this.#reflections = new Reflections(element, this.#abort.signal, () => this.#rewrite());
    this.#state = new ElementState(this, {
      props: Object.fromEntries(props),
      editable: Object.fromEntries(editable.map((key) => [key, 0])),
    });
    this.binding = element[BINDING] = new Binding(element, {
      members: [tag],
      update: () => this.#pull(),
      render: () => this.#write(),
      call: (method, argument) => this.#call(method, argument),
    });

    for (const [key, property] of Object.entries(properties)) {
      if (scope) {
        if (defaults[key] !== undefined) this.#changed.set(key, undefined);
        continue;
      }
      // A native control tells what the page gave it from what the user has entered since.
      const initial =
        element[`default${property[0]!.toUpperCase()}${property.slice(1)}`] ?? element[property];
      this.#state.set(key, editable.includes(key) ? initial : element[property]);
      if (editable.includes(key) && initial !== element[property])
        this.#state.editLocally(key, element[property]);
    }
    this.#listen();
    this.binding.bind(node, scope);
  }

  requestUpdate(key: string, previous: unknown): void {
    if (Object.is(this.#state.get(key), previous)) return;
    if (!this.#changed.size) queueMicrotask(() => this.#write());
    this.#changed.set(key, previous);
  }

  #listen(): void {
    const element = this.#element;
    const { editable, editOn, events, properties } = this.#wrapping;
    const { signal } = this.#abort;
    const typing = editable.length ? new Typing(this.binding, editable, signal) : undefined;
    // Text that waits for `change` must still go before a later call, and not be overwritten meanwhile.
    for (const type of typing ? new Set(['input', ...editOn]) : []) {
      const defer = !editOn.includes(type);
      const read = (): void => {
        const { node } = this.binding;
        for (const key of editable) {
          const value = element[properties[key]!];
          const waiting = !defer && node?.editor?.drafts.get(key)?.waitsFor;
          if (waiting || !Object.is(value, this.#state.get(key)))
            node?.edits.edit(key, value, { defer, typed: typing!.isTyping });
        }
      };
      element.addEventListener(type, read, { signal });
    }
    for (const type of events) {
      const forward = (event: Event): void => {
        // A custom event that bubbles up from a nested widget is that widget's.
        if (event.target !== element && !event.isTrusted && !(event instanceof UIEvent)) return;
        const { node } = this.binding;
        if (node?.state['#on']?.includes(type))
          node.notify(type, sendable((event as CustomEvent).detail ?? undefined, node, DETAIL_DEPTH));
      };
      element.addEventListener(type, forward, { signal });
    }
  }

  #pull(): void {
    this.#state.pull(this.binding.node);
    if (this.binding.node) return;
    // The page's own values go back, and nothing else stays.
    this.#write();
    this.#abort.abort();
    if (this.#element[BINDING] === this.binding) delete this.#element[BINDING];
  }

  /** A morph has reset the element to its markup. */
  #rewrite(): void {
    for (const key in this.#state.remote)
      if (this.#wrapping.properties[key]) this.#changed.set(key, undefined);
    this.#write();
  }

  #write(): void {
    const element = this.#element;
    const { properties } = this.#wrapping;
    const changed = new Map(this.#changed);
    this.#changed.clear();
    if (this.#abort.signal.aborted) return;

    const restoreCaret = holdCaret(element);
    for (const key of changed.keys()) {
      const property = properties[key];
      const value = this.#state.get(key);
      // Every component has these two, but not every element.
      if (!property || ((key === 'disabled' || key === 'readOnly') && !(property in element))) continue;
      if (!Object.is(element[property], value)) this.#assign(property, value);
    }
    restoreCaret?.();
    // A Lit element writes to its inner input a microtask later.
    if (restoreCaret) void (element.updateComplete as Promise<unknown> | undefined)?.then(restoreCaret);

    const own = Object.entries(this.#state.remote).filter(([key]) => !properties[key]);
    const remote = Object.fromEntries(own) as Partial<CommonState>;
    this.#hostState.attributes(remote);
    this.#hostState.update(remote, changed);
    // The element's own styles may outweigh the hidden attribute.
    this.#hostState.style('display', remote.hidden ? 'none' : undefined, 'important');
  }

  #assign(property: string, value: unknown): void {
    const element = this.#element;
    const subject = `${describeElement(element)} ${property}`;
    if (URL_PROPERTY.test(property) && isScriptUrl(value)) {
      element.removeAttribute(property);
      return dispatchError(
        new LiitinError('refused', `${subject}: a URL that runs script is not set. Use an event.`),
        element,
      );
    }
    try {
      this.#reflections.record(() => (element[property] = value));
    } catch (cause) {
      dispatchError(
        new LiitinError('invalid-argument', `${subject}: the element refused the value. ${cause}`, { cause }),
        element,
      );
    }
  }

  #call(name: string, argument: unknown): unknown {
    const method = this.#element[name];
    if (typeof method === 'function')
      return Reflect.apply(method, this.#element, argument === undefined ? [] : [argument]);
    throw new LiitinError(
      'wrong-element',
      `${describeElement(this.#element)} has no method ${name}(). Correct the contract's methods.`,
    );
  }
}

/** Other people's events often carry elements and functions. Those are left out, and the rest arrives. */
function sendable(value: unknown, node: RemoteNode, depth: number): unknown {
  try {
    node.client.tree.encode(value, '');
    return value;
  } catch {
    if (!depth) return undefined;
    if (Array.isArray(value)) return value.map((item) => sendable(item, node, depth - 1));
    if (Object.getPrototypeOf(value) !== Object.prototype) return undefined;
    const entries = Object.entries(value as object).map(([key, item]) => [
      key,
      sendable(item, node, depth - 1),
    ]);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  }
}
