// What crosses the wire does not vary, so the benchmark's byte counts are checked here.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { VerticalLayout } from 'liitin/server';
import { Probe, startApp } from '../support/app.js';
import { rawClient } from '../support/raw.js';
import { until } from '../support/until.js';

const many = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Shows a component to a client that has caught up, makes a change, and returns the WebSocket payloads. */
async function payloadsOf(t, component, change) {
  const app = startApp(t, (ui) => ui.expose('it', component));
  const raw = await rawClient(t, (await app.listen()).url);
  raw.socket.on('m', (number, _, __, wantsAck) => wantsAck && raw.socket.emit('m', 0, number));
  raw.send([4, 1, 'it']);
  await until(() => raw.frames.some(([, , body]) => body === '' || Array.isArray(body)));
  await raw.ask([8, 2]);
  const payloads = [];
  raw.socket.io.engine.transport.ws.on('message', (payload) => payloads.push(String(payload)));
  change();
  await until(() => payloads.length);
  return payloads;
}

test('changing one number takes at most 40 bytes, and a large tree adds nothing but digits', async (t) => {
  const shapes = [];
  for (const size of [100, 10_000]) {
    const probes = many(size, () => new Probe());
    const [payload] = await payloadsOf(t, new VerticalLayout().add(...probes), () => probes.at(-1).count++);
    assert.match(payload, /"count",1\]/);
    assert.ok(payload.length <= 40, payload);
    shapes.push(payload.replace(/\d+/g, '0'));
  }
  assert.equal(shapes[0], shapes[1]);
});

for (const [how, append] of [
  ['push', (probe, item) => probe.items.push(item)],
  ['assigning a longer copy', (probe, item) => (probe.items = [...probe.items, item])],
]) {
  test(`appending to an array of 10,000 by ${how} takes under 150 bytes`, async (t) => {
    const probe = new Probe({ items: many(10_000, (id) => ({ id, name: 'An item' })) });
    const [payload] = await payloadsOf(t, probe, () => append(probe, { id: 10_000, name: 'The last' }));
    assert.match(payload, /The last/);
    assert.ok(payload.length < 150, payload);
  });
}
