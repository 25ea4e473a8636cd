import { join } from 'node:path';
import { UsageError } from '../../base/errors.js';
import { findPackage } from '../../rollup/find-package.js';
import { ArgumentError, parseArguments, type Command } from '../command.js';
import { findLibrary } from './library.js';
import { readManifest, type ElementDeclaration } from './manifest.js';
import { writeWrappers } from './output.js';
import { printOmissions, printWrapper } from './print.js';
import { pascalCase } from './syntax.js';
import { Typings } from './typings.js';
import { coverageOf, planWrapper } from './wrapper.js';

export const wrap: Command = {
  name: 'wrap',
  summary: "Write contracts and server classes for a library's custom elements",
  help: `Usage: liitin wrap <package> [tag...] --out <folder>

Reads a library's custom-elements.json, and writes a TypeScript file for each element, with its
contract and its server class, and an index.ts. Each file ends with what was left out, and why.

  <package>            An installed package, or the path of its folder or of its manifest
  [tag...]             The elements to wrap. All, if none is given
  -o, --out <folder>   Where to write
      --force          Also overwrite files that this command did not generate

Example: liitin wrap @awesome.me/webawesome wa-switch wa-dialog --out src/wa`,

  run(args) {
    const { values, positionals } = parseArguments(args, {
      out: { type: 'string', short: 'o' },
      force: { type: 'boolean' },
    });
    const [source, ...tags] = positionals;
    const { out, force = false } = values;
    if (!source) throw new ArgumentError('give the package to wrap.');
    if (!out) throw new ArgumentError('give the folder to write to, with --out.');

    const library = findLibrary(source);
    const elements = readManifest(library.manifest);
    const coverage = coverageOf(elements);
    const wrappers = choose(elements, tags, library.manifest).map((element) =>
      planWrapper(element, new Typings(library, element), coverage),
    );
    const sources = wrappers.map((w) => [`${w.element.tag}.ts`, printWrapper(w, library.title)] as const);
    writeWrappers(out, new Map(sources), force);

    for (const wrapper of wrappers) {
      const { tag } = wrapper.element;
      const omissions = printOmissions(wrapper).map((line) => `\n  ${line}`);
      const leftOut = omissions.length ? `. Left out:${omissions.join('')}` : '';
      console.log(`${join(out, `${tag}.ts`)}: class ${pascalCase(tag)}${leftOut}`);
    }
    console.log(`\nWrapped ${wrappers.length} of ${elements.length}, from ${library.title}, in ${out}.`);
    if (!findPackage('valibot', out)) console.warn('The files import Valibot. Run npm install valibot.');
  },
};

function choose(elements: ElementDeclaration[], tags: string[], manifest: string): ElementDeclaration[] {
  const known = elements.map(({ tag }) => tag);
  if (!known.length) {
    throw new UsageError(`${manifest} declares no custom element. Write a wrapperContract by hand.`);
  }
  const unknown = tags.filter((tag) => !known.includes(tag));
  if (unknown.length) {
    throw new UsageError(`${manifest} has no ${unknown.join(', ')}. Choose from ${known.join(', ')}.`);
  }

  const chosen = elements.filter(({ tag }) => !tags.length || tags.includes(tag));
  const tagsByClass = new Map<string, string>();
  for (const { tag } of chosen) {
    const twin = tagsByClass.get(pascalCase(tag));
    const problem = twin ? `would have the same class name as ${twin}` : 'cannot name a file and a class';
    if (twin || !/^[a-z][a-z\d._]*-[a-z\d._-]*[a-z\d]$/.test(tag)) {
      throw new UsageError(`${manifest}: the tag ${JSON.stringify(tag)} ${problem}. Name the tags to wrap.`);
    }
    tagsByClass.set(pascalCase(tag), tag);
  }
  return chosen;
}
