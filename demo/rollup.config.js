// The demo's part of the build. Paths are from the repository's root.
import { existsSync, readdirSync } from 'node:fs';
import { relative } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build } from 'esbuild';
import { isPackage, typescript } from '../scripts/typescript.js';

/** The demo's own elements take Liitin and Lit from client.js, so the page has one copy of each. */
const fromClient = ['lit', 'liitin/elements', 'liitin/shared'];
/** The path of this file in each example that has it, by the example's name. */
const inExamples = (file) =>
  Object.fromEntries(
    readdirSync('demo/examples')
      .map((name) => [name, `demo/examples/${name}/${file}`])
      .filter(([, path]) => existsSync(path)),
  );
export const demo = [
  {
    input: 'demo/main.ts',
    external: isPackage,
    plugins: [typescript(), sourceUrls()],
    output: { file: 'demo/dist/main.js' },
  },
  {
    input: { gallery: 'demo/gallery/element.ts', ...inExamples('element.ts') },
    external: fromClient,
    plugins: [typescript(), nodeResolve({ browser: true }), stylesheets(inExamples('bundle.css'))],
    output: {
      dir: 'demo/public/dist',
      paths: Object.fromEntries(fromClient.map((name) => [name, '/liitin/client.js'])),
    },
  },
];

/** Keeps `import.meta.url` pointing at the source file, beside which its scripts and styles are. */
function sourceUrls() {
  return {
    name: 'source-urls',
    resolveImportMeta: (property, { moduleId }) =>
      property === 'url'
        ? `new URL(${JSON.stringify(relative('demo/dist', moduleId))}, import.meta.url).href`
        : null,
  };
}

/** Writes each of these stylesheets beside the scripts, with all that it imports from packages. */
function stylesheets(entryPoints) {
  return {
    name: 'stylesheets',
    writeBundle: ({ dir }) => build({ entryPoints, outdir: dir, bundle: true, minify: true }),
  };
}
