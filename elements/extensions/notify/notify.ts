import { notify } from '../../../shared/extensions/notify.js';
import { NotificationsElement } from './notifications.js';
import { Mixin } from '../../model/mixin.js';

/** One for the page, however many servers it has. What it shows outlives the UI that asked. */
let notifications: NotificationsElement | undefined;

/** Shows what the server gives to `ui.notify`. */
export class NotifyMixin extends Mixin(notify) {
  /** Dismisses each notification that is shown, by the server's id. */
  readonly #shown = new Map<number, () => void>();

  constructor() {
    super();
    this.registerRpc({
      show: ({ id, text, ...options }) => {
        notifications ??= document.createElement(NotificationsElement.tag);
        this.#shown.set(
          id,
          notifications.show(text, options, () => this.#shown.delete(id)),
        );
      },
      dismiss: (id) => this.#shown.get(id)?.(),
    });
  }
}
