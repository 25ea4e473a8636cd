import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import fc from 'fast-check';
import { Button, Label, LiitinError, TextField, VerticalLayout } from 'liitin/server';
import { openUi } from 'liitin/testing';
import { WebSocket } from 'ws';
import { census, open, Probe, show, startApp } from '../support/app.js';
import { check } from '../support/random.js';
import { rawClient } from '../support/raw.js';
import { until } from '../support/until.js';

const probeUi = (ui) => ui.expose('it', new Probe());

test('what is disabled, hidden or detached, itself or by an ancestor, refuses calls, events and edits', async (t) => {
  for (const [block, message] of [
    [(probe) => (probe.disabled = true), /disabled/],
    [(probe) => (probe.parent.parent.disabled = true), /disabled/],
    [(probe) => (probe.hidden = true), /hidden/],
    [(probe) => (probe.parent.parent.hidden = true), /hidden/],
    [(probe) => probe.parent.parent.clear(), /detached/],
  ]) {
    const probe = new Probe();
    probe.on('picked', assert.fail);
    const handle = (await show(t, new VerticalLayout().add(new VerticalLayout().add(probe)))).handle.find(
      'x-probe',
    );
    block(probe);
    const requests = [
      handle.call('add', { step: 1 }),
      handle.emit('picked', { id: 1 }),
      handle.edit('note', 'x'),
    ];
    await Promise.all(requests.map((request) => assert.rejects(request, { code: 'refused', message })));
    assert.deepEqual([probe.count, probe.note], [0, '']);
  }
});

test('a read-only field refuses an edit, and hands the text back', async (t) => {
  const { handle } = await show(t, new TextField({ readOnly: true, value: 'fixed' }));
  await assert.rejects(handle.setValue('other'), { code: 'refused', value: 'other' });
  assert.equal(handle.state.value, 'fixed');
});

test('of two clicks in one message, the second meets the button that the first disabled', async (t) => {
  const button = new Button();
  let runs = 0;
  button.on('click', () => (runs++, (button.disabled = true)));
  const { handle } = await show(t, button);
  await Promise.all([handle.click(), assert.rejects(handle.click(), { code: 'refused' })]);
  assert.equal(runs, 1);
});

test('unknown ids, ids of another UI, and names that reach prototypes are refused', async (t) => {
  const app = startApp(t, probeUi);
  const { url } = await app.listen();
  const owner = await (await open(t, app)).subscribe('it');
  const raw = await rawClient(t, url);
  let id = 0;
  const code = async (op, ...rest) => (await raw.ask([op, ++id, ...rest]))[2];
  assert.equal(await code(1, 1, 'add', { step: 1 }), 'refused');
  const node = await code(4, 'it');
  assert.equal(await code(1, 999, 'add', { step: 1 }), 'refused');
  for (const name of ['__proto__', 'constructor', 'toString', 'registerRpc', 'attach', 'change', 'nag']) {
    assert.equal(await code(4, name), 'unknown-name');
    for (const op of [1, 6, 7]) assert.equal(await code(op, node, name, 'x'), 'refused');
  }
  for (const json of [
    '{"__proto__":{"a":1}}',
    '[{"constructor":{"prototype":{"a":1}}}]',
    '{"$__proto__":1}',
    '{"$":"Function"}',
  ]) {
    assert.equal(await code(1, node, 'echo', JSON.parse(json)), 'invalid-argument');
  }
  assert.equal(await code(1, node, 'echo', { $: 'Component', v: 999 }), 'refused');
  assert.deepEqual([owner.state.count, {}.a, app.errors], [0, undefined, []]);
});

test('malformed packets end their own link at most', async (t) => {
  const app = startApp(t, probeUi);
  const { url, endpoint } = await app.listen();
  const bystander = await (await open(t, endpoint)).subscribe('it');
  const packets = [
    '2["m"]',
    '2["m",1,0,"x"]',
    '2["m",1,0,[null]]',
    '2["m",-1,0,[]]',
    '2["m",1,0,[[99,1]]]',
    '2["m",5,0,[]]',
    '2{',
    '9',
    '2[{}]',
    '0{}',
    '2/other,["m",0,0]',
    '21["m",0,0]',
    `2["m",1,0,${'['.repeat(1e5)}${']'.repeat(1e5)}]`,
    Buffer.of(1, 2),
  ];
  for (const packet of packets) {
    const raw = await rawClient(t, url);
    raw.socket.io.engine.write('2["error"]');
    raw.socket.io.engine.write(packet);
    await until(() => raw.closed);
  }
  for (const auth of [{ received: 'x' }, { secret: {} }, { token: 7 }]) {
    assert.equal((await rawClient(t, url, auth)).goodbye.failure[0], 'invalid-argument');
  }
  await bystander.call('add', { step: 1 });
  assert.deepEqual([bystander.state.count, app.errors], [1, []]);
});

test('the server survives any sequence of operations', async (t) => {
  const app = startApp(t, (ui) => [probeUi(ui), ui.expose('make', async () => new Probe())]);
  const name = fc.constantFrom('it', 'make', 'add', 'echo', 'note', 'picked');
  const operation = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(fc.constantFrom(1, 6, 7), fc.nat(5), fc.nat(3), name, fc.jsonValue()) },
    { weight: 8, arbitrary: fc.tuple(fc.constant(4), fc.nat(5), name) },
    { weight: 4, arbitrary: fc.tuple(fc.constantFrom(2, 5, 8), fc.nat(5)) },
    fc.array(fc.oneof(fc.nat(9), fc.jsonValue())),
  );
  await check(
    fc.asyncProperty(fc.array(fc.tuple(fc.array(operation, { maxLength: 4 }), fc.nat(9))), async (frames) => {
      const link = app.gateway.accept(
        { welcome() {}, write: JSON.parse, end() {} },
        { version: 1, received: 0, issued: 0 },
        {},
      );
      for (const [index, [operations, received]] of frames.entries()) {
        await new Promise(setImmediate);
        link.frame(JSON.parse(JSON.stringify([index + 1, received, operations])));
      }
      link.closed(true);
      assert.deepEqual([census(app), app.errors], [{ uis: 0, components: 0 }, []]);
    }),
    500,
  );
});

