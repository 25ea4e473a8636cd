import { basename, resolve } from 'node:path';
import { ArgumentError, parseArguments, type Command } from '../command.js';
import { packageJson } from './package-json.js';
import { readTemplate, type Project } from './template.js';
import { packLiitin, vendoredPath } from './vendor.js';
import { refuseOverwriting, writeFiles } from './write.js';

export const create: Command = {
  name: 'create',
  summary: 'Start an app or an add-on, with a component, an extension and their tests',
  help: `Usage: liitin create app <folder> [options]
       liitin create addon <folder> [options]

Writes a TypeScript project. An add-on is an npm package of components for other people's apps. If
any file is in the way, nothing is written.

      --name <name>     The package's name, which an add-on's tags start with. Default: the folder's
      --liitin <spec>   Where npm is to get Liitin. Default: a copy of this one, put in vendor/

Example: liitin create app my-app`,

  run(args) {
    const { values, positionals } = parseArguments(args, {
      name: { type: 'string' },
      liitin: { type: 'string' },
    });
    const [kind, folder, extra] = positionals;
    if (kind !== 'app' && kind !== 'addon')
      throw new ArgumentError(`say what to create: app or addon${kind ? `, not "${kind}"` : ''}.`);
    if (!folder) throw new ArgumentError('give the folder to write to.');
    if (extra) throw new ArgumentError(`"${extra}" is not expected. Give one folder.`);

    const project = describeProject(kind, values.name ?? nameAfter(folder));
    const files = new Map<string, string | Uint8Array>(readTemplate(project));
    files.set('package.json', packageJson(project, values.liitin || `file:${vendoredPath()}`));
    refuseOverwriting(folder, [...files.keys(), ...(values.liitin ? [] : [vendoredPath()])]);
    if (!values.liitin) files.set(vendoredPath(), packLiitin());
    writeFiles(folder, files);

    const path = /^[\w./:@-]+$/.test(folder) ? folder : `"${folder}"`;
    const steps = [...(resolve(folder) === resolve() ? [] : [`cd ${path}`]), 'npm install', 'npm run dev'];
    console.log(`Created the ${kind === 'app' ? 'app' : 'add-on'} ${project.name}. Next:\n`);
    for (const step of steps) console.log(`  ${step}`);
  },
};

function nameAfter(folder: string): string {
  const words = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join('-') ?? basename(resolve(folder));
}

function describeProject(kind: Project['kind'], name: string): Project {
  if (!/^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/.test(name) || name === 'liitin')
    throw new ArgumentError(`"${name}" cannot name the package. Give another, in lower case, with --name.`);
  const prefix = kind === 'app' ? 'my' : name.match(/[a-z\d]+/g)!.join('-');
  if (/^(\d|lt(-|$))/.test(prefix))
    throw new ArgumentError(
      `an add-on's tags cannot start with "${prefix}-". Give another name with --name.`,
    );
  return { kind, name, prefix };
}
