import type { Plugin } from 'rollup';

/** The fetch goes on when the link has gone, so nothing stays in the page. */
const PRELOAD = `(path) => document.head.appendChild(
  Object.assign(document.createElement('link'), { rel: 'modulepreload', href: new URL(path, import.meta.url) }),
).remove()`;

/**
 * Has `import()` fetch at once all the chunks that it will need. A browser would learn of each from the
 * one before it, a round trip later.
 */
export function preloadChunks(): Plugin {
  return {
    name: 'liitin:preload-chunks',
    renderDynamicImport({ chunk, getTargetChunkImports }) {
      const paths = (getTargetChunkImports() ?? [])
        .filter((other) => other.type === 'internal' && ![chunk.name, 'core'].includes(other.chunk.name))
        .map(({ resolvedImportPath }) => resolvedImportPath);
      return paths.length ? { left: `([${paths}].forEach(${PRELOAD}), import(`, right: '))' } : null;
    },
  };
}
