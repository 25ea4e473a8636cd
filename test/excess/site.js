import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { startProcess } from '../support/process.js';
import { rawClient } from '../support/raw.js';
import { until } from '../support/until.js';

export const [CALL, RESULT, ERROR, SUBSCRIBE, UNSUBSCRIBE, EVENT, EDIT, PING] = [1, 2, 3, 4, 5, 6, 7, 8];
export const times = (length, make) => Array.from({ length }, (_, index) => make(index));
export const megabyte = (index = 0) => `${index} `.padEnd(1_000_000, 'x');

/** Starts server.js with a heap of 256 MB, and one ordinary page on it. */
export async function startCapped(t) {
  const server = fileURLToPath(new URL('server.js', import.meta.url));
  const { url } = await startProcess(t, ['--max-old-space-size=256', server]);
  const ask = async (path) => (await fetch(url + path)).json();

  /** A client that acknowledges what it gets, unless it is `deaf`. */
  async function connect({ deaf, transport = 'websocket', ...auth } = {}) {
    const raw = await rawClient(t, url, auth, { transports: [transport] });
    let [lastId, pieces] = [0, ''];
    raw.socket.on('m', (number, _, body, wantsAck) => {
      if (raw.deaf) [raw.received, raw.deaf.last] = [raw.deaf.at, number || raw.deaf.last];
      else if (wantsAck) raw.socket.emit('m', 0, number);
      if (typeof body !== 'string') return;
      if (!body) raw.operations = raw.operations.concat(JSON.parse(pieces));
      pieces = body && pieces + body;
    });
    raw.goDeaf = () => (raw.deaf = { at: raw.received });
    raw.catchUp = () => {
      raw.socket.emit('m', 0, (raw.received = raw.deaf.last));
      raw.deaf = undefined;
    };
    if (deaf) raw.goDeaf();
    raw.id = () => ++lastId;
    raw.request = (op, ...rest) => raw.ask([op, raw.id(), ...rest]);
    raw.show = async (name) => {
      const [op, , id, message] = await raw.request(SUBSCRIBE, name);
      assert.equal(op, RESULT, message);
      return id;
    };
    return raw;
  }

  const other = await connect();
  const area = await other.show('area');
  return {
    url,
    connect,
    stats: () => ask('/'),
    /** Makes `authenticate`, a handler and a factory wait until `release`. */
    hold: () => ask('/hold'),
    release: () => ask('/release'),
    until: (condition) => until(async () => condition(await ask('/')), 60_000),
    /** The ordinary page can still type, and a new one can come. */
    async carriesOn() {
      assert.equal((await other.request(EDIT, area, 'value', 'Still here'))[0], RESULT);
      const newcomer = await connect();
      assert.equal((await newcomer.request(SUBSCRIBE, 'area'))[0], RESULT);
    },
  };
}

export function assertRefused(reply, limit) {
  assert.deepEqual([reply[0], reply[2]], [ERROR, 'too-large']);
  assert.match(reply[3], new RegExp(`limits\\.${limit}`));
}
