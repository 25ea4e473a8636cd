import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort, scratchFolder, startProgram } from '../../support/programs.js';
import { startRedis } from '../../support/redis.js';
import { until } from '../../support/until.js';

const NODE = fileURLToPath(new URL('node.js', import.meta.url));
const PAGE = `<!doctype html><script type="module" src="/liitin/client.js"></script>
  <lt-text-field connect="field"></lt-text-field>`;

/** Redis and some nodes, each in a process of its own. */
export async function startCluster(t, size) {
  const [redis, folder] = [await startRedis(t), scratchFolder(t)];
  const journal = join(folder, 'journal');
  writeFileSync(journal, '');
  writeFileSync(join(folder, 'index.html'), PAGE);
  const env = { ...process.env, REDIS_URL: redis.url, JOURNAL: journal, PAGES: folder };

  const startNode = async (port) => {
    const child = spawn(process.execPath, [NODE], { env: { ...env, PORT: port }, stdio: 'inherit' });
    const exited = once(child, 'exit');
    t.after(() => (child.kill('SIGKILL'), exited));
    const endpoint = `http://127.0.0.1:${port}/liitin`;
    await until(
      () =>
        fetch(`${endpoint}/ready`).then(
          ({ ok }) => ok,
          () => false,
        ),
      60_000,
    );
    return {
      port,
      endpoint,
      /** Resolves with its exit code, once its successor is ready. */
      async restart(signal) {
        child.kill(signal);
        const [code] = await exited;
        Object.assign(this, await startNode(port));
        return code;
      },
    };
  };
  const nodes = await Promise.all(Array.from({ length: size }, () => freePort().then(startNode)));
  return { nodes, journal: () => readFileSync(journal, 'utf8').split('\n') };
}

/** Runs nginx on the configuration in the manual, with this cluster's addresses. @returns Its URL. */
export async function startNginx(t, nodes) {
  const [port, folder] = [await freePort(), scratchFolder(t)];
  const manual = readFileSync(new URL('../../../docs/deployment.md', import.meta.url), 'utf8');
  const site = manual
    .match(/```nginx\n(.*?)```/s)[1]
    .replaceAll(/10\.0\.0\.(\d):3000/g, (_, n) => `127.0.0.1:${nodes[n - 1].port}`)
    .replace('listen 80', `listen 127.0.0.1:${port}`);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  const file = join(folder, 'nginx.conf');
  writeFileSync(
    file,
    `daemon off; master_process off; pid nginx.pid; error_log stderr crit;
     events { worker_connections 4096; }
     http { access_log off; ${temporary.join(' ')} ${site} }`,
  );
  await startProgram(t, 'nginx', ['-p', folder, '-e', 'stderr', '-c', file], port);
  return `http://127.0.0.1:${port}`;
}
