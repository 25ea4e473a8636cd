import type { Plugin } from 'rollup';
import { ownFile } from './own-files.js';

const creation = /\w+\.createPolicy\("lit-html",\{createHTML:(\w+)=>\1\}\)/;

/**
 * The bundle's copy of Lit is Liitin's own, and a page's `trusted-types` should need only that name. A name
 * can be taken once, so Lit is given Liitin's policy in place of making one.
 */
export function trustedTypesPolicy(): Plugin {
  const from = JSON.stringify(ownFile('elements/page/trusted-types.js'));
  return {
    name: 'liitin:trusted-types',
    transform: (code, id) =>
      id.endsWith('lit-html.js') && creation.test(code)
        ? { code: `import { policy } from ${from};${code.replace(creation, 'policy()')}`, map: null }
        : null,
  };
}
