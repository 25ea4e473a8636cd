import { Button, Dialog, Label } from 'liitin/server';

/** Asks before unsaved changes are dropped. */
export class DiscardDialog extends Dialog {
  readonly #message = new Label();
  #onDiscard: (() => unknown) | undefined;

  constructor() {
    super({ caption: 'Discard your changes?' });
    const keep = new Button({ caption: 'Keep editing', slot: 'footer' });
    const discard = new Button({ caption: 'Discard changes', variant: 'danger', slot: 'footer' });
    keep.on('click', () => (this.open = false));
    discard.on('click', () => {
      if (!this.open) return;
      this.open = false;
      return this.#onDiscard?.();
    });
    this.add(this.#message, keep, discard);
  }

  ask(message: string, onDiscard: () => unknown): void {
    this.#message.text = message;
    this.#onDiscard = onDiscard;
    this.open = true;
  }
}
