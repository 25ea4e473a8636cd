import { NotificationsElement } from '../components/notifications.js';
import { define } from '../define-element.js';
import { NotifyMixin } from '../extensions/notify.js';

define(NotificationsElement);
define(NotifyMixin);

declare global {
  interface HTMLElementTagNameMap {
    'lt-notifications': NotificationsElement;
  }
}
