import { dialog } from '../../shared/components/dialog.js';
import { UsageError } from '../base/errors.js';
import { Container } from '../model/container.js';
import { internalsOf } from '../model/internals.js';
import type { Ui } from '../model/ui.js';

/** A loop that asks until the user agrees would otherwise spin for ever once they have left. */
const MAX_UNSEEN = 100;
const unseen = new WeakMap<object, number>();

/**
 * A modal dialog, shown while it is `open`. The user can close it unless it is `readOnly`, which fires
 * `change`. Children whose `slot` is `footer` go into its row of buttons.
 *
 * ```ts
 * const done = new Button({ caption: 'Done', slot: 'footer' });
 * const dialog = new Dialog({ caption: 'Settings' }).add(done);
 * done.on('click', () => (dialog.open = false));
 * await dialog.show(ui);
 * ```
 */
export class Dialog extends Container(dialog) {
  #closed: Promise<void> | undefined;
  /** The UI that `show` was last given, and what takes it off that again. */
  #shownIn: Ui | undefined;
  #leave: (() => void) | undefined;

  /**
   * Opens it, and resolves when it has closed or been removed, or its UI has ended. A handler that awaits this
   * is not busy meanwhile.
   *
   * @param ui Where to show it if it is in no layout. It is taken out again when it closes.
   */
  show(ui: Ui | undefined = this.#shownIn): Promise<void> {
    const internals = internalsOf(this);
    if (this.hidden) this.hidden = false;
    this.open = true;
    // A listener may have closed it again.
    if (!this.open) return Promise.resolve();
    const closed = (this.#closed ??= this.#whenClosed(ui));
    if (ui && !this.ui && !this.parent) this.#leave = internals.attachTo((this.#shownIn = ui));
    return internals.waitForUser(closed);
  }

  #whenClosed(given: Ui | undefined): Promise<void> {
    let ui = this.ui ?? given;
    let wasShown = Boolean(this.ui);
    return new Promise((resolve, reject) => {
      const finish = (): void => {
        for (const stop of stops.splice(0)) stop();
        this.#closed = undefined;
        this.#leave = void this.#leave?.();
        resolve();
      };
      // A moment later, as it may only be on its way to another place.
      const checkPlace = (): void => {
        if (!stops.length || this.ui || !(this.abortSignal.aborted || ui?.abortSignal.aborted)) return;
        const asker = ui ?? this;
        unseen.set(asker, (unseen.get(asker) ?? 0) + Number(!wasShown));
        if (unseen.get(asker)! > MAX_UNSEEN)
          reject(
            new UsageError(
              `${internalsOf(this).subject}: it is shown again and again with no UI. Stop asking when ui.abortSignal aborts.`,
            ),
          );
        // The end of a UI is no act of closing: what listeners remember as open is to open in a rebuilt one.
        if (ui?.abortSignal.aborted) finish();
        else this.open = false;
      };
      const stops = [
        internalsOf(this).on('change', ({ key = 'open', value }: { key?: string; value: unknown }) => {
          if (key === 'open' && !value) finish();
        }),
        this.on('attach', () => void ([ui, wasShown] = [this.ui, true])),
        this.on('detach', () => queueMicrotask(checkPlace)),
      ];
      if (!this.ui) setImmediate(checkPlace);
    });
  }
}
