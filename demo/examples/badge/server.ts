import { Button, Extension, signal, type Ui } from 'liitin/server';
import { badge } from './contract.js';

class Badge extends Extension(badge) {}

export function expose(ui: Ui): void {
  const unread = signal(2);
  const count = (): string => (unread.value ? `${unread.value}` : '');

  const inbox = ui.expose('badge-inbox', new Button({ caption: 'Read all' }));
  inbox.on('click', () => (unread.value = 0));
  new Badge().extend(inbox).bind('text', count);

  const send = ui.expose('badge-send', new Button({ caption: 'Send one' }));
  send.on('click', () => unread.value++);

  ui.expose('badge-unread', new Badge()).bind('text', count);
}
