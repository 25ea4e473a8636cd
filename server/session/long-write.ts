import type { Mirror } from './mirror.js';

/** The changes of so few components are always written at once. */
const FEW_NODES = 4;

/** Writes the start of a message over several rounds of the event loop. The page still gets one message. */
export class LongWrite {
  readonly operations: string[] = [];
  length = 0;

  readonly #mirror: Mirror;
  /** Changes may come as fast as they are written, so after this many components the rest is written at once. */
  #quota: number;

  private constructor(mirror: Mirror) {
    this.#mirror = mirror;
    this.#quota = 2 * mirror.unwritten;
  }

  static ifNeeded(mirror: Mirror): LongWrite | undefined {
    return mirror.unwritten > FEW_NODES ? new LongWrite(mirror) : undefined;
  }

  /** @returns Whether the message is ready to be finished. */
  advance(deadline: number): boolean {
    const { operations } = this;
    let counted = operations.length;
    const steps = this.#mirror.writeAhead(operations);
    while (this.#quota-- > 0 && !steps.next().done) {
      while (counted < operations.length) this.length += operations[counted++]!.length;
      if (performance.now() > deadline) return false;
    }
    return true;
  }
}
