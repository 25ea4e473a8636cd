import { UsageError } from '../../base/errors.js';
import { ArgumentError, parseArguments, type Command } from '../command.js';
import { analyze } from './analyze.js';
import { findStale, printFiles, writeFiles } from './output.js';
import { Project } from './project.js';
import { contentsOf } from './schema.js';

export const manifest: Command = {
  name: 'manifest',
  summary: 'Write custom-elements.json, framework typings and editor data for your elements',
  help: `Usage: liitin manifest <module...> --out <folder>

Reads the elements and mixins that the modules export, with their contracts and comments, and writes:

  custom-elements.json               The Custom Elements Manifest
  html-data.json                     Completions for VS Code
  types/{dom,react,vue,svelte}.d.ts  Typings

  -o, --out <folder>       Where to write
  -p, --project <file>     The tsconfig.json to use. Default: the one in this folder, if any
      --reference <file>   Also write a reference, in Markdown
      --check              Write nothing, and fail if a file is out of date
  -q, --quiet              Print only errors

Example: liitin manifest elements/index.ts --out dist`,

  async run(args) {
    const { values, positionals: entries } = parseArguments(args, {
      out: { type: 'string', short: 'o' },
      project: { type: 'string', short: 'p' },
      reference: { type: 'string' },
      check: { type: 'boolean' },
      quiet: { type: 'boolean', short: 'q' },
    });
    const { out, project, reference, check, quiet } = values;
    if (!entries.length) throw new ArgumentError('give the modules that export your elements.');
    if (!out) throw new ArgumentError('give the folder to write to, with --out.');

    const found = await analyze(await Project.open(entries, project), entries, out);
    const files = printFiles(found, out, reference);
    if (check) {
      const stale = findStale(files);
      if (stale.length)
        throw new UsageError(`out of date: ${stale.join(', ')}. Run this again without --check.`);
      return;
    }
    writeFiles(files);
    if (quiet) return;
    const { elements, mixins } = contentsOf(found);
    const count = ({ length }: unknown[], noun: string): string =>
      `${length} ${noun}${length === 1 ? '' : 's'}`;
    console.log(`Described ${count(elements, 'element')} and ${count(mixins, 'mixin')} in ${out}.`);
  },
};
