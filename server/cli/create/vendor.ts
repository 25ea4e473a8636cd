import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { UsageError } from '../../base/errors.js';
import { ownFolder, ownPackage } from '../own-package.js';

/** Where a new project keeps its copy of Liitin. */
export function vendoredPath(): string {
  return `vendor/liitin-${ownPackage().version}.tgz`;
}

/**
 * This very Liitin as a tarball. A project that holds one installs the same on any machine, whether this came
 * from a clone, a git URL or npx's cache.
 */
export function packLiitin(): Buffer {
  const manifest = ownPackage();
  const copy = mkdtempSync(join(tmpdir(), 'liitin-pack-'));
  try {
    for (const name of ['README.md', 'LICENSE', ...manifest.files]) {
      const path = join(ownFolder, name);
      if (existsSync(path)) cpSync(path, join(copy, name), { recursive: true });
    }
    // With no `prepare`, which would need the sources.
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
    // What npx or `npm run` has put there is about another project.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name)));
    execSync('npm pack --pack-destination . --no-update-notifier', { cwd: copy, env, stdio: 'pipe' });
    return readFileSync(join(copy, basename(vendoredPath())));
  } catch (error) {
    throw new UsageError(
      `Liitin could not be packed: ${(error as Error).message.trim()}\nSay where npm is to get it, with --liitin.`,
    );
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
