// Installs and builds what is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: 'inherit' });

if (
  modified('node_modules/.package-lock.json') < modified('package-lock.json') ||
  !modified('node_modules/rollup')
) {
  // Its `prepare` step builds.
  run('npm ci --include=dev');
}

const sources = ['shared', 'server', 'elements', 'demo']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => /\.(ts|css)$/.test(file) && !file.includes('public'));
// The first and the last that the build writes.
const built = Math.min(modified('dist/shared/index.js'), modified('demo/public/dist/counter.js'));
const unfinished = modified('demo/public/dist/counter.js') < modified('dist/shared/index.js');
if (
  unfinished ||
  [...sources, 'rollup.config.js', 'package-lock.json'].some((file) => modified(file) > built)
) {
  run('npm run build');
}
