import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/**
 * A TCP proxy on loopback that can delay, cut and silence its connections.
 *
 * @param {string} target The origin of the server behind it.
 * @param {number} [options.latency] Milliseconds added to a round trip.
 * @param {boolean} [options.handshake] Whether opening a connection takes a round trip, as it does off loopback.
 */
export async function startProxy(target, { latency = 0, handshake = false } = {}) {
  const links = new Set();
  const proxy = {
    latency,
    /** While true, new connections are closed at once. */
    refusing: false,
    /** When each connection arrived. */
    arrivals: [],
    /** Points new connections at another server. */
    retarget: (url) => (target = url),
    /** Breaks the open connections, with whatever is in flight. */
    cut(choose = () => true) {
      const chosen = [...links].filter(choose);
      for (const link of chosen) link.destroy();
      return chosen.length;
    },
    /** Makes the open connections lose all they carry, 'up', 'down' or 'both' ways, and not close. */
    silence(direction = 'both') {
      for (const { silent } of links)
        Object.assign(silent, { up: direction !== 'down', down: direction !== 'up' });
    },
    /** Stops reading from the server, as a client that hangs would. */
    stall() {
      for (const { server } of links) server.pause();
    },
    goOffline() {
      proxy.refusing = true;
      proxy.cut();
    },
    goOnline() {
      proxy.refusing = false;
    },
    async close() {
      proxy.goOffline();
      await new Promise((resolve) => listener.close(resolve));
    },
  };

  const listener = createServer({ noDelay: true }, (client) => {
    proxy.arrivals.push(performance.now());
    if (proxy.refusing) return client.destroy();
    const server = connect({ host: '127.0.0.1', port: new URL(target).port, noDelay: true });
    const link = {
      server,
      silent: {},
      destroy() {
        links.delete(link);
        client.destroy();
        server.destroy();
      },
    };
    const opensAt = performance.now() + (handshake ? proxy.latency : 0);
    const forward = (from, to, direction) => {
      let queue = Promise.resolve();
      const later = (act) => {
        const delay = proxy.latency / 2 + Math.max(0, opensAt - performance.now());
        const due = delay && new Promise((resolve) => setTimeout(resolve, delay));
        queue = queue.then(() => due).then(() => link.silent[direction] || act());
      };
      from.on('data', (bytes) => later(() => to.write(bytes)));
      from.on('close', () => later(() => to.destroySoon()));
      from.on('error', () => {});
    };
    links.add(link);
    forward(client, server, 'up');
    forward(server, client, 'down');
    for (const socket of [client, server])
      socket.on('close', () => client.destroyed && server.destroyed && links.delete(link));
  });

  await once(listener.listen(0, '127.0.0.1'), 'listening');
  proxy.url = `http://127.0.0.1:${listener.address().port}`;
  proxy.endpoint = `${proxy.url}/liitin`;
  return proxy;
}
