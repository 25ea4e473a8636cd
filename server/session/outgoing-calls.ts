import { LiitinError } from '../../shared/values/error.js';
import * as Op from '../../shared/wire/op.js';
import type { Reply } from '../../shared/wire/protocol.js';
import { watchedPromise } from '../../shared/values/watched-promise.js';
import { asUsage } from '../base/errors.js';
import type { ComponentNode } from '../tree/component-node.js';
import { Snapshot } from '../tree/values.js';
import { schemasOf, validate } from '../base/validation.js';
import type { Session } from './session.js';

/** What keeping a call costs beyond its argument. */
const CALL_COST = 128;
/** What may wait on a component that has no UI yet, and so no limits. */
const UNATTACHED_BYTES = 8 * 1024 * 1024;

/** A call from the server to the browser, from when it is made until it has its outcome. */
export interface OutgoingCall {
  /** Grows with each call of the process. */
  readonly order: number;
  readonly node: ComponentNode;
  readonly method: string;
  readonly bytes: number;
  argument: Snapshot | undefined;
  /** Given when it is sent. */
  id?: number;
  /** Whether it waits for the page to get or show the component. */
  parked?: boolean;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

let lastOrder = 0;
const unattachedBytes = new WeakMap<ComponentNode, number>();

/** What `component.client.method(argument)` does. */
export function callClient(node: ComponentNode, method: string, given: unknown): Promise<unknown> {
  const subject = `${node.subject} ${method}`;
  let { session } = node;
  return watchedPromise(
    (error) => node.report(error, session),
    (resolve, reject) => {
      if (!session && node.phase !== 'new') throw detached(subject);
      const { input } = schemasOf(node.contract.clientRpc[method]!);
      const argument = new Snapshot(
        asUsage(() => validate(input, given, subject)),
        subject,
      );
      const bytes = argument.size + CALL_COST;

      // Only a page that has the component, and does not keep up, is a reason to end its UI.
      const waiting = session
        ? session.mirror.isVisible(node)
          ? 0
          : session.outbox.backlog
        : unattachedBytes.get(node);
      const total = bytes + (waiting ?? 0);
      if (total > (session?.limits.backlogBytes ?? UNATTACHED_BYTES)) {
        throw new LiitinError(
          'too-large',
          `${subject}: this call does not fit in limits.backlogBytes. Send less, or use state.`,
        );
      }
      const call: OutgoingCall = {
        order: ++lastOrder,
        node,
        method,
        bytes,
        argument,
        resolve,
        reject(error) {
          session ??= node.session;
          reject(error);
        },
      };
      (node.calls ??= new Set()).add(call);
      if (session) session.calls.add(call);
      else unattachedBytes.set(node, total);
    },
  );
}

/** One UI's calls to its page. */
export class OutgoingCalls {
  /** The size of those that have no outcome yet. */
  bytes = 0;

  readonly #session: Session;
  #due: OutgoingCall[] = [];
  #sent: Map<number, OutgoingCall> | undefined;
  #lastId = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  add(call: OutgoingCall): void {
    this.bytes += call.bytes;
    this.#due.push(call);
    this.#session.outbox.schedule();
    this.#session.outbox.checkBacklog();
  }

  /** The page has the component now. */
  wake(node: ComponentNode): void {
    for (const call of node.calls ?? []) {
      if (call.parked) this.#due.push(call);
      call.parked = false;
    }
  }

  write(operations: string[]): void {
    if (!this.#due.length) return;
    const { mirror } = this.#session;
    for (const call of this.#due.splice(0).sort((a, b) => a.order - b.order)) {
      if (!call.argument) continue;
      call.parked = !mirror.isVisible(call.node);
      if (call.parked) continue;
      const { value } = call.argument;
      call.argument = undefined;
      (this.#sent ??= new Map()).set((call.id = ++this.#lastId), call);
      const head = `${Op.CALL},${call.id},${mirror.idOf(call.node)},${JSON.stringify(call.method)}`;
      const { output } = schemasOf(call.node.contract.clientRpc[call.method]!);
      const tail = output ? `,${mirror.json(value)},1` : value === undefined ? '' : `,${mirror.json(value)}`;
      operations.push(`[${head}${tail}]`);
    }
  }

  /** Takes the page's reply, which is trusted no more than anything else from it. */
  answer(reply: Reply): void {
    const call = this.#sent?.get(reply[1]);
    if (!call) return;
    this.#remove(call);
    if (reply[0] === Op.ERROR) return call.reject(new LiitinError(reply[2], reply[3]));
    const subject = `${call.node.subject} ${call.method} result`;
    const { output } = schemasOf(call.node.contract.clientRpc[call.method]!);
    try {
      call.resolve(output && validate(output, this.#session.read(reply[2], subject), subject));
    } catch (error) {
      call.reject(error);
    }
  }

  /** Rejects the calls of a component that is being detached. */
  cancel(node: ComponentNode): void {
    for (const call of node.calls ?? []) {
      this.#remove(call);
      const subject = `${node.subject} ${call.method}`;
      const message = `${subject}: the component was detached before its element answered, so the call may or may not have run.`;
      call.reject(call.id ? new LiitinError('outcome-unknown', message) : detached(subject));
    }
    // Cancelled calls no longer count as backlog, so they must not pile up while the page is away.
    if (this.#due.length > this.bytes / CALL_COST + 1000)
      this.#due = this.#due.filter(({ argument }) => argument);
  }

  #remove(call: OutgoingCall): void {
    this.bytes -= call.bytes;
    call.argument = undefined;
    call.node.calls?.delete(call);
    if (call.id) this.#sent?.delete(call.id);
  }
}

function detached(subject: string): LiitinError {
  return new LiitinError(
    'refused',
    `${subject}: not run, as the component is detached. Stop calling it when its abortSignal aborts.`,
  );
}
