import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { until } from './until.js';

export function findProgram(name) {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/** The options of a test that needs these programs. In CI a missing one is a failure. */
export function needs(...names) {
  const missing = names.filter((name) => !findProgram(name)).join(' and ');
  if (!missing) return {};
  if (process.env.CI) throw new Error(`${missing} not found, and CI must run the tests that need that.`);
  console.error(`\n${'!'.repeat(80)}\nSKIPPING TESTS: ${missing} not found.\n${'!'.repeat(80)}\n`);
  return { skip: `${missing} not found` };
}

/** A port below those that the system hands out, so that it stays free while its server restarts. */
export async function freePort() {
  for (;;) {
    const server = createServer().listen(randomInt(20_000, 32_000), '127.0.0.1');
    try {
      await once(server, 'listening');
    } catch {
      continue;
    }
    const { port } = server.address();
    await once(server.close(), 'close');
    return port;
  }
}

/** A folder that goes when the test ends. */
export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), 'liitin-'));
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Runs a program until the test ends. Resolves, once it listens on `port`, with a function that signals it. */
export async function startProgram(t, name, args, port) {
  const child = spawn(findProgram(name), args, { stdio: ['ignore', 'ignore', 'inherit'] });
  const exited = once(child, 'exit');
  const signal = (which = 'SIGKILL') => (child.kill(which), exited);
  t.after(() => signal());
  await until(() => {
    if (child.exitCode !== null) throw new Error(`${name} exited with ${child.exitCode}`);
    const socket = connect(port, '127.0.0.1');
    return once(socket, 'connect')
      .then(
        () => true,
        () => false,
      )
      .finally(() => socket.destroy());
  });
  return signal;
}
