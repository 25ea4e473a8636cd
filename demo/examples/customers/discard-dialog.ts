import { Button, Dialog, Label } from 'liitin/server';

/** Asks before unsaved changes are dropped. */
export class DiscardDialog extends Dialog {
  readonly #message = new Label();
  #onDiscard: (() => void) | undefined;

  constructor() {
    super({ caption: 'Discard your changes?' });
    const keep = new Button({ caption: 'Keep editing', slot: 'footer' });
    const discard = new Button({ caption: 'Discard changes', variant: 'danger', slot: 'footer' });
    keep.on('click', () => (this.open = false));
    discard.on('click', () => {
      if (this.open) this.#onDiscard?.();
      this.open = false;
    });
    this.add(this.#message, keep, discard);
  }

  ask(message: string, onDiscard: () => void): void {
    this.#message.text = message;
    this.#onDiscard = onDiscard;
    this.open = true;
  }
}
