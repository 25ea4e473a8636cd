import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startChat } from '../support/chat.js';
import { startProxy } from '../support/proxy.js';
import { clientScript, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();

const sharing = (path) => `<script type="module">
  import { connect } from '/liitin/client.js';
  import { Manager } from '${path}/socket.io.esm.min.js';
  window.manager = new Manager({ path: '${path}', transports: ['websocket'], reconnectionDelay: 50 });
  window.chat = manager.socket('/chat');
  window.connect = connect;
  connect({ manager });
</script>`;

async function start(t, { share = true, path = '/socket.io', ...ioOptions } = {}) {
  const chat = await startChat(t, { path, ...ioOptions });
  const html = `<!doctype html>${clientScript()}${share ? sharing(path) : ''}<lt-outlet connect="it"></lt-outlet>`;
  chat.web.get('/', (_, response) => response.send(html));
  const app = chat.addApp();
  const proxy = await startProxy(chat.url, { latency: 40 });
  t.after(proxy.close);
  const [sockets, failures] = [[], []];
  const page = await visit(t, `${proxy.url}/sign-in/ada`, (tab) =>
    tab
      .on('websocket', (socket) => sockets.push(new URL(socket.url()).pathname))
      .on('response', (response) => response.status() === 404 && failures.push(response.url())),
  );
  await page.getByText('Hello ada').waitFor();
  const say = (text) => page.evaluate((words) => window.chat.emitWithAck('say', words), text);
  const count = async () => {
    const { clicks } = chat;
    await page.getByRole('button').click();
    await page.idle();
    assert.equal(chat.clicks, clicks + 1);
  };
  return { chat, app, proxy, page, sockets, failures, say, count };
}

test("client.js goes straight to the application's server, with the session's cookie", async (t) => {
  const { page, sockets, failures, count } = await start(t, { share: false, path: '/real/time' });
  await count();
  const missed = failures.filter((url) => !url.endsWith('favicon.ico'));
  assert.deepEqual([sockets, missed, await page.errors()], [['/real/time/'], [], []]);
});

test('the chat and the UI share one WebSocket, and either closes without the other', async (t) => {
  const { chat, app, page, sockets, say, count } = await start(t);
  assert.equal(await say('one'), 'Heard one');

  await page.evaluate(() => void window.chat.disconnect());
  await count();
  await page.evaluate(() => void window.chat.connect());

  await page.evaluate(() => window.connect().close());
  assert.deepEqual([app.stats().uis, await say('two')], [0, 'Heard two']);
  await page.evaluate(() => void window.connect());
  await page.live('lt-outlet');
  await count();

  await app.close();
  assert.equal(await say('three'), 'Heard three');
  const next = chat.addApp();
  await until(() => next.stats().uis);
  await page.live('lt-outlet');
  await count();
  assert.deepEqual(sockets, ['/socket.io/']);
});

test('new tokens and ended UIs amid typing never cost the chat its connection, or the field a key', async (t) => {
  const { chat, app, page, sockets, say } = await start(t);
  const text = 'the quick brown fox jumps over the lazy dog';
  await page.getByLabel('Text').focus();
  for (const [at, key] of [...text].entries()) {
    await page.keyboard.type(key);
    if (at % 4 === 1) await page.evaluate((token) => void window.connect({ token }), `token ${at}`);
    if (at % 15 === 14) await page.idle();
  }
  await page.idle();
  assert.deepEqual([chat.text.value, app.uis.length], [text, 1]);

  app.uis[0].close();
  await page.keyboard.type(' and on');
  await page.locator('lt-outlet:state(failed)').waitFor({ state: 'attached' });
  assert.deepEqual([await say('hi'), sockets], ['Heard hi', ['/socket.io/']]);
});

for (const connectionStateRecovery of [undefined, {}]) {
  test(`after cuts both come back, and each click runs once${connectionStateRecovery ? ', with state recovery' : ''}`, async (t) => {
    const { chat, app, proxy, page, say } = await start(t, { connectionStateRecovery });
    for (let cuts = 0; cuts < 4; cuts++) {
      await page.getByRole('button').click();
      proxy.cut();
      await page.getByRole('button').click();
      await page.idle();
    }
    assert.deepEqual([chat.clicks, app.uis.length, await page.errors()], [8, 1, []]);
    await until(() => page.evaluate(() => window.chat.connected));
    assert.deepEqual([await say('hi'), chat.io.of('/liitin').sockets.size], ['Heard hi', 1]);
  });
}
