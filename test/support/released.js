import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The first release. A rolling deploy has its pages and its servers beside today's. */
const COMMIT = '84c6913';

/** Its library and its client.js, without the declarations. */
const BUILD = `(async () => {
  const { rollup } = await import('rollup');
  const [library, client] = (await import('./rollup.config.js')).default;
  library.plugins = library.plugins.filter(({ name }) => name !== 'declarations');
  for (const config of [library, client]) await (await rollup(config)).write(config.output);
})()`;

export const hasRelease = spawnSync('git', ['cat-file', '-e', `${COMMIT}^{commit}`]).status === 0;

/** Builds the release in a temporary folder. Resolves with its `liitin/server`, and the folder of its client.js. */
export async function buildRelease() {
  const folder = mkdtempSync(join(tmpdir(), 'liitin-released-'));
  process.once('exit', () => rmSync(folder, { recursive: true }));
  execFileSync('git', ['archive', '--output', join(folder, 'sources.tar'), COMMIT]);
  execFileSync('tar', ['-xf', 'sources.tar'], { cwd: folder });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['--eval', BUILD], { cwd: folder });
  return {
    server: await import(pathToFileURL(join(folder, 'dist/server/index.js'))),
    bundle: join(folder, 'dist/client'),
  };
}
