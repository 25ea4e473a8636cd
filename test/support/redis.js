import { Redis } from 'ioredis';
import { freePort, scratchFolder, startProgram } from './programs.js';

/**
 * A Redis of the test's own. `stop` kills it, and `start` brings it back on its port: with its data if it
 * is `durable`, and else empty.
 */
export async function startRedis(t, { durable = false } = {}) {
  const [port, folder] = [await freePort(), scratchFolder(t)];
  const settings = { port, bind: '127.0.0.1', dir: folder, save: '', appendonly: durable ? 'yes' : 'no' };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  let signal;
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    start: async () => void (signal = await startProgram(t, 'redis-server', args, port)),
    stop: () => signal(),
    /** Runs one command on a connection of its own. */
    async call(...command) {
      const client = new Redis(redis.url, { protocol: 2 });
      return client.call(...command).finally(() => client.disconnect());
    },
  };
  await redis.start();
  return redis;
}
