import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { createProject } from '../support/project.js';

test('--help and --version answer on stdout, and succeed', async (t) => {
  const { liitin } = createProject(t);
  for (const [args, expected] of [
    [['--help'], /^Usage: liitin <command>[^]*\n {2}wrap /],
    [['wrap', '-h'], /^Usage: liitin wrap <package> \[tag\.\.\.\] --out <folder>/],
    ...['create', 'dev', 'build'].map((name) => [[name, '--help'], new RegExp(`^Usage: liitin ${name} `)]),
    [['--version'], new RegExp(`^${JSON.parse(readFileSync('package.json')).version}\n$`)],
  ]) {
    const { code, stdout, stderr } = await liitin(...args);
    assert.deepEqual([code, stderr], [0, '']);
    assert.match(stdout, expected);
  }
});

test('a mistake on the command line is named, with the help and exit code 2', async (t) => {
  const { liitin } = createProject(t);
  for (const [args, expected] of [
    [[], /^liitin: give a command/],
    [['warp'], /^liitin: there is no command "warp"/],
    [['create'], /^liitin create: say what to create: app or addon\./],
    [['create', 'shop'], /^liitin create: .*app or addon, not "shop"/],
    [['create', 'app'], /^liitin create: give the folder/],
    [['create', 'app', 'my', 'shop'], /^liitin create: "shop" is not expected/],
    [['create', 'app', 'x', '--name', 'My Shop'], /^liitin create: "My Shop" cannot name the package/],
    [['create', 'addon', '3d'], /^liitin create: an add-on's tags cannot start with "3d-"/],
    [['dev'], /^liitin dev: give the server's main module/],
    [['build', 'src'], /^liitin build: "src" is not expected/],
    [['build', '--keep', '0'], /^liitin build: --keep is "0"/],
    [['wrap', '--out', 'x'], /^liitin wrap: give the package/],
    [['wrap', 'x'], /^liitin wrap: give the folder to write to, with --out/],
    [['wrap', 'x', '--out'], /^liitin wrap: .*--out.* missing/],
    [['wrap', 'x', '--output', 'y'], /^liitin wrap: Unknown option '--output'\.\n/],
  ]) {
    const { code, stdout, stderr } = await liitin(...args);
    assert.deepEqual([code, stdout], [2, '']);
    assert.match(stderr, expected);
    assert.match(stderr, /\nUsage: liitin/);
  }
});
