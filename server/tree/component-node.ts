import type { AnyContract } from '../../shared/contract/contract.js';
import type { Handler } from '../../shared/contract/rpc.js';
import { guardedController } from '../base/abort.js';
import { UsageError } from '../base/errors.js';
import { isPromiseLike } from '../base/validation.js';
import type { Adapter } from './adapter.js';
import { Bindings } from './bindings.js';
import { NODE } from './brand.js';
import type { Change } from './cell.js';
import { Edits, type Edited, type Refusal } from './edits.js';
import { Listeners, type Listener, type Outcomes } from './listeners.js';
import { passReadOnly, type Lock, type Lockable } from './read-only.js';
import { State, type StateOwner } from './state.js';

const NO_CHILDREN: readonly ComponentNode[] = Object.freeze([]);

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
  edited(key: string, heard: boolean, outcomes: Outcomes): void;
  /** A file is on its way to it. @returns A function to call when that has ended. */
  beginTransfer(): () => void;
  /** Must call `run`, which calls the listeners. */
  fire(event: string, run: () => Outcomes): Outcomes;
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
export class ComponentNode implements StateOwner, Edited, Lockable {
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
  /** Whether the `readOnly` of a group that it is in applies to itself. */
  takesReadOnly: boolean;

  // Most components need few of these, so each is made on first use.
  handlers: Map<string, Handler> | undefined;
  caller: object | undefined;
  adapter: Adapter | undefined;
  watcher: NodeWatcher | undefined;
  lock: Lock | undefined;
  /** Weak, since a detached component may be kept for longer than its UI. */
  #formerHost: WeakRef<NodeHost> | undefined;
  #listeners: Listeners | undefined;
  #bindings: Bindings | undefined;
  #abort: AbortController | undefined;
  #edits: Edits | undefined;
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

  /** Its refused edits, by key. */
  get refusals(): Iterable<[key: string, Refusal]> {
    return this.#edits?.refusals ?? [];
  }

  get edits(): Edits {
    return (this.#edits ??= new Edits(this));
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
    return Object.keys(this.contract.events).filter((event) => this.hears(event));
  }

  hears(event: string): boolean {
    return this.#listeners?.has(event) ?? false;
  }

  /** Whether it or an ancestor has the flag. */
  is(flag: 'disabled' | 'hidden'): boolean {
    return (flag === 'hidden' ? this.#hidden : this.#disabled) || (this.parent?.is(flag) ?? false);
  }

  get(key: string): unknown {
    if (key === 'readOnly' && this.phase === 'new' && this.parent) this.parent.#pullReadOnly();
    this.#bindings?.refresh(key);
    this.watcher?.read(key);
    const stored = this.state.read(key);
    return this.adapter?.read ? this.adapter.read(key, stored) : stored;
  }

  set(key: string, value: unknown): void {
    if (key === 'readOnly' && this.lock?.locked && this.takesReadOnly) return void (this.lock.own = value);
    const refusal = this.#edits?.refusals?.get(key);
    this.write(key, value);
    // The value may be the one that it had, and must replace the refused text all the same.
    if (refusal?.kept && refusal === this.edits.refusals?.get(key)) this.edits.dismiss(key);
  }

  /** Sets a key, beneath any lock. */
  write(key: string, value: unknown): void {
    if (this.adapter?.write) this.#watchResult(this.adapter.write(key, value));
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

  fire(event: string, detail?: unknown): Outcomes {
    const run = (): Outcomes => this.#listeners?.fire(event, detail) ?? [];
    return this.watcher ? this.watcher.fire(event, run) : run();
  }

  reassert(key: string): void {
    this.host?.mirror.serverSet(this, key);
    // Only a change takes the word to the page, and only a key that is set can have one.
    this.state.values[key] = this.state.get(key);
    this.changed(key);
  }

  stateChanged(key: string, change: Change | undefined, assigned: boolean, previous?: unknown): void {
    this.changed(key, change);
    if (key === 'readOnly') passReadOnly(this);
    if (key === this.#edits?.storing) return;
    if (key in this.contract.editable) {
      this.host?.mirror.serverSet(this, key);
      this.watcher?.assigned(key);
      if (assigned && this.hears('change')) this.watch(this.edits.fireChange(key, previous, false));
    }
    this.#watchResult(this.adapter?.changed?.(key, false));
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
      this.#edits?.leave();
      this.#bindings?.detach();
      this.#abort?.abort();
      this.watch(this.fire('detach'), host);
    } else if (this.host) {
      if (this.phase === 'detached') this.#abort = undefined;
      this.phase = 'attached';
      this.#formerHost = weakRefTo(this.host);
      this.#bindings?.attach();
      this.watch(this.fire('attach'), host);
    }
  }

  /** Sends an error that nobody awaits to the app's `onError`. */
  report(error: unknown, host = this.lastHost): void {
    if (host) host.report(error);
    else console.error(error);
  }

  /** Reports those that fail. */
  watch(outcomes: Outcomes, host = this.lastHost): void {
    for (const outcome of outcomes) Promise.resolve(outcome).catch((error) => this.report(error, host));
  }

  #watchResult(result: unknown): void {
    if (isPromiseLike(result)) this.watch([result]);
  }

  /** Before the first attach no binding pushes its changes, so a read of the flag pulls those of its groups. */
  #pullReadOnly(): void {
    if (this.parent) this.parent.#pullReadOnly();
    if (this.lock) this.#bindings?.refresh('readOnly');
  }
}
