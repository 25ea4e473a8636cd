import type { Plugin } from 'rollup';
import * as schemas from '../../shared/contract/schemas.js';
import { ownModule } from './own-files.js';

const MODULES = ownModule('shared/contract/schemas');

/** Empties Liitin's own module of schemas, so that the built-ins bring no Valibot to a page. Other code gets it. */
export function noSchemas(): Plugin {
  const empty = `const none = /* @__NO_SIDE_EFFECTS__ */ () => 0;
    export { ${Object.keys(schemas).map((name) => `none as ${name}`)} };`;
  return { name: 'liitin:no-schemas', load: (id) => (MODULES.includes(id) ? empty : null) };
}
