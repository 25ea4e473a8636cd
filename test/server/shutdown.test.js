import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { describe, test } from 'node:test';
import { open, startApp } from '../support/app.js';
import { samplesOf } from '../support/samples.js';

test('a server whose app has closed answers 503 at /ready, until it has another', async (t) => {
  const server = createServer((_, response) => response.writeHead(404).end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  const statusOf = async (path) => (await fetch(`http://127.0.0.1:${server.address().port}${path}`)).status;
  const attach = (options) => startApp(t, () => {}, options).attach(server);

  const [first, second] = [attach(), attach()];
  attach({ path: '/other' });
  await first.close();
  assert.equal(await statusOf('/liitin/ready'), 200);
  await second.close();
  const paths = ['/liitin/ready', '/liitin/ready?probe', '/other/ready', '/ready'];
  assert.deepEqual(await Promise.all(paths.map(statusOf)), [503, 503, 200, 404]);
  attach();
  assert.equal(await statusOf('/liitin/ready'), 200);
});

describe(
  "the manual's attach() samples exit on SIGTERM, with a page and a spare connection open",
  { concurrency: true },
  () => {
    const APP = `import { createApp } from 'liitin/server'; const app = createApp({ ui() {} });`;
    const LISTENING = `await new Promise((resolve) => server.once('listening', resolve)); console.log(server.address().port);`;
    const hosts = {
      Express: [
        'concepts',
        'expressApp',
        `${APP} import express from 'express'; const expressApp = express();`,
        LISTENING,
      ],
      Fastify: [
        'concepts',
        'fastify',
        `${APP} import Fastify from 'fastify'; const fastify = Fastify();`,
        `await fastify.listen({ port: 0, host: '127.0.0.1' }); console.log(fastify.server.address().port);`,
      ],
      'Socket.IO': [
        'socket-io',
        '{ io }',
        '',
        `io.engine.use(({ session }, _, next) => ((session.user = {}), next())); ${LISTENING}`,
      ],
    };

    for (const [host, [page, mark, before, after]] of Object.entries(hosts)) {
      test(host, async (t) => {
        const { code } = samplesOf(`docs/${page}.md`).find(
          (sample) => sample.code.includes('app.attach(') && sample.code.includes(mark),
        );
        const script = [before, code.replace('listen(3000)', "listen(0, '127.0.0.1')"), after].join('\n');
        const child = spawn(process.execPath, ['--input-type=module', '-e', script], {
          stdio: ['ignore', 'pipe', 'inherit'],
        });
        t.after(() => child.kill('SIGKILL'));
        const port = parseInt(await once(child.stdout, 'data'));
        await once(
          connect(port, '127.0.0.1')
            .on('error', () => {})
            .resume(),
          'connect',
        );
        await open(t, `http://127.0.0.1:${port}/liitin`);
        child.kill('SIGTERM');
        assert.deepEqual(await once(child, 'exit', { signal: AbortSignal.timeout(25_000) }), [0, null]);
      });
    }
  },
);
