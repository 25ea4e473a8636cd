import { fork } from 'node:child_process';
import { once } from 'node:events';

const modules = {
  Liitin: 'contenders/liitin.js',
  'Socket.IO': 'contenders/socket-io.js',
  Colyseus: 'peers/colyseus.js',
};
/** How many clients connect at a time. */
const WAVE = 50;

/**
 * Starts a contender's server in a new process, runs `measure` on it, and stops everything.
 * Set PROFILE to a folder for a CPU profile of each server.
 */
export async function onStage(contender, options, measure) {
  const module = new URL(modules[contender], import.meta.url).href;
  const { connect } = await import(module);
  const profile = process.env.PROFILE ? ['--cpu-prof', `--cpu-prof-dir=${process.env.PROFILE}`] : [];
  const child = fork(new URL('server.js', import.meta.url), [module, JSON.stringify(options)], {
    execArgv: ['--expose-gc', ...profile],
  });
  const exited = once(child, 'exit');
  const answer = async () => (await once(child, 'message'))[0][0];
  const url = await answer();
  const clients = [];

  /** A client with `until(count)`, which resolves when all of its first `width` counters show that. */
  async function join() {
    let check = () => {};
    const client = await connect(url, () => check(), options);
    client.until = (count, width = 1) =>
      new Promise((resolve) => {
        check = () => client.counts()[width - 1] === count && client.counts()[0] === count && resolve();
        check();
      });
    clients.push(client);
  }

  try {
    return await measure({
      url,
      clients,
      ask: (...question) => (child.send(question), answer()),
      /** The server stands still until all that `send` sends is in its sockets. */
      async atOnce(send) {
        child.kill('SIGSTOP');
        send();
        await new Promise(setImmediate);
        child.kill('SIGCONT');
      },
      async join(count) {
        for (let left = count; left > 0; left -= WAVE)
          await Promise.all(Array.from({ length: Math.min(left, WAVE) }, join));
      },
    });
  } finally {
    await Promise.all(clients.map((client) => client.close()));
    child.disconnect();
    await exited;
  }
}
