import { createApp, Label, signal, TextField } from 'liitin/server';
import { examples } from './examples/index.js';
import { Counter } from './server/counter.js';

// One timer for the whole server. Each page's label is bound to its signal.
const now = signal(new Date());
setInterval(() => (now.value = new Date()), 1000);

const app = createApp({
  static: new URL('./public', import.meta.url),
  ui(ui) {
    const name = ui.expose('name', new TextField({ caption: 'Your name', placeholder: 'Ada' }));
    const greeting = ui.expose('greeting', new Label({ text: 'Hello, stranger' }));
    name.on('change', ({ value }) => (greeting.text = `Hello, ${value.trim() || 'stranger'}`));

    ui.expose('counter', new Counter());
    ui.expose('clock', new Label()).bind('text', () => now.value.toLocaleTimeString('en-GB'));

    for (const expose of examples) expose(ui);
  },
});

const { url } = await app.listen({ port: Number(process.env.PORT ?? 3000) });
console.log(`The Liitin demo is at ${url}`);
