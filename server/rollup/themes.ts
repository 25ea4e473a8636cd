import { readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'rollup';
import { ownFile } from './own-files.js';

const read = (file: string): string => readFileSync(ownFile(`elements/themes/${file}`), 'utf8');

/** Writes each built-in theme twice: for the subtrees that name it, and for those and the whole page. */
export function themes(): Plugin {
  return {
    name: 'liitin:themes',
    generateBundle() {
      for (const file of readdirSync(ownFile('elements/themes'))) {
        if (!file.endsWith('.css') || file === 'base.css') continue;
        // In a layer, so that a theme which builds on this one wins, whichever is loaded first.
        const scoped = `@layer liitin {\n${read('base.css')}\n${read(file)}}\n`;
        const whole = scoped
          .replace(':where([data-lt-theme])', ':where(:root, [data-lt-theme])')
          .replace(/^\[data-lt-theme~=/m, ':where(:root),\n$&');
        this.emitFile({ type: 'asset', fileName: `themes/${file}`, source: whole });
        this.emitFile({ type: 'asset', fileName: `themes/scoped/${file}`, source: scoped });
      }
    },
  };
}
