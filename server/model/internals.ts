import { watchedPromise } from '../../shared/values/watched-promise.js';
import { UsageError } from '../base/errors.js';
import type { Adapter } from '../tree/adapter.js';
import type { Exposable } from '../tree/brand.js';
import { HOST, nodeOf, type ComponentNode } from '../tree/component-node.js';
import { REFUSALS } from '../tree/edits.js';
import { allOf, type Listener } from '../tree/listeners.js';
import { lockableOf, shareReadOnly } from '../tree/read-only.js';
import { insertChild, removeChild, subtree } from '../tree/tree.js';
import { admit } from './container.js';
import type { AssetKind, ExpectedFile, FileTerms } from './files.js';
import { hostOf, type ComponentHost } from './host.js';
import type { AnyComponent, ComponentLike, Ui } from './ui.js';
import { waitForUser } from './user-wait.js';

/** An edit that the user made, and a component does not have. */
export interface RefusedEdit {
  readonly component: AnyComponent;
  /** What a schema found wrong with it, for the user. */
  readonly issue: string | undefined;
  /** Whether the page still shows the text, and the user can mend it. */
  readonly mendable: boolean;
  /** Forgets it. The page then shows the server's value. */
  dismiss(): void;
}

/**
 * What the author of a component can do and its users need not see, as `ElementInternals` is to an element.
 * No state key can hide any of it. Get it from {@link internalsOf}.
 */
export class Internals {
  readonly #node: ComponentNode;

  /** @internal */
  constructor(node: ComponentNode) {
    this.#node = node;
  }

  /** How errors name it: `<my-counter>`, or `[my-badge]`. */
  get subject(): string {
    return this.#node.subject;
  }

  /** The named slot of its parent's element that it goes into. */
  get slot(): string {
    return this.#node.slot;
  }

  set slot(slot: string) {
    this.#node.setSlot(slot);
  }

  /** Its children, whether or not it is a container, in a new array. */
  get children(): AnyComponent[] {
    return this.#node.children.map(({ component }) => component as AnyComponent);
  }

  /** The one child of a component that is no container. */
  get content(): ComponentLike | undefined {
    return this.children[0];
  }

  set content(content: ComponentLike | undefined) {
    const node = this.#node;
    const [previous] = node.children;
    const [next] = admit(node, content ? [content] : []);
    if (next) insertChild(node, next, 0);
    if (previous !== next && previous?.parent === node) removeChild(previous);
  }

  /** Whether it or an ancestor has the flag. */
  is(flag: 'disabled' | 'hidden'): boolean {
    return this.#node.is(flag);
  }

  /**
   * Makes its `readOnly` apply to its descendants, present and future, and to `parts` wherever they are. Each
   * gets its own flag back when this one is cleared, or when it leaves.
   */
  shareReadOnly(...parts: { readOnly: boolean }[]): void {
    shareReadOnly(
      this.#node,
      parts.map((part) => nodeOf(part) ?? lockableOf(part)),
    );
  }

  /** Of it and its descendants. Each lasts until a later edit of its key is stored, or it is dismissed. */
  get refusedEdits(): RefusedEdit[] {
    return subtree(this.#node).flatMap((node) =>
      Array.from(node.refusals, ([key, { issue, kept, left }]) => ({
        component: node.component as AnyComponent,
        issue,
        mendable: kept && !left && !node.is('hidden') && !node.is('disabled') && !node.state.peek('readOnly'),
        dismiss: () => node.edits.dismiss(key),
      })),
    );
  }

  /** Listens to changes of `refusedEdits`. @returns A function that removes the listener. */
  onRefusal(listener: () => unknown): () => void {
    return this.#node.on(REFUSALS, listener);
  }

  /** For a signal that the application gets. If a listener of it fails, that goes to `onError`, and no further. */
  abortController(): AbortController {
    return this.#node.abortController();
  }

  /** Puts an adapter between its properties and its state, in place of any other. */
  adapt(adapter: Adapter): void {
    this.#node.adapter = adapter;
  }

