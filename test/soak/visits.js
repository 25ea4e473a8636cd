import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { openUi } from 'liitin/testing';
import { WebSocket } from 'ws';
import { until } from '../support/until.js';

const AT_ONCE = 25;
const HANDSHAKE = '/liitin/socket.io/?EIO=4&transport=';
const hello = (version = 1) => `40${JSON.stringify({ version, received: 0, issued: 0 })}`;

/** Where a page would dial again, `openUi` gives up, and on a busy machine a first attempt can time out. */
function open(origin, options) {
  return openUi(`${origin}/liitin`, options).catch((error) =>
    error.code === 'unreachable' ? open(origin, options) : Promise.reject(error),
  );
}

async function fillIn(origin, text) {
  const page = await open(origin);
  const [form, exchange] = await Promise.all([page.subscribe('form'), page.subscribe('exchange')]);
  await exchange.call('take', 0);
  await form.children[0].setValue(text).catch((error) => assert.equal(error.code, 'closed'));
  return page;
}

/** Opens a WebSocket, sends `packets`, waits for any `lastWord` from the server, and drops the connection. */
async function abort(origin, packets, lastWord) {
  const socket = new WebSocket(`${origin}${HANDSHAKE}websocket`);
  const heard = [];
  socket.on('message', (data) => heard.push(String(data)));
  await once(socket, 'open');
  for (const packet of packets) await new Promise((resolve) => socket.send(packet, resolve));
  if (lastWord) await until(() => heard.some((packet) => packet.includes(lastWord)));
  socket.terminate();
}

/** The ways in which a UI comes and goes. */
const stays = [
  async function closes({ webSocket }) {
    await (await fillIn(webSocket, 'Ada')).close();
  },
  async function closesWhilePolling({ polling }) {
    await (await fillIn(polling, 'Ada')).close();
  },
  async function vanishes({ webSocket }) {
    (await fillIn(webSocket, 'Ada')).client.pause();
  },
  async function logsOut({ webSocket }) {
    const page = await fillIn(webSocket, 'log out');
    await until(() => page.status === 'failed');
  },
  function leavesAtTheWelcome({ webSocket }) {
    return abort(webSocket, [hello()], 'welcome');
  },
];

/** The ways in which a handshake stops short. */
const aborts = [
  async function inTheRequest({ webSocket }) {
    const socket = connect(new URL(webSocket).port, '127.0.0.1');
    await new Promise((resolve) => socket.write(`GET ${HANDSHAKE}websocket HTTP/1.1\r\n`, resolve));
    socket.resetAndDestroy();
  },
  function beforeTheHello({ webSocket }) {
    return abort(webSocket, []);
  },
  function duringAuthentication({ webSocket }) {
    return abort(webSocket, [hello()]);
  },
  function ofAnotherVersion({ webSocket }) {
    return abort(webSocket, [hello(0)], 'goodbye');
  },
  function withAWrongToken({ webSocket }) {
    return assert.rejects(open(webSocket, { token: 'wrong' }), { code: 'unauthorized' });
  },
  async function afterOnePoll({ polling }) {
    await (await fetch(`${polling}${HANDSHAKE}polling`)).text();
  },
];

/** Has `count` UIs come and go, with an aborted handshake after every other one. */
export async function comeAndGo({ origins, random, count }, tally) {
  let next = 0;
  const lane = async () => {
    while (next < count) {
      const abortsToo = next++ % 2;
      await stays[random(stays.length)](origins);
      tally.uis++;
      if (!abortsToo) continue;
      await aborts[random(aborts.length)](origins);
      tally.aborted++;
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, lane));
}
