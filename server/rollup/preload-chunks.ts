import { posix } from 'node:path';
import type { Plugin } from 'rollup';

const NAME = '__liitinImport';

/** It fetches by way of the page, as a chunk can be given no import of its own here. */
const HELPER = `
function ${NAME}(others, path) {
  const fetch = (path) => globalThis[Symbol.for('liitin.page')]?.fetchCode?.(new URL(path, import.meta.url));
  return Promise.all([path, ...others].map(fetch)).then(() => import(path));
}
`;

/**
 * Has `import()` first fetch, at once, all the chunks that it will need. A browser would learn of each from the
 * one before it, a round trip later, and give up on it for good if the link broke just then.
 */
export function preloadChunks(): Plugin {
  return {
    name: 'liitin:preload-chunks',
    renderDynamicImport({ chunk, targetChunk, getTargetChunkImports }) {
      if (!targetChunk) return null;
      const others = (getTargetChunkImports() ?? [])
        .filter((other) => other.type === 'internal' && ![chunk.name, 'core'].includes(other.chunk.name))
        .map(({ fileName }) => posix.relative(posix.dirname(chunk.fileName), fileName));
      return { left: `${NAME}(${JSON.stringify(others.sort())}, `, right: ')' };
    },
    // At the end, where it moves nothing in the source map.
    renderChunk: (code) => (code.includes(NAME) ? { code: code + HELPER, map: null } : null),
  };
}
