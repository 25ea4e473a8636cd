// The checks of the floor plan, on a copy of the sources with one wrong import added.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import { scratchFolder } from '../support/programs.js';

test('an import against the layers is refused, and so is a cycle, though both are of types alone', (t) => {
  const folder = scratchFolder(t);
  for (const name of ['shared', 'scripts', '.dependency-cruiser.js', 'package.json', 'tsconfig.base.json'])
    cpSync(name, join(folder, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  appendFileSync(join(folder, 'shared/values/common-ends.ts'), "import type { Call } from '../wire/op.js';");
  appendFileSync(join(folder, 'shared/client/link.ts'), "import type { Dialer } from './dialer.js';");

  const { status, stdout } = spawnSync('npx', ['depcruise', 'shared'], { cwd: folder, encoding: 'utf8' });
  assert.notEqual(status, 0);
  assert.match(stdout, /against-the-layers: shared\/values\/common-ends.ts → shared\/wire\/op.ts/);
  assert.match(stdout, /cycle.*shared\/client\/(dialer|link).ts/);
});

test('a built-in may import only what the package exports', async () => {
  const eslint = new ESLint();
  const refusals = async (filePath, line) => {
    const [{ messages }] = await eslint.lintText(line, { filePath });
    return messages.filter(({ ruleId }) => ruleId?.endsWith('no-restricted-imports')).length;
  };
  const found = [
    await refusals('server/components/label.ts', "import { internalsOf } from '../model/internals.js';"),
    await refusals('server/components/label.ts', "import { NODE } from '../tree/brand.js';"),
    await refusals('server/forms/binder.ts', "import { admit } from '../model/container.js';"),
    await refusals('elements/components/link.ts', "import { page } from '../page/page.js';"),
  ];
  assert.deepEqual(found, [0, 1, 1, 1]);
});
