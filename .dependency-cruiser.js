import { builtIns, layers, templates } from './scripts/layers.js';

const within = (side, names) => `^${side}/(${names.join(' ').replaceAll(' ', '|')})(/|$)`;
const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

const order = Object.entries(layers).flatMap(([side, names]) => [
  ...names
    .slice(0, -1)
    .map((name, index) =>
      forbid(
        'against-the-layers',
        'A layer imports only from those below it. Have it declare an interface for what it needs from above.',
        { path: within(side, [name]) },
        { path: within(side, names.slice(index + 1)) },
      ),
    ),
  forbid(
    'outside-the-layers',
    'Put the file into a layer, or add its folder to scripts/layers.js.',
    {},
    { path: `^${side}/`, pathNot: within(side, names) },
  ),
  forbid(
    'built-in-loads-others',
    'ESLint judges what a built-in imports, but cannot see what an import() takes. Keep that to its own files.',
    { path: within(side, builtIns[side]) },
    { dynamic: true, pathNot: within(side, builtIns[side]) },
  ),
]);

export default {
  forbidden: [
    forbid('cycle', 'Types count too.', {}, { circular: true }),
    forbid(
      'unresolved',
      'No rule can judge an import that leads nowhere.',
      {},
      { path: '^\\.', couldNotResolve: true },
    ),
    forbid(
      'across-the-wire',
      'shared/ runs on both sides.',
      { path: '^shared/' },
      { path: '^(server|elements)/' },
    ),
    forbid('across-the-wire', 'server/ imports shared/ only.', { path: '^server/' }, { path: '^elements/' }),
    forbid(
      'across-the-wire',
      'elements/ imports shared/ only.',
      { path: '^elements/' },
      { path: '^server/' },
    ),
    ...order,
  ],
  options: {
    // So that `import type` counts.
    tsPreCompilationDeps: true,
    exclude: `^(node_modules|${templates})/`,
  },
};
