// One node of the cluster. It notes in a file what it runs, which is a witness apart from Redis and the pages.
import { appendFileSync } from 'node:fs';
import { setTimeout as wait } from 'node:timers/promises';
import { redisStore } from 'liitin/redis';
import { Button, createApp, TextField, Upload, VerticalLayout } from 'liitin/server';
import { Probe } from '../../support/app.js';
import { CONTENT } from './content.js';

const { PORT, REDIS_URL, JOURNAL, PAGES } = process.env;
const note = (line) => appendFileSync(JOURNAL, `${line}\n`);

const app = createApp({
  static: PAGES,
  store: redisStore({ url: REDIS_URL, timeoutMs: 20_000 }),
  authenticate: ({ token = 'browser' }) => token,
  onError: (error) =>
    error.code === 'cancelled' || note(`error ${String(error.stack).replaceAll('\n', ' ')}`),
  async ui(ui) {
    const clicks = await ui.persistent('clicks', []);
    const click = async (n) => {
      note(`ran ${ui.user} ${n}`);
      await wait(n % 20);
      // Not awaited: the reply must wait for them all the same.
      void clicks.update((all) => [...all, n]);
      void total.update((count) => count + 1);
    };
    const field = ui.expose('field', new TextField({ caption: 'Text' }));
    const nested = new Button({ caption: 'Nested' });
    nested.on('click', ({ clientX }) => click(clientX));
    ui.expose('layout', new VerticalLayout().add(nested));
    ui.expose('button', new Button({ caption: 'Click' })).on('click', ({ clientX }) => click(clientX));

    const upload = ui.expose('upload', new Upload());
    upload.receive(async (file) => CONTENT.equals(await file.bytes()) && note(`uploaded ${file.name}`));

    const actions = {
      increment: () => total.update((count) => count + 1),
      report: () => ({ text: field.value, clicks: clicks.value, port: PORT }),
    };
    const probe = ui.expose('probe', new Probe({}, (action) => actions[action]()));
    probe.bind('count', () => total.value);
    probe.data = probe.resource('content.bin', async function* () {
      yield CONTENT.subarray(0, 1000);
      await wait(100);
      yield CONTENT.subarray(1000);
    });
    field.on('change', ({ value }) => (field.description = `${value.length} characters`));
  },
});
const total = await app.shared('total', 0);
await app.listen({ port: Number(PORT) });
// With no `exit`, the process ends only if `close` leaves nothing open.
process.once('SIGTERM', () => app.close({ drainMs: 20_000 }));
