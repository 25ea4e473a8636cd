import { LiitinError } from '../../shared/values/error.js';
import { Channel } from '../../shared/wire/channel.js';
import * as Op from '../../shared/wire/op.js';
import type { Goodbye } from '../../shared/wire/protocol.js';
import { Holding, LITTLE_BYTES, shareFor, type Budgets } from '../base/budget.js';
import { toFailure } from '../base/errors.js';
import { resolveResourceUrls } from '../model/resource.js';
import { LongWrite } from './long-write.js';
import type { Mirror } from './mirror.js';
import type { OutgoingCalls } from './outgoing-calls.js';
import { TURN_MS } from './turn.js';

const PIECE = 64 * 1024;
const MAX_WINDOW = 512 * 1024;
/** More than the channel lets pass before it asks for an acknowledgement. */
const MIN_WINDOW = 8 * 1024;
/** Answers may go this much further into the budget than requests, so that one which was taken can be answered. */
const ANSWER_SHARE = 0.08;

export interface OutboxHost {
  readonly mirror: Mirror;
  readonly calls: OutgoingCalls;
  readonly ledger: { settle(id: number): void };
  readonly app: { readonly id: string; readonly budgets: Budgets; readonly counters: { errors: number } };
  readonly limits: { readonly backlogBytes: number };
  readonly endpoint: string | undefined;
  readonly ended: boolean;
  report(error: unknown): void;
  end(goodbye?: Goodbye): void;
}

/** One task flushes every UI, after all that this turn of the event loop has to do, or as many as it has time for. */
let scheduled: Outbox[] = [];

function flushAll(): void {
  const outboxes = scheduled;
  scheduled = [];
  const deadline = performance.now() + TURN_MS;
  for (const [index, outbox] of outboxes.entries()) {
    if (performance.now() < deadline) outbox.flush(deadline);
    else {
      if (!scheduled.length) setImmediate(flushAll);
      scheduled = outboxes.slice(index).concat(scheduled);
      return;
    }
  }
}

function moveAll(from: string[], to: string[]): void {
  if (from.length) for (const text of from.splice(0)) to.push(text);
}

/**
 * Sends a UI's changes, calls and replies, no faster than its page acknowledges them. While the page
 * is behind or away no message is written, so changes merge rather than pile up.
 */
export class Outbox {
  readonly channel = new Channel();
  /** Called after each flush. */
  onFlush: (() => void) | undefined;

  readonly #session: OutboxHost;
  #scheduled = false;
  /** Answers to subscriptions. They go before calls, which then find their elements there. */
  readonly #shown: string[] = [];
  readonly #replies: string[] = [];
  #replyBytes = 0;
  #longWrite: LongWrite | undefined;
  /** What is left of a message that leaves in pieces. */
  #rest: string | undefined;
  /** The length of that whole message, which its rest keeps in memory. */
  #longBytes = 0;
  /** What all this has of the process's budget. Made at the first use, and `null` once the UI has hung up. */
  #holding: Holding | null | undefined;

  constructor(session: OutboxHost) {
    this.#session = session;
  }

  /** What waits for the page, patches apart. */
  get backlog(): number {
    return this.#replyBytes + this.#session.calls.bytes;
  }

  /** Whether every reply so far has been handed to the channel. */
  get hasReplied(): boolean {
    return !this.#replies.length && this.#rest === undefined;
  }