  /** A key's value as the page has it, beneath any adapter. */
  stored(key: string): unknown {
    return this.#node.state.get(this.#known(key));
  }

  /** Sets a key's value as the page is to have it, beneath any adapter. */
  store(key: string, value: unknown): void {
    this.#node.state.set(this.#known(key), value);
  }

  /** Listens to an event, which need not be in the contract. @returns A function that removes the listener. */
  on(event: string, listener: (detail: never) => unknown): () => void {
    return this.#node.on(event, listener as Listener);
  }

  /**
   * Calls the listeners of an event.
   *
   * @returns A promise if any threw or is still running. Return it from a handler, and the page's call ends as
   * they do. If nobody awaits it, a failure goes to `onError`.
   */
  fire(event: string, detail?: unknown): Promise<void> | undefined {
    const report = (error: unknown): void => this.report(error);
    const ended = allOf(this.#node.fire(event, detail), report);
    return ended && watchedPromise<void>(report, (resolve, reject) => ended.then(resolve, reject));
  }

  /** Sends an error that nobody awaits to the app's `onError`. */
  report(error: unknown): void {
    this.#node.report(error);
  }

  /** Has its page's `idle()` wait for work that no call of the page started. */
  waitFor<T>(work: Promise<T>): Promise<T> {
    return work.finally(hostOf(this.#node)?.beginWork());
  }

  /** Marks a promise that only the user can settle. A handler that awaits the result is not busy meanwhile. */
  waitForUser<T>(answer: Promise<T>): Promise<T> {
    return waitForUser(this.#node, answer);
  }

  /** Puts a component that floats, as a dialog does, on a UI's page with no layout. @returns A function that takes it off. */
  attachTo(ui: Ui): () => void {
    const node = this.#node;
    const host = (ui as Partial<Ui> | undefined)?.[HOST];
    if (!host)
      throw new UsageError(`${this.subject}: that is no UI to show it in. Pass the one that ui() got.`);
    const { root } = host;
    insertChild(root, admit(root, [node.component as ComponentLike])[0]!, Infinity);
    // It will never be attached, so nothing must wait for that.
    if (!root.host) node.phase = 'detached';
    const endAdmission = host.inbox.admitUi();
    return () => {
      endAdmission();
      if (node.parent === root) removeChild(node);
    };
  }

  /** Serves a file at an absolute path, to every page, until the app closes. @returns Its URL. */
  serveFile(path: string, kind: AssetKind = 'file'): string {
    const host = this.#attached('serveFile');
    return `${host.endpoint ?? host.path}/${host.declareAsset(path, kind)}`;
  }

  /** Waits for a file that its page has offered. Throws if the file breaks the limits, or the component is locked. */
  expectFile(terms: FileTerms): ExpectedFile {
    const onEnd = (): void => {
      ended?.();
      terms.onEnd?.();
    };
    const expected = this.#attached('expectFile').expectFile(this.#node, { ...terms, onEnd });
    const ended: (() => void) | undefined = this.#node.watcher?.beginTransfer();
    return expected;
  }

  #known(key: string): string {
    if (Object.hasOwn(this.#node.contract.props, key)) return key;
    throw new UsageError(`${this.subject}: its contract has no "${key}" in state. Add it there.`);
  }

  #attached(method: string): ComponentHost {
    const host = hostOf(this.#node);
    if (host) return host;
    throw new UsageError(`${this.subject} ${method}: it has no UI yet. Call this when it is attached.`);
  }
}

/**
 * The hooks of a component or an extension, on which the built-ins are written too.
 *
 * ```ts
 * class Tags extends Component(tags) {
 *   readonly #internals = internalsOf(this);
 * }
 * ```
 */
export function internalsOf(component: Exposable | ComponentLike): Internals;
/** Of anything else there are none. */
export function internalsOf(value: unknown): Internals | undefined;
export function internalsOf(value: unknown): Internals | undefined {
  const node = nodeOf(value);
  return node && new Internals(node);
}
