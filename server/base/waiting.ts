/** Counts what is under way, for whoever must wait until nothing is. */
export class Busy {
  #count = 0;
  #waiting: (() => void)[] | undefined;

  /** @returns A function to call when it has ended. Calling that again does nothing. */
  begin(): () => void {
    let running = true;
    this.#count++;
    return () => {
      if (running && --this.#count === 0) for (const wake of this.#waiting?.splice(0) ?? []) wake();
      running = false;
    };
  }

  async idle(): Promise<void> {
    while (this.#count) await new Promise<void>((resolve) => (this.#waiting ??= []).push(resolve));
  }
}

/** Waits for `work`, but no longer than this. */
export async function atMost(ms: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work, new Promise((resolve) => (timer = setTimeout(resolve, ms)))]);
  clearTimeout(timer);
}

/** A limit as a timer's delay: `setTimeout` takes anything longer for 1 ms. */
export function delayOf(ms: number): number {
  return Math.min(ms, 2 ** 31 - 1);
}
