import { ConnectionStatusElement } from '../components/connection-status/connection-status.js';
import { define } from '../model/define-element.js';

define(ConnectionStatusElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-connection-status': ConnectionStatusElement;
  }
}
