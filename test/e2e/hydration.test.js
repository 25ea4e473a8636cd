import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { build } from 'esbuild';
import { Label, TextField } from 'liitin/server';
import { renderToString } from 'react-dom/server';
import * as v from 'valibot';
import { startApp } from '../support/app.js';
import { clientScript, serve, useBrowser } from '../support/site.js';

const visit = useBrowser();

async function bundle(contents, options) {
  const stdin = { contents, resolveDir: 'test/support' };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, jsx: 'automatic', ...options });
  return outputFiles[0].text;
}

const module = {};
const onServer = await bundle("export * from './server-rendered.jsx'", {
  format: 'cjs',
  packages: 'external',
});
new Function('module', 'require', onServer)(module, createRequire(import.meta.url));
const markup = renderToString(module.exports.page);

const hydrate = `
  import { hydrateRoot } from 'react-dom/client';
  import { page } from './server-rendered.jsx';
  window.hydrate = () => void hydrateRoot(document.querySelector('main'), page);`;

function ui(ui) {
  ui.expose('name', new TextField({ value: 'Ada' }));
  ui.expose('row', v.object({ id: v.number() }), ({ id }) => new Label({ text: `Row ${id}` }));
}

for (const [loading, head, imports] of [
  ['client.js', clientScript(), ''],
  ['a bundle', '', "import 'liitin/define';"],
]) {
  test(`with ${loading}, tags that are live already hydrate with no warning, and keep their nodes`, async (t) => {
    const server = await serve(t, {
      '/': `<link rel="icon" href="data:,">${head}<script type="module" src="/app.js"></script><main>${markup}</main>`,
      '/app.js': await bundle(imports + hydrate, { format: 'esm' }),
    });
    startApp(t, ui).attach(server);
    const complaints = [];
    const page = await visit(t, server.url, (tab) =>
      tab.on('console', (line) => ['warning', 'error'].includes(line.type()) && complaints.push(line.text())),
    );
    await page.getByText('Row 1').waitFor();
    await page.getByText('Local').waitFor();
    await page.live('lt-text-field');
    const field = await page.getByLabel('Name').elementHandle();
    await field.fill('Typed early');

    await page.evaluate(() => window.hydrate());
    await page.getByText('Row 2').waitFor();
    await page.getByRole('button', { name: 'Clear' }).waitFor();
    await field.press('Enter');
    await page.getByText('Heard enter').waitFor();
    await page.getByText('Press').click();
    await page.getByText('Heard click').waitFor();
    assert.equal(await field.inputValue(), 'Typed early');
    assert.deepEqual(complaints, []);
  });
}
