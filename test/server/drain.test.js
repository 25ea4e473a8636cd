import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button, memoryStore, TextField, Upload, VerticalLayout } from 'liitin/server';
import { open, Probe, show, startApp } from '../support/app.js';
import { startProxy } from '../support/proxy.js';
import { deferred, until } from '../support/until.js';

/** A page on the `old` node. Its next link goes to the new one. */
async function deploy(t, ui) {
  const store = memoryStore();
  const [old, next] = ['old', 'new'].map((node) => startApp(t, (own) => ui(own, node), { store }));
  const { url, endpoint } = await old.listen();
  const proxy = await startProxy(url);
  t.after(proxy.close);
  const page = await open(t, proxy.endpoint);
  proxy.retarget((await next.listen()).url);
  return { old, next, page, endpoint };
}

const outcome = (promise) => promise.catch(({ code }) => code);

test('running calls finish and are answered, and the others run once on the new UI, in order', async (t) => {
  const [ran, slow] = [[], deferred()];
  const { old, page } = await deploy(t, (ui, node) => {
    const field = ui.expose('field', new TextField());
    const run = async (n) => (ran.push(`${node} ${n} ${field.value}`), n === 1 && (await slow), node);
    ui.expose('it', new Probe({}, run));
  });
  const [it, field] = await Promise.all([page.subscribe('it'), page.subscribe('field')]);
  await field.setValue('a');
  const calls = [it.call('run', 1)];
  await until(() => ran.length);
  const closed = old.close();
  for (const [n, text] of [
    [2, 'ab'],
    [3, 'abc'],
  ]) {
    void field.setValue(text);
    calls.push(it.call('run', n));
  }
  await until(() => !page.client.requests.unsent.size);
  slow.resolve();
  assert.deepEqual(await Promise.all(calls), ['old', 'new', 'new']);
  await closed;
  assert.deepEqual([ran, page.errors, old.errors], [['old 1 a', 'new 2 ab', 'new 3 abc'], [], []]);
});

test('a call that had not started is refused if its target may be another component now', async (t) => {
  let clicks = 0;
  const { old, page } = await deploy(t, (ui, node) => {
    const button = new Button();
    button.on('click', () => clicks++);
    ui.expose('nested', new VerticalLayout().add(button));
    ui.expose('other', new Probe({ key: node }, () => clicks++));
  });
  const [{ children }, other] = await Promise.all([page.subscribe('nested'), page.subscribe('other')]);
  const closed = old.close();
  const refusal = { code: 'refused', message: /not run, as the UI was rebuilt first/ };
  await Promise.all([children[0].click(), other.call('run')].map((call) => assert.rejects(call, refusal)));
  await closed;
  assert.equal(clicks, 0);
});

test('at the deadline a running call has an unknown outcome, and one behind it still moves on', async (t) => {
  const ran = [];
  const { old, page } = await deploy(t, (ui, node) =>
    ui.expose('it', new Probe({}, (n) => (ran.push(`${node} ${n}`), n === 1 ? deferred() : node))),
  );
  const it = await page.subscribe('it');
  const stuck = outcome(it.call('run', 1));
  await until(() => ran.length);
  const closed = old.close({ drainMs: 50 });
  assert.deepEqual(await Promise.all([stuck, it.call('run', 2), closed]), [
    'outcome-unknown',
    'new',
    undefined,
  ]);
  assert.deepEqual(ran, ['old 1', 'new 2']);
});

test('a running handler still gets its answer from the page, and a large reply leaves whole', async (t) => {
  const [asked, answer] = [deferred(), deferred()];
  const { old, page } = await deploy(t, (ui) => {
    const probe = ui.expose('it', new Probe({}, async () => 'x'.repeat(await probe.client.ask('How many?'))));
  });
  const it = await page.subscribe('it');
  it.registerRpc({ ask: () => (asked.resolve(), answer) });
  const call = it.call('run');
  await asked;
  const closed = old.close({ drainMs: 60_000 });
  answer.resolve(3_000_000);
  assert.equal((await call).length, 3_000_000);
  await closed;
});

test('transfers under way finish, while the node turns new pages away and says that it is not ready', async (t) => {
  const [began, rest] = [[], deferred()];
  let received;
  const { old, page, endpoint } = await deploy(t, (ui) => {
    const upload = ui.expose('it', new Upload());
    upload.receive(async (file) => (began.push('up'), await rest, (received = String(await file.bytes()))));
    upload.caption = upload.resource('slow.txt', async function* () {
      yield 'first ';
      await rest;
      yield 'last';
    });
  });
  const it = await page.subscribe('it');
  const status = async (path) => (await fetch(endpoint + path)).status;
  assert.equal(await status('/ready'), 200);
  // The proxy leads to the new node by now, which passes both on.
  const [download, upload] = [await fetch(it.state.caption), it.upload(new File(['whole'], 'a.txt'))];
  await until(() => began.length);
  const closed = old.close({ drainMs: 60_000 });
  assert.deepEqual([await status('/ready'), await status('/socket.io/?EIO=4&transport=polling')], [503, 503]);
  rest.resolve();
  await Promise.all([upload, closed]);
  assert.deepEqual([await download.text(), received], ['first last', 'whole']);
});

test('a wrong deadline is refused, and the app goes on', async (t) => {
  const { app, handle } = await show(t, new Probe());
  await assert.rejects(app.close({ drainMs: -1 }), /drainMs is -1/);
  assert.equal(await handle.call('echo', 1), 1);
});

test('stats count calls, errors, bytes and backlog', async (t) => {
  const probe = new Probe();
  const app = startApp(t, (ui) => ui.expose('it', probe));
  const page = await open(t, (await app.listen()).endpoint);
  const it = await page.subscribe('it');
  const before = app.stats();
  await it.call('echo', 'ä'.repeat(5000));
  await outcome(it.call('add', 'wrong'));
  const after = app.stats();
  const [calls, errors, ...bytes] = ['calls', 'errors', 'bytesReceived', 'bytesSent'].map(
    (key) => after[key] - before[key],
  );
  assert.deepEqual([calls, errors, ...bytes.map((count) => Math.floor(count / 1000))], [2, 1, 10, 10]);

  page.client.pause();
  probe.client.nag('x'.repeat(20_000));
  assert.ok(app.stats().backlogBytes > 20_000);
  it.registerRpc({ nag() {} });
  page.client.start();
  await until(() => app.stats().backlogBytes < 5000);
});
