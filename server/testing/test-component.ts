import { inspect } from 'node:util';
import type { RemoteNode, View } from '../../shared/client/remote-node.js';
import { commonState, type CommonState } from '../../shared/contract/common-state.js';
import type { MouseDetails } from '../../shared/components/button.js';
import { upload } from '../../shared/components/upload.js';
import type { AnyContract, Contract } from '../../shared/contract/contract.js';
import { LiitinError } from '../../shared/values/error.js';
import * as Op from '../../shared/wire/op.js';
import type { Caller, Handler, Handlers, Input, Arguments } from '../../shared/contract/rpc.js';
import { watchedPromise } from '../../shared/values/watched-promise.js';
import { reportEvent } from './report-event.js';
import { sendFile, type TestFile } from './send-file.js';
import { Web } from './web.js';

/** A contract that allows any key and call, for tests that do not name one. */
export type LooseContract = Contract<CommonState & Record<string, unknown>>;

interface EditWaiter {
  key: string;
  value: unknown;
  resolve(): void;
  reject(error: LiitinError): void;
}

const plainClick: MouseDetails = {
  clientX: 0,
  clientY: 0,
  button: 0,
  altKey: false,
  ctrlKey: false,
  metaKey: false,
  shiftKey: false,
};

const handles = new WeakMap<RemoteNode, TestComponent>();

/** A component as its page has it. It refuses nothing itself: that is left to the server. */
export class TestComponent<C extends AnyContract = LooseContract> {
  readonly #node: RemoteNode;
  readonly #handlers = new Map<string, Handler>();
  readonly #edits = new Set<EditWaiter>();
  #rendered = false;

  private constructor(node: RemoteNode) {
    this.#node = node;
  }

  /** @internal */
  static of(node: RemoteNode): TestComponent {
    if (!handles.has(node)) handles.set(node, new TestComponent(node));
    return handles.get(node)!;
  }

  /** @internal */
  static nodeOf(value: object): RemoteNode | undefined {
    return #node in value ? value.#node : undefined;
  }

  get tag(): string {
    return this.#node.type.tag;
  }

  get key(): string | number | undefined {
    return this.#node.state['#key'];
  }

  get slot(): string {
    return this.#node.state['#slot'] ?? '';
  }

  /** The state that the server has sent, over the defaults. */
  get state(): Readonly<C['state']> {
    const node = this.#node;
    const common = node.isExtension ? { disabled: false } : commonState;
    return { ...common, ...node.type.defaults, ...setKeys(node) } as C['state'];
  }

  get children(): TestComponent[] {
    return this.#node.children.map((child) => TestComponent.of(child));
  }

  get extensions(): TestComponent[] {
    return this.#node.extensions.map((extension) => TestComponent.of(extension));
  }

  /** Makes a call of the contract's `serverRpc`. Rejects with the server's `LiitinError`. */
  call<M extends keyof C['serverRpc'] & string>(
    method: M,
    ...argument: Parameters<Caller<C['serverRpc']>[M]>
  ): string extends M ? Promise<unknown> : ReturnType<Caller<C['serverRpc']>[M]>;
  call(method: string, argument?: unknown): Promise<unknown> {
    return this.#render().invoke(Op.CALL, method, argument);
  }

