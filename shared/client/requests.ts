import { LiitinError } from '../values/error.js';
import * as Op from '../wire/op.js';
import { FRAME_OVERHEAD, type ClientOp, type Phase } from '../wire/protocol.js';

/** The server's limit is not known before its welcome, but is at least 8 KiB for a hello. */
const FIRST_LENGTH = 2000;

/** The node that a request is for. */
export interface Addressee {
  readonly id: number;
  /** Names it in an error. */
  readonly subject: string;
  /** Whether it belongs to a UI that was lost. */
  readonly stale: boolean;
  /** How many subscriptions have it as their root. */
  readonly roots: number;
}

/** An operation on its way to the server: `[op, id, node?, ...rest]`. */
export interface Request {
  op: number;
  id: number;
  /** Its id is read when the request leaves, since a rebuilt UI gives the node another. */
  node?: Addressee;
  rest: unknown[];
  /** Present if the server answers this operation. */
  resolve?(result: unknown): void;
  reject?(error: LiitinError): void;
  /** Called in place of `reject` if the UI is lost before it answers. */
  abandon?(): void;
  /** What the server last said of its handler, if anything. */
  phase?: Phase;
  /** Called when that changes. */
  progress?(phase: Phase): void;
}

/** The way to the server. */
export interface Outbox {
  readonly requests: Requests;
  /** Queues a request behind all that was asked before it. */
  request(request: Request): void;
  /** Queues a request even during a rebuild. */
  send(request: Request): void;
}

/** The requests that have not left yet, and those that await their answer. */
export class Requests {
  /** The last id given out. */
  issued = 0;
  unsent = new Set<Request>();
  readonly unanswered = new Map<number, Request>();
  /** Those that wait for a rebuild to end, each with whether it was made on a component of the lost UI. */
  readonly held = new Map<Request, boolean>();

  /** The oldest call, event or edit that awaits its answer, and not the user's. */
  get oldest(): Request | undefined {
    for (const requests of [this.unanswered.values(), this.unsent, this.held.keys()]) {
      for (const request of requests) if (request.node && request.phase !== 'waiting') return request;
    }
    return undefined;
  }

  /** Takes the subscriptions at the front, as many as are sure to fit in a hello. */
  takeFirst(): ClientOp[] {
    const operations: ClientOp[] = [];
    let room = FIRST_LENGTH;
    for (const request of this.unsent) {
      const operation = [request.op, request.id, ...request.rest] as ClientOp;
      if (request.op !== Op.SUBSCRIBE || (room -= JSON.stringify(operation).length) < 0) break;
      this.unsent.delete(request);
      this.unanswered.set(request.id, request);
      operations.push(operation);
    }
    return operations;
  }

  /** Takes all that is unsent, in order, as messages that fit the server's limit. */
  pack(messageBytes: number): string[] {
    const messages: string[][] = [];
    let room = 0;
    // A refusal may queue another request, which the loop then reaches too.
    for (const request of this.unsent) {
      this.unsent.delete(request);
      const { op, id, node, rest } = request;
      let text = JSON.stringify([op, id, ...(node ? [node.id] : []), ...rest]);
      const size = new TextEncoder().encode(text).length + 1;
      if (size > messageBytes - FRAME_OVERHEAD) {
        const message = `${node?.subject ?? 'A message'}: ${size} bytes do not fit in limits.messageBytes, ${messageBytes}. Send less, or raise the limit.`;
        request.reject?.(new LiitinError('too-large', message, { issues: ['This is too long to send.'] }));
        if (op !== Op.EDIT) continue;
        // No server takes this for a value. It tells, before any later call, that the field shows other text.
        text = JSON.stringify([op, id, node!.id, rest[0], { $: typeof rest[1] }]);
      } else if (request.resolve) this.unanswered.set(id, request);
      if (size > room) {
        messages.push([]);
        room = messageBytes - FRAME_OVERHEAD;
      }
      room -= size;
      messages.at(-1)!.push(text);
    }
    return messages.map((operations) => `[${operations}]`);
  }

  /** Takes the request that a reply answers. One with a negative id only tells whether the handler waits for the user. */
  answer(id: number): Pick<Request, 'resolve' | 'reject'> | undefined {
    const request = this.unanswered.get(id);
    this.unanswered.delete(id);
    const asked = this.unanswered.get(-id);
    return !asked
      ? request
      : { resolve: (phase) => ((asked.phase = phase as Phase), asked.progress?.(phase as Phase)) };
  }

  /** Takes a request back. @returns Whether it had not left yet. */
  withdraw(request: Request): boolean {
    this.unanswered.delete(request.id);
    return this.unsent.delete(request) || this.held.delete(request);
  }

  /** The UI has ended without starting any but the `running` ones, so the others are as good as unsent. */
  recall(running: number[]): void {
    const unstarted = [...this.unanswered.values()].filter(
      ({ id }) => !running.includes(id) && this.unanswered.delete(id),
    );
    this.unsent = new Set([...unstarted, ...this.unsent]);
  }

  /** The UI is lost. What had left may have run, and is never repeated; what had not waits for the rebuild. */
  abandon(): void {
    const { unanswered, unsent, held } = this;
    const [sent, waiting] = [[...unanswered.values()], [...unsent, ...held.keys()]];
    for (const collection of [unanswered, unsent, held]) collection.clear();
    for (const request of waiting) {
      if (request.node) held.set(request, true);
      else request.abandon?.();
    }
    for (const request of sent) {
      if (request.abandon) request.abandon();
      else {
        const message = `${request.node?.subject} ${request.rest[0]}: the UI was lost before it answered, so this may or may not have run. Check before you repeat it.`;
        request.reject?.(new LiitinError('outcome-unknown', message));
      }
    }
  }
}
