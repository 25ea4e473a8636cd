import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin, PluginContext } from 'rollup';
import { ROUTE_BLANK } from '../../shared/wire/protocol.js';
import { readListings, type Listing } from './listings.js';
import { ownFile } from './own-files.js';
import { findSource } from './typescript.js';

export const ENTRY = '\0liitin:client';

const literal = JSON.stringify;
const runtime = (name: string): string => literal(ownFile(`elements/client/${name}.js`));

/** Writes the source of client.js: the runtime, started with a loader for each name that is listed. */
export function entry(root: string, development: boolean): Plugin {
  let listed: (Listing & { id: string })[] = [];
  const loaders = (kind: Listing['kind']): string =>
    listed
      .filter((listing) => listing.kind === kind)
      .map(({ name, id }) => `${literal(name)}: async () => { await import(${literal(id)}); }`)
      .join();

  return {
    name: 'liitin:entry',
    buildStart: {
      // When the plugins that resolve are ready.
      order: 'post',
      sequential: true,
      async handler() {
        const { listings, manifests } = readListings(root);
        for (const manifest of manifests) this.addWatchFile(manifest);
        listed = await Promise.all(
          listings.map(async (listing) => ({ ...listing, id: await findModule(this, listing, root) })),
        );
      },
    },
    resolveId: (source) => (source === ENTRY ? source : null),
    load(id) {
      if (id !== ENTRY) return null;
      return `
        import ${runtime('lit-policy')};
        import { start } from ${runtime('runtime')};
        ${development ? `import { reloadOnRebuild } from ${runtime('reload')};` : ''}
        export * from ${runtime('index')};
        // Its own address has any prefix that a proxy has added. Object() keeps the blank from being folded away.
        start(new URL('.', import.meta.url).href, { ${loaders('elements')} }, { ${loaders('mixins')} }, Object(${literal(ROUTE_BLANK)}));
        ${development ? 'reloadOnRebuild(import.meta.url);' : ''}`;
    },
    buildEnd(error) {
      // Only a warning, as a name may be put together at run time.
      for (const { name, module, manifest, id } of error ? [] : listed) {
        if (!mentions(this, id, name))
          this.warn(`${manifest} lists "${name}", but ${module} does not seem to define that name.`);
      }
    },
  };
}

async function findModule(context: PluginContext, listing: Listing, root: string): Promise<string> {
  const { name, module, manifest } = listing;
  // An add-on lists what it publishes. Its own demo is built from the sources.
  if (manifest === join(root, 'package.json') && module.startsWith('./dist/')) {
    const path = join(root, module.replace('dist', 'src'));
    const source = existsSync(path) ? path : findSource(path);
    if (source) return source;
  }
  const found = await context.resolve(module, manifest);
  if (found) return found.id;
  const remedy = module.startsWith('.') ? 'Correct the path' : 'Install its package, or start a path with ./';
  context.error(`${manifest} lists "${name}" in "${module}", which was not found. ${remedy}.`);
}

/** Whether a module, or one that it imports, has this name in a string. */
function mentions(context: PluginContext, id: string, name: string): boolean {
  const quoted = new RegExp(`['"\`]${name}['"\`]`);
  const ids = new Set([id]);
  for (const id of ids) {
    const { code, importedIds = [] } = context.getModuleInfo(id) ?? {};
    if (quoted.test(code ?? '')) return true;
    for (const imported of importedIds) ids.add(imported);
  }
  return false;
}
