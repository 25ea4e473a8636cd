import type { Frame } from './protocol.js';

/** What keeping a frame costs beyond its text, so that tiny frames are acknowledged too. */
const FRAME_COST = 100;
/** The peer is asked to acknowledge after this much. No timer is involved: a background tab's are throttled. */
const ACK_EVERY = 4096;

/**
 * Delivers each message once and in order over a series of links, any of which may break at any
 * moment. Each side has one. Frames are numbered, and kept until the peer acknowledges them.
 */
export class Channel {
  /** The number of the last frame that was delivered. */
  received = 0;
  /** The cost of the frames that await acknowledgement: about their size in bytes. */
  inFlight = 0;
  /** Whether the peer has asked for an acknowledgement that has not left yet. */
  owesAck = false;

  #acknowledged = 0;
  #unasked = 0;
  #bodies: string[] = [];
  #write: ((frame: string) => void) | undefined;

  get isOpen(): boolean {
    return this.#write !== undefined;
  }

  /** The number of the last frame that was sent. */
  get sent(): number {
    return this.#acknowledged + this.#bodies.length;
  }

  /** The number of the last frame that the peer is known to have. */
  get acknowledged(): number {
    return this.#acknowledged;
  }

  /** Starts on a new link, and repeats what the peer lacks. `write` takes a Socket.IO event as JSON. */
  open(write: (frame: string) => void, peerReceived: number): void {
    this.#release(peerReceived);
    this.#write = write;
    // Nothing may stay in flight unasked for long, or a sender that waits for room would wait for ever.
    this.#unasked = ACK_EVERY;
    this.#bodies.forEach((body, index) => this.#transmit(this.#acknowledged + index + 1, body));
  }

  close(): void {
    this.#write = undefined;
  }

  /** Sends a frame whose body is the given JSON, now or on the next link. */
  send(body: string): void {
    this.inFlight += body.length + FRAME_COST;
    this.#transmit(this.#acknowledged + this.#bodies.push(body), body);
  }

  acknowledge(): void {
    this.owesAck = false;
    this.#write?.(`["m",0,${this.received}]`);
  }

  /**
   * Takes a frame from the peer.
   *
   * @returns Its body if it is the next one, `undefined` if it holds nothing new, and `false` if
   * frames are missing before it: the link must be replaced, and the peer will then repeat them.
   */
  receive([number, received, body, wantsAck]: Frame): Frame[2] | false {
    this.#release(received);
    if (wantsAck) this.owesAck = true;
    if (number <= this.received) return undefined;
    if (number > this.received + 1) return false;
    this.received = number;
    return body;
  }

  #transmit(number: number, body: string): void {
    if (!this.#write) return;
    const ask = (this.#unasked += body.length + FRAME_COST) >= ACK_EVERY;
    if (ask) this.#unasked = 0;
    this.owesAck = false;
    this.#write(`["m",${number},${this.received},${body}${ask ? ',1' : ''}]`);
  }

  #release(upTo: number): void {
    for (const body of this.#bodies.splice(0, upTo - this.#acknowledged)) {
      this.#acknowledged++;
      this.inFlight -= body.length + FRAME_COST;
    }
  }
}
