import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { createApp, Label } from 'liitin/server';
import { openUi } from 'liitin/testing';
import { Server, Socket } from 'socket.io';
import { io as connect } from 'socket.io-client';
import { open, startApp } from '../support/app.js';
import { startChat } from '../support/chat.js';
import { rawClient } from '../support/raw.js';
import { until } from '../support/until.js';

const handshake = (base) => fetch(`${base}/socket.io/?EIO=4&transport=polling`);
const guest = (t, { url }, options) => rawClient(t, `${url}/liitin`, {}, { path: '/socket.io/', ...options });
const greetingOf = async (page) => (await page.subscribe('it')).children[0].state.text;

test('socket options reach the server that Liitin makes, and authenticate gets its socket', async (t) => {
  let given;
  const socket = { pingInterval: 10_000, transports: ['polling'] };
  const app = startApp(t, () => {}, { socket, authenticate: (argument) => void (given = argument) });
  const { endpoint } = await app.listen();
  const { pingInterval, pingTimeout } = JSON.parse((await (await handshake(endpoint)).text()).slice(1));
  assert.deepEqual([pingInterval, pingTimeout], [10_000, 15_000]);

  await open(t, endpoint, { headers: { 'x-team': 'blue' } });
  assert.ok(given.socket instanceof Socket);
  assert.deepEqual(
    [given.socket.request.headers['x-team'], given.socket.conn.transport.name],
    ['blue', 'polling'],
  );
});

test('options that could not work are refused by name', (t) => {
  const ui = () => {};
  assert.throws(() => createApp({ ui, socket: { path: '/ws' } }), /socket\.path .* \{ io \}/);
  assert.throws(() => createApp({ ui, socket: 5 }), /socket must hold options/);

  const server = createServer();
  const io = new Server(server);
  assert.throws(() => startApp(t, ui).attach(server, io), /Write attach\(server, \{ io \}\)/);
  assert.throws(() => startApp(t, ui).attach(server, { io: io.of('/chat') }), /no Socket.IO server/);
  assert.throws(() => startApp(t, ui).attach(server, { io: new Server() }), /no Socket.IO server on HTTP/);
  assert.throws(() => startApp(t, ui, { socket: {} }).attach(server, { io }), /Give those options to io/);
  startApp(t, ui).attach(server, { io });
  assert.throws(() => startApp(t, ui).attach(server, { io }), /another app has the namespace "\/liitin"/);
});

test("a test's page in the same process has a socket only if it is given one", async (t) => {
  const app = startApp(t, (ui) => ui.expose('it', new Label({ text: ui.user })), {
    authenticate: ({ socket }) => socket.request.session.user,
  });
  const page = await open(t, app, { socket: { request: { session: { user: 'ada' } } } });
  assert.equal((await page.subscribe('it')).state.text, 'ada');
  await assert.rejects(openUi(app), { code: 'unauthorized' });
  assert.match(app.errors[0].message, /Pass openUi\(app, \{ socket \}\)/);
});

for (const path of ['/socket.io', '/real/time', '/liitin/socket.io']) {
  test(`with the application's server at ${path}, the session's user reaches authenticate`, async (t) => {
    const chat = await startChat(t, { path });
    chat.addApp();
    assert.equal(
      await greetingOf(await open(t, chat.endpoint, { headers: await chat.signIn('ada') })),
      'Hello ada',
    );
    await assert.rejects(openUi(chat.endpoint), { code: 'unauthorized', message: 'Sign in first.' });
  });
}

test("no page comes in past the application's middleware, or from another origin", async (t) => {
  const chat = await startChat(t, { cors: { origin: '*' } });
  const app = chat.addApp({ origins: ['https://listed.example'] });
  const headers = await chat.signIn('ada');
  const from = (origin) => guest(t, chat, { extraHeaders: { ...headers, origin } });
  assert.ok((await from('https://listed.example')).welcome);
  await assert.rejects(openUi(chat.endpoint, { headers: { ...headers, origin: 'https://other.example' } }), {
    code: 'unauthorized',
    message: /`origins`/,
  });

  assert.equal((await handshake(chat.endpoint)).status, 404);
  assert.equal((await rawClient(t, chat.url, {}, { extraHeaders: headers })).welcome, undefined);
  chat.io.of('/liitin').use((_, next) => next(new Error('Not today.')));
  await assert.rejects(openUi(chat.endpoint, { headers }), { code: 'unauthorized', message: 'Not today.' });
  assert.equal(app.uis.length, 1);
});

test("an edit too large for the application's server is refused, and the link stays", async (t) => {
  const chat = await startChat(t, { maxHttpBufferSize: 20_000 });
  chat.addApp();
  const page = await open(t, chat.endpoint, { headers: await chat.signIn('ada') });
  const [, text] = (await page.subscribe('it')).children;
  const [first] = chat.io.of('/liitin').sockets.keys();
  const outcomes = new Set();
  for (let length = 19_850; length < 20_000; length++)
    outcomes.add(
      await text.setValue('x'.repeat(length)).then(
        () => 'taken',
        ({ code }) => code,
      ),
    );
  assert.deepEqual(
    [[...outcomes], [...chat.io.of('/liitin').sockets.keys()]],
    [['taken', 'too-large'], [first]],
  );
});

test('a closed app leaves the chat running, and another can take its place and its pages', async (t) => {
  const chat = await startChat(t, { connectionStateRecovery: {} });
  const app = chat.addApp();
  const talk = connect(`${chat.url}/chat`, { reconnection: false });
  t.after(() => talk.disconnect());
  const page = await open(t, chat.endpoint, { headers: await chat.signIn('ada') });
  await greetingOf(page);
  await until(() => talk.connected);

  await app.close();
  await until(() => page.status === 'offline');
  assert.equal(await talk.emitWithAck('say', 'bye'), 'Heard bye');
  const next = chat.addApp();
  await until(() => page.status === 'live');
  assert.deepEqual([await greetingOf(page), next.stats().uis, page.errors], ['Hello ada', 1, []]);
});

test("the app's byte counts leave out the chat's", async (t) => {
  const chat = await startChat(t);
  const app = chat.addApp();
  const raw = await guest(t, chat, { extraHeaders: await chat.signIn('ada') });
  await raw.socket.io.socket('/chat').emitWithAck('say', 'x'.repeat(10_000));
  raw.socket.emit('m', 1, 0, [[4, 1, 'it']]);
  await raw.reply(1);
  const { bytesReceived, bytesSent } = app.stats();
  assert.equal(bytesReceived, '2/liitin,["m",1,0,[[4,1,"it"]]]'.length);
  assert.ok(bytesSent > 100 && bytesSent < 10_000, String(bytesSent));
});

test('an event with more arguments than the stack holds ends only its own link', async (t) => {
  const app = startApp(t, () => {});
  const { url } = await app.listen();
  const [raw, other] = [await rawClient(t, url), await rawClient(t, url)];
  raw.socket.io.engine.write(`2["unknown"${',0'.repeat(400_000)}]`);
  await until(() => raw.closed);
  assert.deepEqual(await other.ask([8, 1]), [2, 1]);
});
