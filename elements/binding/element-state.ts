import { defaultConverter } from 'lit';
import type { RemoteNode } from '../../shared/client/remote-node.js';
import type { AnyContract } from '../../shared/contract/contract.js';
import { lostEdit } from '../../shared/client/editor.js';
import type { LiitinError } from '../../shared/values/error.js';
import { word } from '../page/words.js';

declare module '../page/words.js' {
  interface WordTable {
    failureBusy: string;
    failureTooLarge: string;
  }
}

interface Reactive {
  /** A key may no longer have the value `previous`. */
  requestUpdate(key: string, previous: unknown): void;
}

/** As much of a contract as state needs. */
interface Shape {
  props: Readonly<Record<string, { value: unknown }>>;
  editable: object;
}

/** As Lit reads an attribute, but "false" is false: Vue writes that to a tag that is not defined yet. */
export function fromAttribute(text: string | null, type: unknown): unknown {
  return type === Boolean && text === 'false' ? false : defaultConverter.fromAttribute!(text, type);
}

/** Compares by value, as a framework makes a new object at each render, and the server answers with a copy. */
export function isSame(node: RemoteNode, a: unknown, b: unknown): boolean {
  const json = (value: unknown): string => JSON.stringify(node.client.tree.encode(value, node.subject));
  return a === b || json(a) === json(b);
}

/** The attribute, or the end of a mixin's attribute, that feeds a key. */
export function attributeOf({ props }: AnyContract, key: string): string | false {
  return props[key]!.attribute ?? key.replace(/[A-Z]/g, '-$&').toLowerCase();
}

/**
 * One element's or mixin's state. Each key has the first there is of: the user's edit that the server has yet to
 * answer, the server's value, the page's attribute or property, the contract's default.
 */
export class ElementState {
  /** What the component gives, as last read. */
  remote: Record<string, unknown> = {};

  readonly #host: Reactive;
  readonly #contract: Shape;
  readonly #own: Record<string, unknown> = {};
  /** Keys that the user edited while there was no component, each with the value from before. */
  readonly #early = new Map<string, unknown>();
  #node: RemoteNode | undefined;

  constructor(host: Reactive, contract: Shape) {
    this.#host = host;
    this.#contract = contract;
  }

  get(key: string): unknown {
    return Object.hasOwn(this.remote, key) ? this.remote[key] : this.#local(key);
  }

  /** Sets the page's value. `undefined` goes back to the default. */
  set(key: string, value: unknown): void {
    const previous = this.get(key);
    this.#own[key] = value;
    this.#host.requestUpdate(key, previous);
  }

  /** Takes the user's edit while there is no component to send it to. */
  editLocally(key: string, value: unknown): void {
    if (!this.#early.has(key)) this.#early.set(key, this.get(key));
    this.set(key, value);
  }

  /** Reads the component's values, and tells Lit of those that changed. */
  pull(node: RemoteNode | undefined): void {
    const { props } = this.#contract;
    const previous = this.remote;
    const remote: Record<string, unknown> = (this.remote = {});
    if (node) {
      for (const key in node.state) if (Object.hasOwn(props, key)) remote[key] = node.state[key];
      for (const key of node.editor?.drafts.keys() ?? []) {
        const draft = node.editor!.shown(key);
        if (draft) remote[key] = draft.value;
        if (draft?.error) remote.errorMessage = reasonOf(draft.error, this.#host);
      }
    }
    for (const key in { ...previous, ...remote }) {
      this.#host.requestUpdate(key, Object.hasOwn(previous, key) ? previous[key] : this.#local(key));
    }
    if (this.#node !== (this.#node = node) && node) this.#handOver(node);
  }

  #local(key: string): unknown {
    if (this.#own[key] !== undefined) return this.#own[key];
    const initial = this.#contract.props[key]!.value;
    // Each element gets its own copy of a default that could be mutated.
    return typeof initial === 'object' ? (this.#own[key] = structuredClone(initial)) : initial;
  }

  /** The server must come to have what the user sees in an editable key, or the page be told that it will not. */
  #handOver(node: RemoteNode): void {
    const { disabled, readOnly, hidden } = node.state;
    for (const key in this.#contract.editable) {
      const value = this.#own[key];
      const beneath = this.#early.get(key);
      const typed = this.#early.delete(key);
      // The input belongs to this component, and must not pass to the next that the element shows.
      if (typed) this.set(key, beneath);
      if (value === undefined || isSame(node, value, node.value(key))) continue;
      const free = !Object.hasOwn(this.remote, key) || (typed && isSame(node, beneath, this.remote[key]));
      if (free && !(disabled || readOnly || hidden)) node.edits.edit(key, value);
      else if (typed) node.fail(lostEdit(node.subject, key, value));
    }
  }
}

/** Why the server does not have the text that a field has kept. */
function reasonOf({ code, issues, message }: LiitinError, host: object): string {
  const element = host instanceof Element ? host : document.body;
  const reason = issues?.[0] ?? message;
  if (code === 'rate-limited') return word(element, 'failureBusy', 'Try again in a moment.');
  return code === 'too-large' ? word(element, 'failureTooLarge', reason) : reason;
}
