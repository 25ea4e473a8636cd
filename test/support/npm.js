import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** Runs a command as from a user's own shell. Resolves with its output, and fails with that if it does. */
export async function shell(cwd, command, ...args) {
  // What `npm test` has put there would point an inner npm at this checkout, and silence an inner `node --test`.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(GIT_|npm_|NODE_TEST_)/.test(name));
  try {
    return (await promisify(execFile)(command, args, { cwd, env: Object.fromEntries(inherited) })).stdout;
  } catch ({ message, stdout }) {
    assert.fail(message + stdout);
  }
}

/** `npm install`. With our versions on offer, npm needs only its cache. It drops those that nothing asks for. */
export async function npmInstall(folder, ...specs) {
  const { packages } = JSON.parse(await readFile('package-lock.json', 'utf8'));
  const lock = { lockfileVersion: 3, packages: { ...packages, '': {} } };
  await writeFile(join(folder, 'package-lock.json'), JSON.stringify(lock));
  await shell(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-update-notifier', ...specs);
}
