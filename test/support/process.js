import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Runs a Node.js server until the test ends. Resolves when it has printed its URL. */
export async function startProcess(t, args, { env, cwd, program } = {}) {
  const child = spawn(program ?? process.execPath, args, {
    cwd,
    // In a group of its own, as the server is then that program's child.
    detached: Boolean(program),
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const kill = () => (program ? process.kill(-child.pid, 'SIGKILL') : child.kill('SIGKILL'), exited);
  t.after(kill);
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (output) => {
      const found = String(output).match(/http:\/\/\S+/);
      if (found) resolve(found[0]);
    });
    exited.then(([code]) => reject(new Error(`${args} exited with ${code}`)));
  });
  return { url, kill };
}
