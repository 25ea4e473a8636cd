import { join } from 'node:path';
import { DEFAULT_OUT } from '../../rollup/options.js';
import { bundlingTools, requireTools } from '../../rollup/tools.js';
import { ArgumentError, parseArguments, type Command } from '../command.js';

export const build: Command = {
  name: 'build',
  summary: "Bundle the runtime, the project's elements and its add-ons' for the browser",
  help: `Usage: liitin build [options]

Compiles Liitin's runtime, and the elements that the project and its add-ons list under "liitin" in
package.json, into a folder for createApp({ bundle }). The chunks of earlier builds stay there, so
that pages which are still open can load them.

  -o, --out <folder>   Where to write. Default: ${DEFAULT_OUT}
      --keep <n>       Delete what only builds before the last n need
      --sourcemap      Also write source maps`,

  async run(args) {
    const { values, positionals } = parseArguments(args, {
      out: { type: 'string', short: 'o' },
      keep: { type: 'string' },
      sourcemap: { type: 'boolean' },
    });
    const { out = DEFAULT_OUT, keep, sourcemap } = values;
    if (positionals.length)
      throw new ArgumentError(`"${positionals[0]}" is not expected. List elements in package.json.`);
    if (!out) throw new ArgumentError('--out needs a folder.');
    if (keep !== undefined && !/^[1-9]\d*$/.test(keep))
      throw new ArgumentError(`--keep is "${keep}". Give a number of builds, 1 or more.`);

    requireTools(bundlingTools);
    const { Bundler } = await import('./bundler.js');
    const names = await new Bundler({ out, sourcemap }).build(Number(keep ?? Infinity));
    const added = names.length ? ` and ${names.join(', ')}` : '';
    console.log(`Built ${join(out, 'client.js')}, with the built-in elements${added}.`);
  },
};