test('Origin is enforced on WebSocket and on every polling request', async (t) => {
  const { url } = await startApp(t, probeUi, { origins: ['https://Friend.example:443/'] }).listen();
  const socketUrl = `${url}/liitin/socket.io/?EIO=4&transport=`;
  const upgrades = (headers) => {
    const socket = new WebSocket(`${socketUrl}websocket`, { headers });
    return once(socket, 'open').then(
      () => (socket.terminate(), true),
      () => false,
    );
  };
  for (const [headers, allowed] of [
    [{}, true],
    [{ origin: url }, true],
    [{ origin: 'https://friend.example' }, true],
    [{ origin: 'https://public.example', 'x-forwarded-host': 'public.example' }, true],
    [{ origin: 'https://public.example', 'sec-fetch-site': 'same-origin' }, true],
    [{ origin: 'http://friend.example' }, false],
    [{ origin: 'https://friend.example.evil.example' }, false],
    [{ origin: 'http://127.0.0.1:1' }, false],
    [{ origin: 'null' }, false],
    [{ 'sec-fetch-site': 'cross-site' }, false],
  ]) {
    const polls = (await fetch(`${socketUrl}polling`, { headers })).ok;
    assert.deepEqual([await upgrades(headers), polls], [allowed, allowed], JSON.stringify(headers));
  }
  const { sid } = JSON.parse((await (await fetch(`${socketUrl}polling`)).text()).slice(1));
  const post = await fetch(`${socketUrl}polling&sid=${sid}`, {
    method: 'POST',
    body: '40',
    headers: { origin: 'https://evil.example' },
  });
  assert.deepEqual([post.status, (await fetch(`${socketUrl}polling&j=0`)).status], [403, 403]);
});

test('authenticate runs on every connect and resume, with a token asked for each time', async (t) => {
  const seen = [];
  const authenticate = async ({ token, headers }) => {
    seen.push(`${token} ${headers.cookie}`);
    if (token === 't3') throw new LiitinError('unauthorized', 'Your session has expired.');
    if (!token) throw new Error('secret');
    return { id: 7, token };
  };
  const app = startApp(t, probeUi, { authenticate });
  const { endpoint } = await app.listen();
  let count = 0;
  const page = await open(t, endpoint, { token: async () => `t${++count}`, headers: { Cookie: 'a=1' } });
  const handle = await page.subscribe('it');
  page.client.start();
  await page.idle();
  assert.deepEqual([app.uis.length, app.uis[0].user], [1, { id: 7, token: 't2' }]);
  page.client.start();
  await assert.rejects(handle.call('add', { step: 1 }), {
    code: 'unauthorized',
    message: 'Your session has expired.',
  });
  assert.deepEqual([page.status, seen], ['failed', ['t1 a=1', 't2 a=1', 't3 a=1']]);
  await assert.rejects(
    openUi(endpoint),
    ({ code, message }) => code === 'unauthorized' && !message.includes('secret'),
  );
});

test('a UI is resumed only with its secret, and by the same user', async (t) => {
  const app = startApp(t, probeUi, { authenticate: ({ token }) => ({ name: token }) });
  const { url } = await app.listen();
  const owner = await rawClient(t, url, { token: 'ada' });
  const { secret } = owner.welcome;
  await owner.ask([8, 1]);
  assert.ok(Buffer.from(secret, 'base64url').length >= 16);
  for (const auth of [
    { token: 'eve', secret },
    { token: 'ada', secret: 'guess' },
  ]) {
    assert.notEqual((await rawClient(t, url, auth)).welcome.secret, secret);
  }
  assert.deepEqual(await owner.ask([8, 2]), [2, 2]);
  assert.equal((await rawClient(t, url, { token: 'ada', secret })).welcome.secret, secret);
  await until(() => owner.closed);
});

test('ui.close() sends the last state and reply, runs nothing more, and is final', async (t) => {
  const app = startApp(t, (ui) => {
    const label = ui.expose('label', new Label());
    ui.expose('it', new Probe({}, async () => ((label.text = 'Signed out'), ui.close(), 'bye')));
  });
  const page = await open(t, (await app.listen()).endpoint);
  const [label, handle] = [await page.subscribe('label'), await page.subscribe('it')];
  const [result] = await Promise.all([handle.call('run'), assert.rejects(handle.call('add', { step: 1 }))]);
  assert.deepEqual(
    [result, label.state.text, handle.state.count, page.status],
    ['bye', 'Signed out', 0, 'failed'],
  );
  assert.deepEqual(
    [page.errors.map(({ code }) => code), census(app)],
    [['closed'], { uis: 0, components: 0 }],
  );
});

test('a page that was offline at ui.close() gets no new UI', async (t) => {
  const { app, page } = await show(t, new Probe());
  page.client.pause();
  app.uis[0].close();
  page.client.start();
  await page.idle();
  assert.deepEqual([page.errors.map(({ code }) => code), app.uis.length], [['closed'], 1]);
});

test('a client of another protocol version is told so', async (t) => {
  const app = startApp(t, probeUi);
  const { goodbye } = await rawClient(t, (await app.listen()).url, { version: 2 });
  assert.deepEqual([goodbye.failure[0], goodbye.retry, app.uis], ['version-mismatch', false, []]);
  assert.match(goodbye.failure[1], /version 2, and the server 1/);
});
