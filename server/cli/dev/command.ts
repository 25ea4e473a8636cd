import { existsSync } from 'node:fs';
import { UsageError } from '../../base/errors.js';
import { DEFAULT_OUT } from '../../rollup/options.js';
import { developmentTools, requireTools } from '../../rollup/tools.js';
import { ArgumentError, parseArguments, type Command } from '../command.js';

export const dev: Command = {
  name: 'dev',
  summary: 'Run a server from its sources, and rebuild and restart on each change',
  help: `Usage: liitin dev <server> [options]

Builds the bundle and runs the server, which must listen on a fixed port. After an edit to the
server, open pages recover in place. After an edit to an element, they reload. Types are not checked.

  <server>             The server's main module, in TypeScript or JavaScript
  -o, --out <folder>   The folder that it gives to createApp({ bundle }). Default: ${DEFAULT_OUT}
      --node=<option>  An option for the server's Node.js, such as --inspect. May be repeated

Example: liitin dev src/main.ts`,

  async run(args) {
    const { values, positionals } = parseArguments(args, {
      out: { type: 'string', short: 'o' },
      node: { type: 'string', multiple: true },
    });
    const { out = DEFAULT_OUT, node = [] } = values;
    const [main, extra] = positionals;
    if (!main) throw new ArgumentError("give the server's main module.");
    if (extra) throw new ArgumentError(`"${extra}" is not expected. Give one module.`);
    if (!out) throw new ArgumentError('--out needs a folder.');
    if (!existsSync(main)) throw new UsageError(`${main} does not exist in ${process.cwd()}.`);

    requireTools(developmentTools);
    const { develop } = await import('./develop.js');
    await develop(main, out, node);
  },
};
