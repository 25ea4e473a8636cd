import type { Plugin } from 'rollup';
import * as valibot from 'valibot';
import { isOwnModule } from './own-files.js';

const NO_SCHEMAS = '\0liitin:no-schemas';

/** By the end of its path, what each module that the browser has no use for is replaced by. */
const replacements = Object.entries({
  // Only the server validates. A browser reads no more of a contract's schemas than their names.
  [NO_SCHEMAS]: `const none = /* @__NO_SIDE_EFFECTS__ */ () => 0;
    export { ${Object.keys(valibot).map((name) => `none as ${name}`)} };`,
  // Liitin dials WebSocket and polling alone.
  'engine.io-client/build/esm/transports/webtransport.js': 'export const WT = undefined;',
  // Every packet is text.
  'engine.io-parser/build/esm/contrib/base64-arraybuffer.js':
    'export const encode = undefined, decode = undefined;',
});

/** Leaves out the parts of Liitin's dependencies that it never runs. Other code gets the real Valibot. */
export function slim(): Plugin {
  return {
    name: 'liitin:slim',
    resolveId: (source, importer) =>
      source === 'valibot' && isOwnModule(importer ?? '') ? NO_SCHEMAS : null,
    load: (id) => replacements.find(([end]) => id.replaceAll('\\', '/').endsWith(end))?.[1],
  };
}
