import { developmentTools } from '../../rollup/tools.js';
import { ownPackage } from '../own-package.js';
import type { Project } from './template.js';

const testTools = ['@open-wc/testing', '@types/mocha', '@web/test-runner'];

const dev = 'liitin dev src/main.ts';
const test = 'tsc && node --test dist/server/*.test.js && web-test-runner';

/**
 * A new project's package.json. Other packages get the versions that this Liitin is tested with.
 *
 * @param liitin Where npm is to get Liitin.
 */
export function packageJson({ kind, name, prefix }: Project, liitin: string): string {
  const { version, dependencies, devDependencies } = ownPackage();
  const versions: Record<string, string> = { ...devDependencies, ...dependencies, liitin };
  const list = (...names: string[]): object =>
    Object.fromEntries(names.sort().map((name) => [name, versions[name]]));
  const tools = [...developmentTools, ...testTools, '@types/node', 'typescript'];
  const listing = (folder: string, extension: string): object => ({
    elements: { [`${prefix}-counter`]: `./${folder}/elements/counter.${extension}` },
    mixins: { [`${prefix}-badge`]: `./${folder}/elements/badge.${extension}` },
  });

  const app = {
    private: true,
    scripts: { dev, build: 'tsc && liitin build', start: 'node dist/main.js', test },
    liitin: listing('src', 'ts'),
    dependencies: list('liitin', 'lit', 'valibot'),
    devDependencies: list(...tools),
  };
  const addon = {
    keywords: ['liitin-addon'],
    files: ['assets', 'dist/shared', 'dist/server', 'dist/elements', '!**/*.test.*'],
    exports: {
      './shared': './dist/shared/index.js',
      './server': './dist/server/index.js',
      './elements/*': './dist/elements/*.js',
    },
    scripts: { dev, build: 'tsc', prepare: 'npm run build', test },
    liitin: listing('dist', 'js'),
    dependencies: list('valibot'),
    peerDependencies: { liitin: `^${version}`, ...list('lit') },
    // Or npm would look for it in a registry, where the name may be anyone's.
    peerDependenciesMeta: { liitin: { optional: true } },
    devDependencies: list(...tools, 'liitin', 'lit'),
  };
  return `${JSON.stringify({ name, version: '0.1.0', type: 'module', ...{ app, addon }[kind] }, null, 2)}\n`;
}
