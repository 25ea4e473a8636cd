import { dirname, resolve } from 'node:path';
import { transform } from 'esbuild';
import type { Plugin } from 'rollup';
import { findSource, isTypeScript, transpile } from './typescript.js';

/** Compiles TypeScript and JSON, and fills in the `process.env.NODE_ENV` that many packages read. */
export function compile(development: boolean): Plugin {
  const define = { 'process.env.NODE_ENV': JSON.stringify(development ? 'development' : 'production') };
  return {
    name: 'liitin:compile',
    resolveId: (source, importer = '.') =>
      /^([./]|\w:)/.test(source) ? findSource(resolve(dirname(importer), source)) : null,
    load(id) {
      if (id.startsWith('\0') || !(isTypeScript(id) || id.endsWith('.json'))) return null;
      this.addWatchFile(id);
      return transpile(id, { target: 'es2022', define });
    },
    async transform(source, id) {
      if (!source.includes('process.env.NODE_ENV')) return null;
      const { code, map } = await transform(source, { define, sourcemap: true, sourcefile: id });
      return { code, map };
    },
  };
}
