import type { AnyContract } from '../../shared/contract/contract.js';
import type { Handler } from '../../shared/contract/rpc.js';
import { LiitinError } from '../../shared/values/error.js';
import { guardedController } from '../base/abort.js';
import { UsageError } from '../base/errors.js';
import { isPromiseLike } from '../base/validation.js';
import type { Adapter } from './adapter.js';
import { Bindings } from './bindings.js';
import { NODE } from './brand.js';
import type { Change } from './cell.js';
import { Listeners, onFailure, type Listener } from './listeners.js';
import { passReadOnly, type Lock } from './read-only.js';
import { Refusals } from './refusals.js';
import { State, type StateOwner } from './state.js';
import { sameValue } from './values.js';

const NO_CHILDREN: readonly ComponentNode[] = Object.freeze([]);
const MAX_CHAINED_CHANGES = 100;

/** The event for a change in the refused edits of a component or its descendants. */
export const REFUSALS = '#refusals';

/** What components are attached to. It is a UI, of which the tree knows no more than this. */
export interface NodeHost {
  /** Keeps the page's copy in step. */
  readonly mirror: {
    changed(node: ComponentNode, key: string, change?: Change): void;
    /** Whether the page has this subtree, or what it inherits, may have changed. */
    moved(node: ComponentNode): void;
    /** The server has assigned or mutated an editable key. */
    serverSet(node: ComponentNode, key: string): void;
    /** Gives `next` the page's copy of `node`, and so its element and what is on its way from there. */
    succeed(node: ComponentNode, next: ComponentNode, isAlike: boolean): void;
  };
  adopt(node: ComponentNode): void;
  disown(node: ComponentNode): void;
  /** Takes an error that nobody awaits. */
  report(error: unknown): void;
}

/** Hears what the user and the application do with a component. */
export interface NodeWatcher {
  read(key: string): void;
  /** The server has assigned or mutated an editable key. */
  assigned(key: string): void;
  /** @param heard Whether `change` has a listener. */
  edited(key: string, heard: boolean, outcomes: PromiseLike<unknown>[]): void;
  /** A file is on its way to it. @returns A function to call when that has ended. */
  beginTransfer(): () => void;
  /** Must call `run`, which calls the listeners. */
  fire(event: string, run: () => PromiseLike<unknown>[]): PromiseLike<unknown>[];
}

/** Where a UI keeps its inner half. */
export const HOST: unique symbol = Symbol('liitin.host');

const weakRefs = new WeakMap<NodeHost, WeakRef<NodeHost>>();

/** One for all the components of a UI. */
function weakRefTo(host: NodeHost): WeakRef<NodeHost> {
  if (!weakRefs.has(host)) weakRefs.set(host, new WeakRef(host));
  return weakRefs.get(host)!;
}

/** The inner half of `value`, if that is a component. */
export function nodeOf(value: unknown): ComponentNode | undefined {
  return (value as { [NODE]?: ComponentNode } | null | undefined)?.[NODE];
}

/**
 * The inner half of a component: all that the framework knows of it. The public half has only the
 * members that users see, so a state key can replace any of those without breaking anything.
 */
export class ComponentNode implements StateOwner {
  readonly state = new State(this);
  /** The UI it is attached to. */
  host: NodeHost | undefined;
  /** Its container, or an extension's target. */
  parent: ComponentNode | undefined;
  children = NO_CHILDREN;
  extensions = NO_CHILDREN;
  key: string | number | undefined;
  slot = '';
  /** How many exposed names keep it attached, whatever its parent does. */
  exposures = 0;
  /** How many subscriptions have it as their root. */
  subscriptions = 0;
  /** Counts changes, to tell whether any was made while it was detached. */
  version = 0;
  /** As its listeners were last told. */
  phase: 'new' | 'attached' | 'detached' = 'new';
  /** How many of its `change` listeners are still running. */
  changing = 0;
  /** Whether the `readOnly` of a group that it is in applies to itself. */
  takesReadOnly: boolean;

  // Most components need few of these, so each is made on first use.
  handlers: Map<string, Handler> | undefined;
  caller: object | undefined;
  adapter: Adapter | undefined;
  watcher: NodeWatcher | undefined;
  lock: Lock | undefined;
  refusals: Refusals | undefined;
  /** Weak, since a detached component may be kept for longer than its UI. */
  #formerHost: WeakRef<NodeHost> | undefined;
  #listeners: Listeners | undefined;
  #bindings: Bindings | undefined;
  #abort: AbortController | undefined;
  /** `change` events that wait for the one being fired, so that every listener sees them in order. */
  #queuedChanges: object[] | undefined;
  /** The key that an edit is being stored in. */
  #editing: string | undefined;
  // Copied out of the state, since every call and every update asks these of each ancestor.
  #disabled: boolean;
  #hidden: boolean;

