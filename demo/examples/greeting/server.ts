import { Label, signal, TextField, type Ui } from 'liitin/server';

// One timer for the whole server. Each page's label is bound to its signal.
const now = signal(new Date());
setInterval(() => (now.value = new Date()), 1000);

export function expose(ui: Ui): void {
  const name = ui.expose('name', new TextField({ caption: 'Your name', placeholder: 'Ada' }));
  const greeting = ui.expose('greeting', new Label({ text: 'Hello, stranger' }));
  name.on('change', ({ value }) => (greeting.text = `Hello, ${value.trim() || 'stranger'}`));

  const clock = ui.expose('clock', new Label());
  clock.bind('text', () => now.value.toLocaleTimeString('en-GB'));
}
