// The part of CI that fits the edit loop. The build checks the types.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';

/** These compile projects, start programs or wait out real timeouts. */
const SLOW = /^(api|.*-command|cli|delivery|entries|excess|forwarding|fuzz|layers|manual|redis)\.test\.js$/;

const lines = (...args) => execFileSync('git', args, { encoding: 'utf8' }).split('\n').filter(Boolean);
const changed = [
  ...lines('diff', '--name-only', '--diff-filter=d', 'HEAD'),
  ...lines('ls-files', '--others', '--exclude-standard'),
];
const code = changed.filter((file) => /\.(m?js|tsx?)$/.test(file));
const tests = readdirSync('test/server').filter((file) => !SLOW.test(file));

async function run(command, ...args) {
  const [status] = await once(spawn(command, args, { stdio: 'inherit' }), 'exit');
  if (status !== 0) process.exitCode = 1;
}

await run('node', 'scripts/ensure-built.js');
if (!process.exitCode) {
  await Promise.all([
    run(
      'node',
      '--expose-gc',
      '--test',
      '--test-reporter=dot',
      ...tests.map((file) => `test/server/${file}`),
    ),
    run('npm', 'run', '--silent', 'lint:layers'),
    code.length && run('npx', 'eslint', '--max-warnings', '0', '--no-warn-ignored', ...code),
    changed.length && run('npx', 'prettier', '--check', '--ignore-unknown', ...changed),
  ]);
}
