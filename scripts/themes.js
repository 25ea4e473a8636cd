import { readdirSync, readFileSync } from 'node:fs';

const read = (file) => readFileSync(`elements/themes/${file}`, 'utf8');

/** Writes each theme twice: for the subtrees that name it, and for those and the whole page. */
export function themes() {
  return {
    name: 'themes',
    generateBundle() {
      for (const file of readdirSync('elements/themes').filter((name) => name !== 'base.css')) {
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
