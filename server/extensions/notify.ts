import { notification, notify, type NotifyOptions } from '../../shared/extensions/notify.js';
import { UsageError } from '../base/errors.js';
import { validate } from '../base/validation.js';
import { Extension } from '../model/extension.js';
import { internalsOf } from '../model/internals.js';
import type { Ui } from '../model/ui.js';

class Notifier extends Extension(notify) {
  lastId = 0;
}

const notifiers = new WeakMap<Ui, Notifier>();

/** What `ui.notify` does. A UI gets the extension, and its page the code, at the first call. */
export function showNotification(ui: Ui, text: string, options?: NotifyOptions): () => void {
  const notifier = notifiers.get(ui) ?? new Notifier();
  notifiers.set(ui, notifier);
  const shown = { ...options, text, id: ++notifier.lastId };
  try {
    validate(notification, shown, 'ui.notify');
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
  notifier.extend(ui);

  // A page that leaves before it has seen a notification is no error.
  const report = (error: unknown): unknown => notifier.ui && internalsOf(notifier).report(error);
  if (notifier.ui) notifier.client.show(shown).catch(report);
  return () => void (notifier.ui && notifier.client.dismiss(shown.id).catch(report));
}