  get #window(): number {
    return Math.max(MIN_WINDOW, Math.min(MAX_WINDOW, this.#session.limits.backlogBytes / 4));
  }

  result(id: number, value?: unknown): void {
    const text =
      value === undefined
        ? `[${Op.RESULT},${id}]`
        : `[${Op.RESULT},${id},${this.#session.mirror.json(value)}]`;
    const { backlogBytes } = this.#session.limits;
    this.#session.ledger.settle(id);
    if (text.length <= backlogBytes) return this.#queue(this.#replies, text);
    const message = `A result of ${text.length} bytes does not fit in limits.backlogBytes, ${backlogBytes}. Put it in state or a resource.`;
    this.error(id, new LiitinError('too-large', message));
  }

  shown(id: number, nodeId: number): void {
    this.#queue(this.#shown, `[${Op.RESULT},${id},${nodeId}]`);
  }

  error(id: number, error: LiitinError): void {
    this.#session.app.counters.errors++;
    this.#session.ledger.settle(id);
    this.#queue(this.#replies, JSON.stringify([Op.ERROR, id, ...toFailure(error)]));
  }

  /** Makes room by dropping patches, or ends the UI if that is not enough. */
  checkBacklog(): void {
    const session = this.#session;
    const { backlogBytes } = session.limits;
    if (this.backlog + session.mirror.patchBytes <= backlogBytes) return this.#charge();
    if (session.mirror.patchBytes) session.mirror.dropPatches();
    if (this.backlog <= backlogBytes) return this.#charge();
    const message = `The UI was ended, as more calls and replies waited for its page than limits.backlogBytes, ${backlogBytes}, allows. Await calls, or raise the limit.`;
    this.#giveUp(message);
  }

  /** The UI has ended, and has said its last. */
  close(): void {
    this.channel.close();
    this.#holding?.release();
    this.#holding = null;
    this.#rest = this.#longWrite = undefined;
  }

  schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    if (scheduled.push(this) === 1) setImmediate(flushAll);
  }

  /** @param deadline A message that is not written by then is finished in later rounds. */
  flush(deadline = Infinity): void {
    const { channel } = this;
    this.#scheduled = false;
    try {
      while (channel.isOpen && channel.inFlight < this.#window) {
        const body = this.#rest === undefined ? this.#nextMessage(deadline) : this.#nextPiece(this.#rest);
        if (!body) break;
        channel.send(body);
      }
      if (channel.owesAck) channel.acknowledge();
      this.#charge();
    } catch (error) {
      // The page's copy can no longer be trusted, and the other UIs of this flush must go on.
      this.#session.report(error);
      this.#session.end();
    }
    this.onFlush?.();
  }

  /** Pages that do not read are each within their backlog, and together could still fill the memory. */
  #charge(): void {
    if (this.#holding === null) return;
    const { mirror, app } = this.#session;
    const holding = (this.#holding ??= new Holding(app.budgets.total));
    const written = this.channel.inFlight + this.#longBytes + (this.#longWrite?.length ?? 0);
    const length = this.backlog + mirror.patchBytes + written;
    if (length <= LITTLE_BYTES / 2) return void holding.set(2 * length);
    const lacking = holding.ask(2 * length, shareFor(length) + ANSWER_SHARE);
    if (!lacking) return;
    if (mirror.patchBytes) return (mirror.dropPatches(), this.#charge());
    this.#giveUp(
      `The UI was ended, as what waited for its page does not fit in what is left of ${lacking.name}, ${lacking.limit}.`,
    );
  }

  #giveUp(message: string): void {
    const session = this.#session;
    const error = new LiitinError('too-large', message);
    if (!session.ended) session.report(error);
    session.end({ failure: toFailure(error), retry: true });
  }

  #queue(replies: string[], text: string): void {
    replies.push(text);
    this.#replyBytes += text.length;
    this.schedule();
    this.checkBacklog();
  }

  #nextMessage(deadline: number): string | undefined {
    const { mirror, calls, endpoint, ended, app } = this.#session;
    this.#longWrite = ended ? undefined : (this.#longWrite ?? LongWrite.ifNeeded(mirror));
    if (this.#longWrite?.advance(deadline) === false) return void this.schedule();
    const operations = this.#longWrite?.operations ?? [];
    this.#longWrite = undefined;
    if (!ended) {
      mirror.write(operations);
      moveAll(this.#shown, operations);
      calls.write(operations);
    }
    moveAll(this.#replies, operations);
    this.#replyBytes = 0;
    if (!operations.length) return undefined;
    const json = `[${operations.join()}]`;
    const message = endpoint ? resolveResourceUrls(json, endpoint, app.id) : json;
    return message.length > Math.min(PIECE, this.#window) ? this.#nextPiece(message) : message;
  }

  #nextPiece(rest: string): string {
    const size = Math.min(PIECE, this.#window);
    this.#rest = rest ? rest.slice(size) : undefined;
    this.#longBytes = rest ? Math.max(this.#longBytes, rest.length) : 0;
    return JSON.stringify(rest.slice(0, size));
  }
}