  constructor(
    readonly component: object,
    readonly contract: AnyContract,
  ) {
    this.#disabled = Boolean(this.state.peek('disabled'));
    this.#hidden = Boolean(this.state.peek('hidden'));
    this.takesReadOnly = typeof this.state.peek('readOnly') === 'boolean';
  }

  get subject(): string {
    const { tag, attribute } = this.contract;
    return attribute ? `[${attribute}]` : `<${tag}>`;
  }

  /** Its children and its extensions. */
  get dependents(): readonly ComponentNode[] {
    return this.extensions.length ? [...this.children, ...this.extensions] : this.children;
  }

  get abortSignal(): AbortSignal {
    if (this.phase === 'detached') return this.#abort?.signal ?? AbortSignal.abort();
    return (this.#abort ??= this.abortController()).signal;
  }

  /** The UI that it is attached to, or last was. */
  get lastHost(): NodeHost | undefined {
    return this.host ?? this.#formerHost?.deref();
  }

  /** A controller whose signal's listeners may fail, and are then reported. */
  abortController(): AbortController {
    return guardedController(() => {
      const host = this.lastHost;
      return (error) => this.report(error, host);
    });
  }

  /** The contract's events that have a listener. */
  get listenedEvents(): string[] {
    return Object.keys(this.contract.events).filter((event) => this.#listeners?.has(event));
  }

  /** Whether it or an ancestor has the flag. */
  is(flag: 'disabled' | 'hidden'): boolean {
    return (flag === 'hidden' ? this.#hidden : this.#disabled) || (this.parent?.is(flag) ?? false);
  }

  get(key: string): unknown {
    if (key === 'readOnly' && this.phase === 'new') (this.parent as ComponentNode | undefined)?.pull(key);
    this.#bindings?.refresh(key);
    this.watcher?.read(key);
    return this.#adapt(key, this.state.read(key));
  }

  /** Before the first attach, brings up to date the bindings of a key that descendants may inherit. */
  pull(key: string): void {
    this.parent?.pull(key);
    if (this.lock) this.#bindings?.refresh(key);
  }

  set(key: string, value: unknown): void {
    if (key === 'readOnly' && this.lock?.locked && this.takesReadOnly) return void (this.lock.own = value);
    const refusal = this.refusals?.byKey.get(key);
    this.write(key, value);
    // The value may be the one that it had, and must replace the refused text all the same.
    if (refusal?.kept && refusal === this.refusals?.byKey.get(key)) this.dismissRefusal(key);
  }

  write(key: string, value: unknown): void {
    if (this.adapter?.write) this.adapter.write(key, value);
    else this.state.assign(key, value);
  }

  setKey(key: unknown): void {
    if (key !== undefined && typeof key !== 'string' && !Number.isFinite(key)) {
      throw new UsageError(`${this.subject} key: it must be a string or a finite number.`);
    }
    if (this.key !== (this.key = key as string)) this.changed('#key');
  }

  setSlot(slot: unknown): void {
    if (typeof slot !== 'string') throw new UsageError(`${this.subject} slot: it must be a string.`);
    if (this.slot !== (this.slot = slot)) this.changed('#slot');
  }

  bind(key: string, compute: () => unknown): () => void {
    this.#bindings ??= new Bindings(
      this.phase === 'attached',
      (bound, value) => this.set(bound, value),
      (error) => this.report(error),
    );
    return this.#bindings.add(key, compute);
  }

  on(event: string, listener: Listener): () => void {
    const listeners = (this.#listeners ??= new Listeners());
    const isNews = (): boolean => event in this.contract.events && !listeners.has(event);
    if (isNews()) this.changed('#on');
    const remove = listeners.add(event, listener);
    return () => {
      remove();
      if (isNews()) this.changed('#on');
    };
  }

  /** @returns A promise for each listener that threw or is still running. */
  fire(event: string, detail?: unknown): PromiseLike<unknown>[] {
    const run = (): PromiseLike<unknown>[] => this.#listeners?.fire(event, detail) ?? [];
    const outcomes = this.watcher ? this.watcher.fire(event, run) : run();
    if (event === 'change' && outcomes.length) {
      this.changing++;
      void Promise.allSettled(outcomes).then(() => this.changing--);
    }
    return outcomes;
  }

  /**
   * Stores the user's edit and fires `change`.
   *
   * @param id Of its request.
   * @returns As {@link fire}.
   */
  storeEdit(key: string, value: unknown, id: number): PromiseLike<unknown>[] {
    const previous = this.state.get(key);
    try {
      const refusal = this.adapter?.refusal?.(key, value);
      if (refusal) throw new LiitinError('refused', `${this.subject} ${key}: not stored, as ${refusal}.`);
      this.storeQuietly(key, value);
    } catch (error) {
      this.refuseEdit(key, value, id, error);
      throw error;
    }
    const mended = (this.refusals ??= new Refusals()).accept(key, id);
    const outcomes = this.#fireChange(key, previous, true);
    if (mended) this.#announceRefusals();
    // A listener refuses an edit by putting the old value back and throwing.
    const isUndone = (): boolean => !sameValue(value, previous) && sameValue(this.state.get(key), previous);
    for (const outcome of outcomes)
      onFailure(outcome, (error) => isUndone() && this.refuseEdit(key, value, id, error));
    const adapted = this.adapter?.changed?.(key, true);
    this.watcher?.edited(key, this.#listeners?.has('change') ?? false, outcomes);
    return isPromiseLike(adapted) ? [...outcomes, adapted] : outcomes;
  }

  /** Stores the user's value, and tells only the page. */
  storeQuietly(key: string, value: unknown): void {
    this.#editing = key;
    try {
      this.state.set(key, value);
    } finally {
      this.#editing = undefined;
    }
  }

  /** Notes that the user's edit is not stored. */
  refuseEdit(key: string, value: unknown, id: number, error: unknown): void {
    if ((this.refusals ??= new Refusals()).refuse(key, id, value, error)) this.#announceRefusals();
  }

  /** Forgets a refused edit, and has the page show the server's value in place of any text that it kept. */
  dismissRefusal(key: string): void {
    const refusal = this.refusals?.byKey.get(key);
    if (!refusal) return;
    this.refusals!.byKey.delete(key);
    if (refusal.kept) {
      this.host?.mirror.serverSet(this, key);
      // Only a change takes the word to the page, and only a key that is set can have one.
      this.state.values[key] = this.state.get(key);
      this.changed(key);
    }
    this.#announceRefusals();
  }

  stateChanged(key: string, change: Change | undefined, assigned: boolean, previous?: unknown): void {
    this.changed(key, change);
    if (key === 'readOnly') passReadOnly(this);
    if (key === this.#editing) return;
    if (key in this.contract.editable) {
      this.host?.mirror.serverSet(this, key);
      this.watcher?.assigned(key);
      if (assigned) this.#watch(this.#fireChange(key, previous, false));
    }
    const adapted = this.adapter?.changed?.(key, false);
    if (isPromiseLike(adapted)) this.#watch([adapted]);
  }

  /** Tells the UI that something which the browser has a copy of has changed. */
  changed(key: string, change?: Change): void {
    this.version++;
    if (key === 'disabled') this.#disabled = Boolean(this.state.peek(key));
    else if (key === 'hidden') this.#hidden = Boolean(this.state.peek(key));
    else return this.host?.mirror.changed(this, key, change);
    this.moved();
  }

  /** Tells the UI that what this subtree inherits may have changed. Parts of it may be exposed, though this is not attached. */
  moved(): void {
    if (this.host) this.host.mirror.moved(this);
    else for (const child of this.dependents) child.moved();
  }

  /** Brings bindings, the abort signal and listeners up to date with whether it is attached. */
  announce(host: NodeHost): void {
    if (this.phase === 'attached') {
      if (this.host) return;
      this.phase = 'detached';
      for (const refusal of this.refusals?.byKey.values() ?? []) refusal.left = true;
      this.#bindings?.detach();
      this.#abort?.abort();
      this.#watch(this.fire('detach'), host);
    } else if (this.host) {
      if (this.phase === 'detached') this.#abort = undefined;
      this.phase = 'attached';
      this.#formerHost = weakRefTo(this.host);
      this.#bindings?.attach();
      this.#watch(this.fire('attach'), host);
    }
  }

  /** Sends an error that nobody awaits to the app's `onError`. */
  report(error: unknown, host = this.lastHost): void {
    if (host) host.report(error);
    else console.error(error);
  }

  #watch(outcomes: PromiseLike<unknown>[], host = this.lastHost): void {
    for (const outcome of outcomes) Promise.resolve(outcome).catch((error) => this.report(error, host));
  }

  /** Tells it, and what it is a part of. */
  #announceRefusals(): void {
    this.#watch(this.fire(REFUSALS));
    if (this.parent) this.parent.#announceRefusals();
  }

  #adapt(key: string, stored: unknown): unknown {
    return this.adapter?.read ? this.adapter.read(key, stored) : stored;
  }

  #fireChange(key: string, before: unknown, fromUser: boolean): PromiseLike<unknown>[] {
    const stored = this.state.get(key);
    if (!this.#listeners?.has('change') || sameValue(before, stored)) return [];
    const [value, previous] = [this.#adapt(key, stored), this.#adapt(key, before)];
    if (this.adapter && value === previous) return [];
    const several = Object.keys(this.contract.editable).length > 1;
    const event = { ...(several && { key }), value, previous, fromUser };
    if (this.#queuedChanges) {
      if (this.#queuedChanges.push(event) < MAX_CHAINED_CHANGES) return [];
      this.#queuedChanges.length = 0;
      throw new UsageError(
        `${this.subject} ${key}: "change" listeners keep changing it. Let them settle on a value.`,
      );
    }
    const outcomes: PromiseLike<unknown>[] = [];
    for (const next of (this.#queuedChanges = [event])) outcomes.push(...this.fire('change', next));
    this.#queuedChanges = undefined;
    return outcomes;
  }
}
