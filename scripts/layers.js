// The floor plan, written once. `npm run lint` enforces it: dependency-cruiser holds imports to the order of the
// layers, and ESLint holds the built-ins to what the package exports. docs/architecture.md has the picture.

/**
 * Each side's layers, from the bottom. A folder imports only from itself and from those before it. Those on
 * one line are peers, which may import each other as long as no cycle forms.
 */
export const layers = {
  shared: ['values', 'contract', 'wire', 'parts', 'client components extensions', 'index.ts'],
  server: [
    'base',
    'tree',
    'store',
    'cluster redis',
    'model',
    'parts forms',
    'components extensions',
    'session',
    'files',
    'http',
    'socket',
    'app.ts index.ts',
    'rollup testing test-runner',
    'cli',
  ],
  elements: [
    'page',
    'dom',
    'themes',
    'binding',
    'connection',
    'model',
    'parts',
    'components extensions',
    'define index.ts',
    'client inspector',
  ],
};

/** Written as a user would write them, so that whatever one of them can do, a user's component can. */
export const builtIns = {
  shared: ['components', 'extensions'],
  server: ['components', 'extensions', 'forms'],
  elements: ['components', 'extensions'],
};

/** What `liitin create` copies. It is a user's code, and no part of the server. */
export const templates = 'server/cli/create/templates';
