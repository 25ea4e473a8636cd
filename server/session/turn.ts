import * as Op from '../../shared/wire/op.js';
import type { ClientOp } from '../../shared/wire/protocol.js';

/** How long one page's work may go on before the others get their turn. */
export const TURN_MS = 20;
/** So little always runs together, and is answered in one message, however busy the machine. */
const [LEAST_COUNT, LEAST_BYTES] = [8, 256 * 1024];
/** What a subscription sets off is mostly done later in the round, when its tree is loaded and written. */
const MOST_SUBSCRIPTIONS = 100;

let round = 0;
let isCounting = false;

/** A number that changes each time the event loop has gone round. */
export function currentRound(): number {
  if (!isCounting) setImmediate(nextRound);
  isCounting = true;
  return round;
}

function nextRound(): void {
  round++;
  isCounting = false;
}

/** Says when one page has had its share of a round of the event loop. */
export class Turn {
  #round = -1;
  #startedAt = 0;
  #count = 0;
  #bytes = 0;
  #subscriptions = 0;

  /** Counts a piece of work, if there is time for it in this round. */
  allows(operation: ClientOp, bytes: number): boolean {
    if (this.#round !== currentRound()) {
      this.#round = round;
      this.#startedAt = performance.now();
      this.#count = this.#bytes = this.#subscriptions = 0;
    }
    const isMuch = this.#count >= LEAST_COUNT || this.#bytes >= LEAST_BYTES;
    if (isMuch && performance.now() - this.#startedAt > TURN_MS) return false;
    if (operation[0] === Op.SUBSCRIBE && ++this.#subscriptions > MOST_SUBSCRIPTIONS) return false;
    this.#count++;
    this.#bytes += bytes;
    return true;
  }
}
