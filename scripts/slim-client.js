import * as valibot from 'valibot';

/** What each module that the browser has no use for is replaced by. */
const replacements = {
  // Only the server validates. A browser reads no more of a contract's schemas than their names.
  'valibot/dist/index.mjs': () =>
    `const none = /* @__NO_SIDE_EFFECTS__ */ () => 0; export { ${Object.keys(valibot).map((name) => `none as ${name}`)} };`,
  // Liitin dials WebSocket and polling alone.
  'engine.io-client/build/esm/transports/webtransport.js': () => 'export const WT = undefined;',
  // Every packet is text.
  'engine.io-parser/build/esm/contrib/base64-arraybuffer.js': () =>
    'export const encode = undefined, decode = undefined;',
};

/** Leaves out of client.js the parts of its dependencies that it never runs. */
export function slimClient() {
  const unused = new Set(Object.keys(replacements));
  return {
    name: 'slim-client',
    load(id) {
      const path = Object.keys(replacements).find((end) => id.replaceAll('\\', '/').endsWith(end));
      unused.delete(path);
      return path ? replacements[path]() : null;
    },
    buildEnd(error) {
      if (!error && unused.size) this.error(`These modules have moved: ${[...unused].join(', ')}.`);
    },
  };
}