  /** Reports one of the contract's `events`, whether or not the server listens. Resolves when its listeners have run, or wait for the user. */
  emit<E extends keyof C['events'] & string>(
    event: E,
    ...[detail]: Arguments<Input<C['events'][E]>>
  ): Promise<void> {
    return reportEvent(this.#render(), event, detail);
  }

  click(details?: Partial<MouseDetails>): Promise<void> {
    return reportEvent(this.#render(), 'click', { ...plainClick, ...details });
  }

  /** Edits a key as the user would. Resolves when the server has it and its `change` listeners have run. */
  edit<K extends keyof C['editable'] & string>(key: K, value: Input<C['editable'][K]>): Promise<void> {
    const node = this.#render();
    return watchedPromise<void, LiitinError>(node.client.observer.fail, (resolve, reject) => {
      if (node.client.error) throw node.client.error;
      const waiter = { key, value, resolve, reject };
      node.edits.edit(key, value);
      this.#edits.add(waiter);
      for (const request of node.edits.drafts.get(key)?.pending ?? [])
        request.progress = () => this.#settleEdits();
    });
  }

  setValue(value: unknown): Promise<void> {
    return this.edit('value', value as never);
  }

  /**
   * Sends a file to an `Upload`, over HTTP as a page does. Resolves when its receiver has finished and what
   * that changed has arrived. Aborting `signal` is the user's cancel.
   */
  async upload(file: TestFile, { signal }: { signal?: AbortSignal } = {}): Promise<void> {
    const { name, type, size } = file;
    const node = this.#render();
    const url = (await node.invoke(Op.CALL, 'begin', { name, type, size })) as string;
    await sendFile(Web.of(node.client), url, file, signal);
    await node.client.idle();
  }

  /** Handles calls of the contract's `clientRpc`. Calls wait until this is done, or the component is otherwise used. */
  registerRpc(handlers: Handlers<C['clientRpc']>): void {
    for (const [name, handler] of Object.entries(handlers)) this.#handlers.set(name, handler as Handler);
    this.#render();
  }

  /** The first descendant or extension with this tag and state. If there is none, the error shows the tree. */
  find<Found extends AnyContract = LooseContract>(
    tag: string | Found,
    state?: Partial<Found['state']>,
  ): TestComponent<Found> {
    const wanted = typeof tag === 'string' ? tag : tag.tag;
    const search = (parent: TestComponent): TestComponent[] =>
      [...parent.extensions, ...parent.children].flatMap((child) => [child, ...search(child)]);
    const found = search(this as TestComponent).find(
      (candidate) =>
        candidate.tag === wanted &&
        Object.entries(state ?? {}).every(([key, value]) => candidate.state[key] === value),
    );
    if (found) return found as unknown as TestComponent<Found>;
    throw new LiitinError(
      'unknown-name',
      `No <${wanted}>${state ? ` with ${inspect(state)}` : ''} is in this tree:\n${this}`,
    );
  }

  /** The tree as indented text, with the state that the server has set. */
  toString(): string {
    const { key } = this;
    const state = { ...(key !== undefined && { key }), ...setKeys(this.#node) };
    const line = `${this.#node.subject} ${inspect(state, { breakLength: Infinity })}`;
    return [
      line,
      ...[...this.extensions, ...this.children].map((child) => String(child).replace(/^/gm, '  ')),
    ].join('\n');
  }

  /** Counts as the first render: from here on the server's calls run. */
  #render(): RemoteNode {
    const node = this.#node;
    if (this.#rendered) return node;
    this.#rendered = true;
    const view: View = {
      update: () => this.#settleEdits(),
      call: (method, argument) => {
        const handler = this.#handlers.get(method);
        if (handler) return handler(argument);
        // It empties a list that only an element has.
        if (method === 'clear' && node.type.members.includes(`<${upload.tag}>`)) return undefined;
        throw new LiitinError(
          'handler-failed',
          `${node.subject} ${method}: the test has no handler. Call registerRpc({ ${method} }).`,
        );
      },
      fail: (error) => this.#failEdit(error) || node.client.observer.fail(error),
    };
    node.addView(view);
    return node;
  }

  #settleEdits(): void {
    const { client, editor } = this.#node;
    for (const waiter of this.#edits) {
      const draft = editor?.drafts.get(waiter.key);
      if (client.error) waiter.reject(client.error);
      else if (draft?.ahead && !(draft.error && !draft.pending.size) && !asksUser(draft.pending)) continue;
      else waiter.resolve();
      this.#edits.delete(waiter);
    }
  }

  #failEdit(error: LiitinError): boolean {
    const waiter = 'value' in error && [...this.#edits].find(({ value }) => Object.is(value, error.value));
    if (!waiter) return false;
    this.#edits.delete(waiter);
    waiter.reject(error);
    return true;
  }
}

function asksUser(requests: Iterable<{ phase?: string }>): boolean {
  return [...requests].at(-1)?.phase === 'waiting';
}

function setKeys({ state }: RemoteNode): object {
  return Object.fromEntries(Object.entries(state).filter(([key]) => key[0] !== '#'));
}
