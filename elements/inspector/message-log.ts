import type { ClientOp, Frame, ServerOp } from '../../shared/wire/protocol.js';
import { Narrator, type Direction, type Line } from './narrator.js';

const MAX_MESSAGES = 500;
const MAX_LINES = 200;

/** A message, or with no `direction` something that happened to the link. */
export interface Message {
  readonly time: Date;
  readonly direction?: Direction;
  readonly lines: readonly Line[];
  /** How many operations it had, which may be more than it has `lines`. */
  readonly count: number;
  /** Of its JSON, before any compression. */
  readonly bytes?: number;
  /** The longest that a request waited for a reply in it. */
  readonly roundTrip?: number;
  /** How long the page took to apply and render it. */
  render?: number;
}

/** The latest messages of one connection. Acknowledgements and repeats are left out, and pieces joined. */
export class MessageLog {
  messages: Message[] = [];
  bytes = { up: 0, down: 0 };
  narrator = new Narrator();

  readonly #changed: () => void;
  #last = { up: 0, down: 0 };
  #pieces = '';
  #linked = false;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  /** @param fresh Whether the link leads to a new UI, whose ids and numbers start again. */
  linked(fresh: boolean): void {
    if (fresh) {
      this.narrator = new Narrator();
      this.#last = { up: 0, down: 0 };
      this.#pieces = '';
    }
    this.#linked = true;
    this.#note(fresh ? 'Connected to a new UI' : 'Reconnected to the same UI');
  }

  unlinked(): void {
    if (this.#linked) this.#note('Disconnected');
    this.#linked = false;
  }

  sent(frame: Frame): void {
    this.#take(frame, 'up');
  }

  /** @param apply Hands the frame to the client. */
  received(frame: Frame, apply: () => void): void {
    const message = this.#take(frame, 'down');
    const start = performance.now();
    apply();
    if (message) message.render = performance.now() - start;
  }

  clear(): void {
    this.messages = [];
    this.bytes = { up: 0, down: 0 };
    this.#changed();
  }

  #take([number, , body]: Frame, direction: Direction): Message | undefined {
    if (number !== this.#last[direction] + 1) return undefined;
    this.#last[direction] = number;
    if (typeof body === 'string' && body) return void (this.#pieces += body);
    const json = body ? JSON.stringify(body) : this.#pieces;
    if (!body) this.#pieces = '';

    const operations = (body || JSON.parse(json)) as (ClientOp | ServerOp)[];
    const lines = operations.map((operation) => this.narrator.tell(operation, direction));
    const bytes = new TextEncoder().encode(json).length;
    // Replies are in the order of their answers, not of their requests.
    const longest = lines.reduce((most, { waited = -1 }) => Math.max(most, waited), -1);
    this.bytes[direction] += bytes;
    return this.#add({
      time: new Date(),
      direction,
      lines: lines.slice(0, MAX_LINES),
      count: lines.length,
      bytes,
      roundTrip: direction === 'down' && longest >= 0 ? longest : undefined,
    });
  }

  #note(text: string): void {
    this.#add({ time: new Date(), lines: [{ verb: 'link', text }], count: 1 });
  }

  #add(message: Message): Message {
    if (this.messages.push(message) > MAX_MESSAGES) this.messages.shift();
    this.#changed();
    return message;
  }
}
