import { isDeliberate } from '../base/errors.js';
import { draftOf } from './draft.js';
import { snapshotOf } from './field.js';
import type { FieldBinding } from './field-binding.js';
import { Setback, type BinderWords } from './messages.js';
import { isFrozenAt, writeAll, type Change } from './paths.js';
import { anchorOf, isInSight } from './placement.js';
import type { Verdict } from './verdict.js';

/** Stores a changed copy of the object. To refuse it, throw a `LiitinError`. */
export type Save<Model> = (draft: Model) => unknown;

/** What a commit needs of its binder. */
export interface Committer<Model> {
  readonly bindings: readonly FieldBinding[];
  readonly words: BinderWords;
  /** Counts what makes a validation out of date. */
  round(): number;
  validate(model: Model): Verdict | Promise<Verdict>;
  /** Shows every error, and focuses the first, unless `round` is past. @returns Whether there is none. */
  judge(verdict: Verdict | undefined, setback: Setback, round?: number): boolean;
  /**
   * Takes note that an object has been written.
   *
   * @param now The object itself, or the copy that stands in for a frozen one.
   * @param sent What the fields had for it.
   * @param isVoid Whether they have been filled anew since.
   */
  written(model: Model, now: Model, sent: ReadonlyMap<FieldBinding, unknown>, isVoid: boolean): void;
  report(error: unknown): void;
}

/** One run of `Binder.commit`, with every call that overlaps it. */
export class Commit<Model extends object> {
  /** The fields have been filled anew. */
  isVoid = false;
  ended = false;

  readonly #binder: Committer<Model>;
  #outcome: Promise<boolean> | undefined;
  #save: Save<Model> | undefined;
  /** Whether it has a caller who gave no `save`. */
  #hasPlainCaller = false;
  /** What a later commit of the same object must wait for. */
  #saving: Promise<unknown> | undefined;

  constructor(
    binder: Committer<Model>,
    readonly model: Model,
    previous: Commit<Model> | undefined,
  ) {
    this.#binder = binder;
    if (previous?.model === model && !previous.ended) this.#saving = previous.#saving;
  }

  /** Starts it, or joins it. */
  async join(save: Save<Model> | undefined): Promise<boolean> {
    this.#save ??= save;
    // Such a caller stores the object when it hears true, so only one may.
    const isRepeat = !save && this.#hasPlainCaller;
    this.#hasPlainCaller ||= !save;
    if (!this.#outcome) {
      // It may be joined before its first `await`, by a listener that it calls.
      let settle!: (outcome: Promise<boolean>) => void;
      this.#outcome = new Promise((resolve) => (settle = resolve));
      settle(this.#run());
    }
    return (await this.#outcome) && !isRepeat;
  }

  async #run(): Promise<boolean> {
    const binder = this.#binder;
    try {
      // A caller may lock the form for as long as this takes, on its next line.
      let open: FieldBinding[] = [];
      queueMicrotask(() => (open = binder.bindings.filter(({ isLocked }) => !isLocked)));
      if (this.#saving) await this.#saving;
      for (;;) {
        if (this.isVoid) return false;
        const round = binder.round();
        const pending = binder.validate(this.model);
        const verdict = pending instanceof Promise ? await pending : pending;
        // The user has typed on, and what is written must be what was validated.
        if (this.isVoid || round !== binder.round()) continue;
        if (!binder.judge(verdict, this.#obstacles(open))) return false;
        const sent = new Map(binder.bindings.map((binding) => [binding, snapshotOf(binding.field)]));
        if (this.#save) return await this.#store(this.#save, verdict, sent);
        writeAll(this.model, verdict.changes);
        binder.written(this.model, this.model, sent, false);
        return true;
      }
    } finally {
      this.ended = true;
    }
  }

  /** What stops this commit, and need not stop the next, as the user will have been told. */
  #obstacles(open: readonly FieldBinding[]): Setback {
    const { bindings, words } = this.#binder;
    const setback = new Setback();
    for (const { field, mendable, dismiss } of bindings.flatMap(({ refusals }) => refusals)) {
      if (mendable) continue;
      setback.add(words.refused, field);
      dismiss();
    }
    if (open.some(({ isChanged, isLocked }) => isChanged && isLocked)) setback.add(words.failed);
    return setback;
  }

  async #store(save: Save<Model>, { changes }: Verdict, sent: Map<FieldBinding, unknown>): Promise<boolean> {
    const { model } = this;
    const binder = this.#binder;
    const items = new Set(binder.bindings.flatMap((binding) => binding.items));
    const round = binder.round();
    const anchor = anchorOf(binder.bindings.map(({ field }) => field));
    const ui = anchor?.ui;
    const draft = draftOf(model, changes, items);
    // A field changes its own array in place, and the user may do so during the wait.
    const written = changes.map(([keys, value]): Change => [keys, draftOf({ value }, [], items).value]);
    let done!: () => void;
    this.#saving = new Promise<void>((resolve) => (done = resolve));
    try {
      try {
        await save(draft);
      } catch (error) {
        if (!isDeliberate(error)) binder.report(error);
        if (!this.isVoid) binder.judge(undefined, Setback.of(error, binder.bindings, binder.words), round);
        // If the form has gone, or shows something else by now, the user must hear of it all the same.
        if (ui && !ui.abortSignal.aborted && (this.isVoid || !isInSight(anchor)))
          ui.notify(isDeliberate(error) ? error.message : binder.words.failed, { kind: 'error' });
        return false;
      }
      const isFrozen = written.some(([keys]) => isFrozenAt(model, keys));
      if (!isFrozen) writeAll(model, written);
      binder.written(model, isFrozen ? draftOf(model, written, items) : model, sent, this.isVoid);
      return true;
    } finally {
      done();
    }
  }
}
