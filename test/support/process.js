import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Runs a Node.js server until the test ends. Resolves when it has printed its URL. */
export async function startProcess(t, args, { env, cwd } = {}) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const kill = () => (child.kill('SIGKILL'), exited);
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
