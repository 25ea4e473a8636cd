import type { RemoteNode } from '../../shared/client/remote-node.js';
import type { AnyContract } from '../../shared/contract/contract.js';
import { LiitinError } from '../../shared/values/error.js';
import * as Op from '../../shared/wire/op.js';
import { createCaller, type Handler } from '../../shared/contract/rpc.js';
import { watchedPromise } from '../../shared/values/watched-promise.js';
import type { Binding } from './binding.js';
import { runDueTasks } from '../page/after-render.js';
import { dispatchError, describeElement } from '../page/report.js';

/** Hears how an event fares: `busy` at once, `waiting` while its handler waits for the user, and `done` at last. */
export type EmitProgress = (phase: 'busy' | 'waiting' | 'done') => void;

export type EmitArguments<Detail> = undefined extends Detail
  ? [detail?: Detail, cause?: Event, progress?: EmitProgress]
  : [detail: Detail, cause?: Event, progress?: EmitProgress];

/** The calls and events of one element or mixin. What it sends while still connecting waits for its component. */
export class Messenger {
  readonly #binding: Binding;
  readonly #contract: AnyContract;
  readonly #handlers = new Map<string, Handler>();
  #server: object | undefined;
  #early: ((node: RemoteNode | undefined) => void)[] = [];

  constructor(binding: Binding, contract: AnyContract) {
    this.#binding = binding;
    this.#contract = contract;
  }

  get server(): object {
    const { element } = this.#binding;
    return (this.#server ??= createCaller(this.#contract.serverRpc, (method, argument) =>
      watchedPromise<unknown, LiitinError>(
        (error) => dispatchError(error, element),
        (resolve, reject) =>
          this.#whenLive((node) => {
            if (node) return resolve(node.invoke(Op.CALL, method, argument));
            reject(
              new LiitinError(
                'refused',
                `${describeElement(element)} ${method}: not run, as it has no component. Check its connect attribute.`,
              ),
            );
          }),
      ),
    ));
  }

  register(handlers: object): void {
    for (const [name, handler] of Object.entries(handlers))
      this.#handlers.set(name, (handler as Handler).bind(handlers));
  }

  handle(method: string, argument: unknown): unknown {
    const handler = this.#handlers.get(method);
    runDueTasks();
    if (handler) return handler(argument);
    throw new LiitinError(
      'handler-failed',
      `<${this.#contract.tag}>: it has no handler. Call registerRpc({ ${method} }) on it.`,
    );
  }

  emit(event: string, detail?: unknown, cause?: Event, progress?: EmitProgress): void {
    const { element } = this.#binding;
    progress?.('busy');
    this.#whenLive(async (node) => {
      try {
        await node?.notify(event, detail, undefined, progress);
      } catch (error) {
        dispatchError(error as LiitinError, element);
      }
      progress?.('done');
    });
    if (cause?.type !== event)
      element.dispatchEvent(new CustomEvent(event, { detail, bubbles: true, composed: true }));
  }

  /** Call it when the binding has changed. */
  update(): void {
    if (!this.#early.length || this.#isAwaiting) return;
    const early = this.#early;
    const { node } = this.#binding;
    // Text that was typed early into other elements is handed over in this same task, and must go first.
    queueMicrotask(() => early.splice(0).forEach((send) => send(node)));
    if (!node) this.#early = [];
  }

  get #isAwaiting(): boolean {
    const { node, status } = this.#binding;
    return !node && (status === 'connecting' || status === 'offline');
  }

  #whenLive(send: (node: RemoteNode | undefined) => void): void {
    if (this.#isAwaiting || this.#early.length) this.#early.push(send);
    else send(this.#binding.node);
  }
}
