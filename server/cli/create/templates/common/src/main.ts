import { createApp, Label, TextField } from 'liitin/server';
import { Badge } from './server/badge.js';
import { Counter } from './server/counter.js';

const app = createApp({
  static: new URL('../public', import.meta.url),
  bundle: new URL('../dist/client', import.meta.url),
  // The origins of other sites whose pages may connect, such as 'http://localhost:5173'.
  origins: [],
  // Runs once for each open page.
  ui(ui) {
    const name = ui.expose('name', new TextField({ caption: 'Name' }));
    const greeting = ui.expose('greeting', new Label({ text: 'Hello' }));
    name.on('change', ({ value }) => (greeting.text = `Hello ${value}`));

    const counter = ui.expose('counter', new Counter({ caption: 'Clicks' }));
    new Badge({ text: 'New' }).extend(counter);
  },
});

const { url } = await app.listen({ port: Number(process.env.PORT ?? 3000), host: process.env.HOST });
console.log(`Listening on ${url}`);
process.once('SIGTERM', () => app.close());
