import { posix } from 'node:path';
import type { Plugin } from 'rollup';

/** By way of the page, as a chunk can be given no import of its own here. */
const FETCH = `(path) => globalThis[Symbol.for('liitin.page')]?.fetchCode?.(new URL(path, import.meta.url))`;

/**
 * Has `import()` first fetch, at once, all the chunks that it will need. A browser would learn of each from the
 * one before it, a round trip later, and give up on it for good if the link broke just then.
 */
export function preloadChunks(): Plugin {
  return {
    name: 'liitin:preload-chunks',
    renderDynamicImport({ chunk, targetChunk, getTargetChunkImports }) {
      if (!targetChunk) return null;
      const others = (getTargetChunkImports() ?? []).filter((other) => other.type === 'internal');
      const paths = [{ chunk: targetChunk, fileName: targetChunk.fileName }, ...others]
        .filter((other) => ![chunk.name, 'core'].includes(other.chunk.name))
        .map(({ fileName }) => posix.relative(posix.dirname(chunk.fileName), fileName));
      return { left: `Promise.all(${JSON.stringify(paths)}.map(${FETCH})).then(() => import(`, right: '))' };
    },
  };
}
