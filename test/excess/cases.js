// What one page, or a crowd of them, can try. Each gets a server of its own, from site.js.
import assert from 'node:assert/strict';
import { request } from 'node:http';
import { until } from '../support/until.js';
import * as site from './site.js';

const { assertRefused, megabyte, times } = site;
const { CALL, EDIT, ERROR, EVENT, PING, RESULT, SUBSCRIBE, UNSUBSCRIBE } = site;
const firstError = (raw) => until(() => raw.operations.find(([op]) => op === ERROR), 60_000);

/** Ids count from the root, in the order of the tree. */
async function fillForm(raw, count) {
  const root = await raw.show('form');
  for (let index = 1; index <= count; index++) {
    const reply = await raw.request(EDIT, root + index, 'value', megabyte(index));
    raw.operations = [];
    if (reply[0] === ERROR) return { root, reply };
  }
}

export const cases = {
  async 'a select with 340,000 objects for keys'(server) {
    const raw = await server.connect();
    const keys = times(340_000, () => ({}));
    assertRefused(
      await raw.request(CALL, await raw.show('grid'), 'select', { keys, selected: true }),
      'values',
    );
    assert.equal((await raw.request(PING))[0], RESULT);
  },

  async 'as many wrong values as a call may have'(server) {
    const raw = await server.connect();
    const reply = await raw.request(CALL, await raw.show('numbers'), 'take', Array(119_000).fill(''));
    assert.equal(reply[2], 'invalid-argument');
    assert.ok(JSON.stringify(reply).length < 10_000);
  },

  async 'hellos of 1 MB, while authenticate waits'(server) {
    await server.hold();
    const first = [[SUBSCRIBE, 1, 'slow', times(25_000, () => ({}))]];
    const hellos = [
      { token: `slow${megabyte()}` },
      { token: 'slow', first },
      { token: 'slow', more: megabyte() },
    ];
    for (const raw of await Promise.all(times(21, (index) => server.connect(hellos[index % 3])))) {
      assert.equal(raw.goodbye.failure[0], 'too-large');
      assert.match(raw.goodbye.failure[1], /limits.helloBytes/);
    }
  },

  async 'a crowd with long tokens, while authenticate waits'(server) {
    await server.hold();
    const crowd = times(100, () => server.connect({ token: 'slow'.padEnd(250_000) }));
    const { goodbye } = await Promise.race(crowd);
    assert.deepEqual([goodbye.failure[0], goodbye.retry], ['rate-limited', true]);
    assert.match(goodbye.failure[1], /limits.totalBytes/);
    await server.release();
    await Promise.all(crowd);
  },

  async 'edits of 1 MB to one field, each over an old revision'(server) {
    const raw = await server.connect();
    const field = await raw.show('chat');
    for (let index = 0; index < 5; index++) {
      await raw.request(EVENT, field, 'enter');
      const edit = () => raw.request(EDIT, field, 'value', megabyte(index), [0, 0, 0, 0]);
      assert.equal((await edit())[0], RESULT);
      assertRefused(await edit(), 'messageBytes');
      raw.operations = [];
    }
  },

  async '1 MB in each field of a form'(server) {
    const raw = await server.connect();
    const { root, reply } = await fillForm(raw, 251);
    assertRefused(reply, 'uiBytes');
    assert.equal((await raw.request(EDIT, root + 1, 'value', ''))[0], RESULT);
    assert.equal((await raw.request(EDIT, root + 300, 'value', megabyte()))[0], RESULT);
  },

  async 'many pages that each fill their budget'(server) {
    let reply;
    for (let page = 0; page < 12; page++) ({ reply } = await fillForm(await server.connect(), 251));
    assertRefused(reply, 'totalBytes');
  },

  async 'calls of 1 MB to a handler that waits, from pages that then leave'(server) {
    await server.hold();
    for (let page = 0; page < 10; page++) {
      const raw = await server.connect();
      const probe = await raw.show('probe');
      for (let index = 0; index < 20; index++) raw.send([CALL, raw.id(), probe, 'run', megabyte(index)]);
      assertRefused(await firstError(raw), '(ui|total)Bytes');
      await raw.request(EVENT, probe, 'picked', { id: 1 });
      raw.socket.emit('leave');
    }
    await server.release();
    await server.until(({ heldBytes }) => heldBytes < 100_000);
  },

  async 'params of 1 MB for a factory that waits, each taken back at once'(server) {
    await server.hold();
    const raw = await server.connect();
    for (const id of times(40, raw.id)) raw.send([SUBSCRIBE, id, 'slow', megabyte(id)], [UNSUBSCRIBE, id]);
    assertRefused(await firstError(raw), 'uiBytes');
  },

  async 'thousands of subscriptions to a form of 300 fields'(server) {
    const raw = await server.connect();
    raw.send(...times(5000, () => [SUBSCRIBE, raw.id(), 'form']));
    assertRefused(await firstError(raw), 'totalBytes');
    await raw.request(PING);
  },

  async 'a thousand subscriptions to a grid of 100,000 rows'(server) {
    const raw = await server.connect();
    raw.send(...times(1000, () => [SUBSCRIBE, raw.id(), 'grid']));
    await until(() => raw.operations.some(([op, id]) => op <= ERROR && id === 1000), 100_000);
  },

  async 'hundreds of grids that scroll for a page that reads only afterwards'(server) {
    const raw = await server.connect();
    const grids = await Promise.all(times(400, () => raw.show('grid')));
    raw.goDeaf();
    const scrolls = grids.map((grid) => [CALL, raw.id(), grid, 'show', { offset: 500, limit: 200 }]);
    raw.send(...scrolls);
    await server.until(({ calls }) => calls === grids.length);
    // Its rows come after theirs.
    const other = await server.connect();
    await other.request(CALL, await other.show('grid'), 'show', { offset: 500, limit: 200 });
    raw.catchUp();
    const last = scrolls.at(-1)[1];
    await until(() => raw.operations.some(([op, id]) => op === RESULT && id === last), 100_000);
  },

  async 'forms that are made and dropped for a page that does not read'(server) {
    const raw = await server.connect({ deaf: true });
    raw.send([SUBSCRIBE, raw.id(), 'long']);
    await server.until(({ backlogBytes }) => backlogBytes > 400_000);
    const pairs = times(800, raw.id).flatMap((id) => [
      [SUBSCRIBE, id, 'form'],
      [UNSUBSCRIBE, id],
    ]);
    raw.send(...pairs, [CALL, raw.id(), 0, 'last']);
    await server.until(({ calls }) => calls === 1);
  },

  async 'pages that ask for long replies, and do not read'(server) {
    let most = 0;
    for (let page = 0; page < 16; page++) {
      const raw = await server.connect();
      const probe = await raw.show('probe');
      const before = await server.stats();
      raw.goDeaf();
      for (let index = 0; index < 7; index++) raw.send([CALL, raw.id(), probe, 'echo', megabyte(index)]);
      await server.until(({ calls, errors, heldBytes, totalBytes }) => {
        most = Math.max(most, heldBytes / totalBytes);
        return raw.closed || calls + errors >= before.calls + before.errors + 7;
      });
    }
    assert.ok(most > 0.5 && most < 1, `${most}`);
  },

  async 'pages that ask for long state, and do not read'(server) {
    const first = [[SUBSCRIBE, 1, 'long']];
    const crowd = await Promise.all(times(40, () => server.connect({ deaf: true, first })));
    const { goodbye } = await until(() => crowd.find((raw) => raw.goodbye));
    assert.match(goodbye.failure[1], /limits.totalBytes/);
  },

  async 'tabs that each leave 1 MB in the memory store'(server) {
    let reply;
    for (let tab = 0; tab < 30; tab++) {
      const raw = await server.connect({ tab: `${tab}` });
      reply = await raw.request(CALL, await raw.show('keeper'), 'run', megabyte(tab));
      raw.socket.emit('leave');
    }
    assertRefused(reply, 'totalBytes');
    const raw = await server.connect({ tab: 'modest' });
    assert.equal((await raw.request(CALL, await raw.show('keeper'), 'run', 'A draft'))[0], RESULT);
  },

  async 'one message with 30,000 calls'(server) {
    const raw = await server.connect();
    raw.send(...times(30_000, () => [CALL, raw.id(), 0, '']));
    await server.until(({ errors }) => errors === 30_000);
  },

  async 'a flood of empty frames'(server) {
    const raw = await server.connect({ transport: 'polling' });
    const body = times(60_000, () => '42["m",0,0]').join('\x1e');
    await fetch(`${server.url}/liitin/socket.io/?EIO=4&transport=polling&sid=${raw.socket.io.engine.id}`, {
      method: 'POST',
      body,
    }).catch(() => {});
    await until(() => raw.closed);
  },

  async 'messages that are never finished'(server, t) {
    const address = `${server.url}/liitin/socket.io/?EIO=4&transport=polling`;
    let cut = 0;
    for (let index = 0; index < 40; index++) {
      const { sid } = JSON.parse((await (await fetch(address)).text()).slice(1));
      const post = request(`${address}&sid=${sid}`, { method: 'POST' }).on('error', () => cut++);
      post.write(megabyte());
      t.after(() => post.destroy());
    }
    await until(() => cut);
  },
};
