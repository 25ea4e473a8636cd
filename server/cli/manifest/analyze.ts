import { relative, sep } from 'node:path';
import type TS from 'typescript';
import { UsageError } from '../../base/errors.js';
import { readDeclaration } from './declaration.js';
import type { Project } from './project.js';
import { nameOf, type Declaration, type Manifest, type Module } from './schema.js';

/** Makes the manifest of the elements and mixins that `entries` export, to be written in the folder `out`. */
export async function analyze(project: Project, entries: string[], out: string): Promise<Manifest> {
  const modules: Module[] = [];
  const seen = new Set<TS.Symbol>();
  const classByName = new Map<string, string>();
  for (const entry of entries) {
    const declarations: Declaration[] = [];
    for (const [name, symbol] of project.exportsOf(entry)) {
      const declaration = !seen.has(symbol) && (await readDeclaration(project, name, symbol));
      seen.add(symbol);
      if (!declaration) continue;
      const twin = classByName.get(nameOf(declaration));
      if (twin) {
        throw new UsageError(
          `${twin} and ${name} are both "${nameOf(declaration)}". Give one a contract of its own, or mark it @internal.`,
        );
      }
      classByName.set(nameOf(declaration), name);
      declarations.push(declaration);
    }
    if (!declarations.length) continue;
    modules.push({
      kind: 'javascript-module',
      path: relative('.', project.moduleFor(entry, out)).replaceAll(sep, '/'),
      declarations,
      exports: declarations.map(({ name }) => ({ kind: 'js', name, declaration: { name } })),
    });
  }
  if (!modules.length) {
    throw new UsageError(
      `no element or mixin is exported from ${entries.join(', ')}. Export each class that extends Connector(contract) or Mixin(contract).`,
    );
  }
  return { schemaVersion: '2.1.0', modules };
}
