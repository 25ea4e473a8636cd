#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { LiitinError } from '../../shared/error.js';
import { ArgumentError, type Command } from './command.js';
import { wrap } from './wrap/command.js';

const commands: Command[] = [wrap];

const help = `Usage: liitin <command> [options]

Commands:
${commands.map(({ name, summary }) => `  ${name.padEnd(16)}${summary}`).join('\n')}

Options:
  -h, --help      Show this, or a command's own help
  -v, --version   Show Liitin's version`;

const isHelp = (argument: string | undefined): boolean => argument === '--help' || argument === '-h';

function version(): string {
  // This runs from dist/server/cli/.
  return JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')).version;
}

const [name, ...args] = process.argv.slice(2);
const command = commands.find((command) => command.name === name);
try {
  if (command && args.some(isHelp)) console.log(command.help);
  else if (command) await command.run(args);
  else if (isHelp(name)) console.log(help);
  else if (name === '--version' || name === '-v') console.log(version());
  else throw new ArgumentError(name === undefined ? 'give a command.' : `there is no command "${name}".`);
} catch (error) {
  // Anything else is a fault in Liitin, and its stack trace is wanted.
  if (!(error instanceof LiitinError)) throw error;
  const misused = error instanceof ArgumentError;
  console.error(`${command ? `liitin ${command.name}` : 'liitin'}: ${error.message}`);
  if (misused) console.error(`\n${command?.help ?? help}`);
  process.exitCode = misused ? 2 : 1;
}
