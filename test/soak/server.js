// The server of the soak test. It has a process to itself, so that the heap holds nothing of the clients.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Component, createApp, Label, signal, TextField, VerticalLayout } from 'liitin/server';
import { LiitinError } from 'liitin/shared';
import { callInTurn, exchange, Ledger } from './ledger.js';

class Exchange extends Component(exchange) {
  constructor() {
    super();
    const ledger = new Ledger();
    this.registerRpc({
      take: (number) => (this.taken++, ledger.take(number)),
      give: (count) => callInTurn(count, (number) => this.client.take(number)),
      audit: (expected) => ledger.audit(expected),
    });
  }
}

// It outlives every UI, and would keep any whose binding was not ended.
const motto = signal('Hello');
let [made, errors] = [0, 0];

const options = {
  async authenticate({ token }) {
    await nextTurn();
    if (token === 'wrong') throw new LiitinError('unauthorized', 'Wrong token.');
    return { id: token };
  },
  ui(ui) {
    made++;
    const [field, label] = [new TextField(), new Label()];
    label.bind('text', () => `${motto.value} ${field.value}`);
    label.description = label.resource('note.txt', 'A note');
    field.on('change', ({ value }) => value === 'log out' && ui.close());
    ui.expose('form', new VerticalLayout().add(field, label));
    ui.expose('exchange', async () => new Exchange());
  },
  onError: (error) => (errors++, console.error(error)),
};

async function listen(app, { webSocket }) {
  const server = createServer();
  app.attach(server);
  // Upgrades now arrive as plain requests, as through a proxy that does not know of them.
  if (!webSocket) server.removeAllListeners('upgrade');
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

const apps = { patient: createApp(options), hasty: createApp({ ...options, limits: { graceMs: 1000 } }) };
const origins = {};
for (const [name, app] of Object.entries(apps)) {
  origins[name] = {
    webSocket: await listen(app, { webSocket: true }),
    polling: await listen(app, { webSocket: false }),
  };
}

process.on('disconnect', () => process.exit());
process.on('message', () => {
  const total = (key) => Object.values(apps).reduce((sum, app) => sum + app.stats()[key], 0);
  const handles = process.getActiveResourcesInfo().filter((kind) => /^(Timeout|TCPSocketWrap)$/.test(kind));
  globalThis.gc();
  const heap = process.memoryUsage().heapUsed;
  process.send({
    uis: total('uis'),
    components: total('components'),
    handles: handles.length,
    heap,
    made,
    errors,
  });
});
process.send(origins);
