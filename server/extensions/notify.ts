import { notification, notify, type NotifyOptions } from '../../shared/extensions/notify.js';
import { Connectable, withContract } from '../model/connectable.js';
import { asUsage } from '../base/errors.js';
import type { Session } from '../session/session.js';
import { NODE } from '../tree/brand.js';
import { addExtension, removeChild } from '../tree/tree.js';
import { validate } from '../base/validation.js';

// Not made by Extension(), whose module needs Ui, which needs this one.
class Notifier extends (withContract(notify, Connectable) as typeof Connectable<typeof notify>) {
  lastId = 0;

  remove(): this {
    if (this[NODE].parent) removeChild(this[NODE]);
    return this;
  }
}

const notifiers = new WeakMap<Session, Notifier>();

/** What `ui.notify` does. A UI gets the extension, and its page the code, at the first call. */
export function showNotification(session: Session, text: string, options?: NotifyOptions): () => void {
  const notifier = notifiers.get(session) ?? new Notifier();
  notifiers.set(session, notifier);
  const shown = { ...options, text, id: ++notifier.lastId };
  asUsage(() => validate(notification, shown, 'ui.notify'));
  if (!notifier[NODE].parent) addExtension(session.exposures.root, notifier[NODE]);

  // A page that leaves before it has seen a notification is no error.
  const report = (error: unknown): unknown => notifier.ui && session.report(error);
  if (notifier.ui) notifier.client.show(shown).catch(report);
  return () => void (notifier.ui && notifier.client.dismiss(shown.id).catch(report));
}
