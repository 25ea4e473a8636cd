#!/usr/bin/env node
import { LiitinError } from '../../shared/values/error.js';
import { build } from './build/command.js';
import { ArgumentError, type Command } from './command.js';
import { create } from './create/command.js';
import { dev } from './dev/command.js';
import { manifest } from './manifest/command.js';
import { ownPackage } from './own-package.js';
import { wrap } from './wrap/command.js';

const commands: Command[] = [create, dev, build, manifest, wrap];

const help = `Usage: liitin <command> [options]

Commands:
${commands.map(({ name, summary }) => `  ${name.padEnd(16)}${summary}`).join('\n')}

Options:
  -h, --help      Show this, or a command's own help
  -v, --version   Show Liitin's version`;

const isHelp = (argument: string | undefined): boolean => argument === '--help' || argument === '-h';

const [name, ...args] = process.argv.slice(2);
const command = commands.find((command) => command.name === name);
try {
  if (command && args.some(isHelp)) console.log(command.help);
  else if (command) await command.run(args);
  else if (isHelp(name)) console.log(help);
  else if (name === '--version' || name === '-v') console.log(ownPackage().version);
  else throw new ArgumentError(name === undefined ? 'give a command.' : `there is no command "${name}".`);
} catch (error) {
  // Anything else is a fault in Liitin, and its stack trace is wanted.
  if (!(error instanceof LiitinError)) throw error;
  const misused = error instanceof ArgumentError;
  console.error(`${command ? `liitin ${command.name}` : 'liitin'}: ${error.message}`);
  if (misused) console.error(`\n${command?.help ?? help}`);
  process.exitCode = misused ? 2 : 1;
}
