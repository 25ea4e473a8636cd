import { NotificationsElement } from '../extensions/notify/notifications.js';
import { define } from '../model/define-element.js';
import { NotifyMixin } from '../extensions/notify/notify.js';

define(NotificationsElement);
define(NotifyMixin);

declare global {
  interface HTMLElementTagNameMap {
    'lt-notifications': NotificationsElement;
  }
}
