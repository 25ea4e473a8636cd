// The fixture holds the WebSocket payloads of one visit, between the first release's client and its server.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as liitin from 'liitin/server';
import { openUi } from 'liitin/testing';
import { WebSocket, WebSocketServer } from 'ws';
import { startApp } from '../support/app.js';
import { exchangeApp, exchangeVisit } from '../support/exchange.js';
import { until } from '../support/until.js';

const exchange = JSON.parse(readFileSync('test/fixtures/exchange-protocol-1.json', 'utf8'));
const TYPE = 10;

const saidBy = (side) => exchange.filter(([who]) => who === side).map(([, packet]) => packet);
const operationsOf = (packets) =>
  packets
    .filter((packet) => packet.startsWith('42["m"'))
    .flatMap((packet) => JSON.parse(packet.slice(2))[3] ?? []);
/** Leaves out the frames that only acknowledge, whose number depends on timing. */
const telling = (packets) => packets.filter((packet) => !packet.startsWith('42["m",0'));

/** Says one side's lines, each when the other has said as much as it had in the recording. */
async function play(side, socket) {
  const heard = [];
  socket.on('message', (data) => heard.push(String(data)));
  const due = [];
  for (const [who, packet] of exchange) {
    if (who !== side) due.push(packet);
    else await until(() => telling(heard).length >= telling(due).length).then(() => socket.send(packet));
  }
  await until(() => telling(heard).length >= telling(due).length);
  return heard;
}

test("the server answers a released page as the released server did, and has all its elements' members", async (t) => {
  const app = startApp(t, exchangeApp(liitin).ui);
  const socket = new WebSocket(`${(await app.listen()).endpoint}/socket.io/?EIO=4&transport=websocket`);
  t.after(() => socket.terminate());
  const [now, then] = [await play('page', socket), saidBy('server')].map(operationsOf);

  const isType = ([op]) => op === TYPE;
  assert.deepEqual(...[now, then].map((operations) => operations.filter((operation) => !isType(operation))));
  for (const [, id, tag, members, defaults] of then.filter(isType)) {
    const [, , ownTag, ownMembers, ownDefaults] = now.filter(isType)[id];
    assert.deepEqual([ownTag, members.filter((member) => !ownMembers.includes(member))], [tag, []]);
    assert.deepEqual({ ...ownDefaults, ...defaults }, ownDefaults);
  }
  assert.equal(app.stats().uis, 0);
});

test('the client says to a released server what the released client did', async (t) => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  t.after(() => server.close());
  await once(server, 'listening');
  const heard = once(server, 'connection').then(([socket]) => play('server', socket));

  const page = await openUi(`http://127.0.0.1:${server.address().port}/liitin`);
  assert.deepEqual(await exchangeVisit(page), ['Hello Ada', '']);
  assert.deepEqual(operationsOf(await heard), operationsOf(saidBy('page')));
});
