import type { Wire } from '../../shared/values/codec.js';
import { LiitinError } from '../../shared/values/error.js';
import * as Op from '../../shared/wire/op.js';
import type { Reply } from '../../shared/wire/protocol.js';
import { schemasOf, validate } from '../base/validation.js';
import { CALL_COST, callsOf, detached, type OutgoingCall } from '../model/client-calls.js';
import type { ComponentNode } from '../tree/component-node.js';
import type { Mirror } from './mirror.js';

export interface CallsHost {
  readonly mirror: Mirror;
  readonly outbox: { readonly backlog: number; schedule(): void; checkBacklog(): void };
  /** Turns a value from the page into one for the application, or throws. */
  read(wire: Wire | undefined, subject: string): unknown;
}

/** One UI's calls to its page. */
export class OutgoingCalls {
  /** The size of those that have no outcome yet. */
  bytes = 0;

  readonly #session: CallsHost;
  #due: OutgoingCall[] = [];
  #sent: Map<number, OutgoingCall> | undefined;
  #lastId = 0;

  constructor(session: CallsHost) {
    this.#session = session;
  }

  /** Only a page that has the component, and does not keep up, is a reason to end its UI. */
  bytesBefore(node: ComponentNode): number {
    const { mirror, outbox } = this.#session;
    return mirror.isVisible(node) ? 0 : outbox.backlog;
  }

  add(call: OutgoingCall): void {
    this.bytes += call.bytes;
    this.#due.push(call);
    this.#session.outbox.schedule();
    this.#session.outbox.checkBacklog();
  }

  /** The page has the component now. */
  wake(node: ComponentNode): void {
    for (const call of callsOf(node) ?? []) {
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
      const report = (error: unknown): void => call.node.report(error);
      call.resolve(output && validate(output, this.#session.read(reply[2], subject), subject, report));
    } catch (error) {
      call.reject(error);
    }
  }

  /** Rejects the calls of a component that is being detached. */
  cancel(node: ComponentNode): void {
    for (const call of callsOf(node) ?? []) {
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
    callsOf(call.node)?.delete(call);
    if (call.id) this.#sent?.delete(call.id);
  }
}
