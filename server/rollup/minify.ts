import terserModule from '@rollup/plugin-terser';
import { transform } from 'esbuild';
import type { Plugin } from 'rollup';
import { squeezeTemplates } from './squeeze-templates.js';
import { nodesOf, rewrite, type Span } from './syntax-tree.js';

// Its typings describe its CommonJS build.
const terser = terserModule as unknown as typeof terserModule.default;

/** Each of the two minifiers knows rewrites that the other lacks. Together they save 1% over Terser alone. */
export function minify(): Plugin[] {
  return [
    squeezeTemplates(),
    {
      name: 'liitin:esbuild-minify',
      async renderChunk(source, _chunk, { sourcemap }) {
        const { code, map } = await transform(source, {
          minify: true,
          charset: 'utf8',
          sourcemap: Boolean(sourcemap),
        });
        return { code, map: map || null };
      },
    },
    {
      name: 'liitin:one-declaration',
      // Terser can then join more declarations. Nothing moves, so the source map holds.
      renderChunk(code) {
        const constants = nodesOf(this.parse(code), 'VariableDeclaration').filter(
          ({ kind }) => kind === 'const',
        );
        const keywords = constants.map((node): [Span, () => string] => {
          const { start } = node as unknown as Span;
          return [{ start, end: start + 'const'.length }, () => 'let  '];
        });
        return { code: rewrite(code, keywords), map: null };
      },
    },
    terser({
      ecma: 2020,
      module: true,
      compress: { passes: 2, inline: 1, lhs_constants: false },
      format: { comments: false },
    }),
  ];
}
