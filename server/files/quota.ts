/** Counts what each UI has under way of one kind. */
export class Quota {
  readonly limit: number;
  readonly #used = new WeakMap<object, number>();

  constructor(limit: number) {
    this.limit = limit;
  }

  /** @returns A function that gives the place back, however often it is called. Nothing, if there is no place. */
  take(ui: object): (() => void) | undefined {
    const used = this.#used.get(ui) ?? 0;
    if (used >= this.limit) return undefined;
    this.#used.set(ui, used + 1);
    let isHeld = true;
    return () => {
      if (isHeld) this.#used.set(ui, this.#used.get(ui)! - 1);
      isHeld = false;
    };
  }
}
