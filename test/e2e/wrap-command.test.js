import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { Label, VerticalLayout } from 'liitin/server';
import { startApp } from '../support/app.js';
import { useOfflineBrowser } from '../support/offline.js';
import { createProject } from '../support/project.js';
import { clientScript, serve } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useOfflineBrowser();

const libraries = await build({
  stdin: {
    contents: ['switch', 'input', 'dialog']
      .map((name) => `import '@awesome.me/webawesome/dist/components/${name}/${name}.js';`)
      .concat("import '@vaadin/button';")
      .join(''),
    resolveDir: '.',
  },
  bundle: true,
  format: 'esm',
  write: false,
});

async function generate(t) {
  const project = createProject(t, '@awesome.me/webawesome', '@vaadin/button');
  await project.liitin(
    'wrap',
    '@awesome.me/webawesome',
    'wa-switch',
    'wa-input',
    'wa-dialog',
    '--out',
    'out',
  );
  await project.liitin('wrap', '@vaadin/button', '--out', 'out');
  return project.load('out/index.ts');
}

async function show(t, component, body = '<lt-outlet connect="it"></lt-outlet>') {
  const server = await serve(t, {
    '/': `${clientScript()}<script type="module" src="/libraries.js"></script>${body}`,
    '/libraries.js': libraries.outputFiles[0].text,
  });
  const app = startApp(t, (ui) => ui.expose('it', component)).attach(server);
  const page = await visit(t, server.url);
  page.assertNoErrors = async () => assert.deepEqual([await page.errors(), app.errors], [[], []]);
  return page;
}

for (const [place, body] of [
  ['in a server tree', undefined],
  ["as the page's own element", '<wa-switch lt-connect="it"></wa-switch>'],
]) {
  test(`a generated switch works ${place}`, async (t) => {
    const { WaSwitch } = await generate(t);
    const toggle = new WaSwitch({ hint: 'Easier at night' });
    const changes = [];
    toggle.on('change', (change) => changes.push(change));
    const page = await show(t, toggle, body);

    await page.getByText('Easier at night').waitFor();
    await page.getByRole('switch').press('Space');
    await page.idle();
    assert.deepEqual(changes, [{ value: true, previous: false, fromUser: true }]);

    toggle.checked = false;
    await page.getByRole('switch', { checked: false }).waitFor({ state: 'attached' });
    await toggle.client.click();
    await until(() => toggle.checked);
    toggle.disabled = true;
    await page.getByRole('switch', { disabled: true }).waitFor({ state: 'attached' });
    await page.assertNoErrors();
  });
}

test('a generated input takes typing, values, calls and readOnly', async (t) => {
  const { WaInput } = await generate(t);
  const input = new WaInput({ label: 'Email', type: 'email', withClear: true });
  let cleared = 0;
  input.on('wa-clear', () => cleared++);
  const page = await show(t, input);
  const control = page.getByRole('textbox', { name: 'Email' });

  await control.waitFor();
  await input.client.focus();
  await page.keyboard.type('ada');
  await until(() => input.value === 'ada');
  assert.equal(await input.client.checkValidity(), false);

  input.value = 'ada@example.com';
  await until(async () => (await control.inputValue()) === 'ada@example.com');
  assert.equal(await input.client.checkValidity(), true);

  await page.locator('[part~=clear-button]').dispatchEvent('click');
  await until(() => cleared === 1 && input.value === '');
  input.readOnly = true;
  await until(async () => !(await control.isEditable()));
  await page.assertNoErrors();
});

test('a generated dialog shows its slots, and either side can close it', async (t) => {
  const { WaDialog, VaadinButton } = await generate(t);
  const opener = new VaadinButton().add(new Label({ text: 'Open' }));
  const closer = new VaadinButton({ slot: 'footer' }).add(new Label({ text: 'Done' }));
  const dialog = new WaDialog({ label: 'Terms' }).add(new Label({ text: 'Be kind.' }), closer);
  const seen = [];
  opener.on('click', () => (dialog.open = true));
  closer.on('click', () => (dialog.open = false));
  for (const name of ['wa-after-show', 'wa-hide', 'wa-after-hide']) dialog.on(name, () => seen.push(name));
  const page = await show(t, new VerticalLayout().add(opener, dialog));

  for (const close of [() => page.keyboard.press('Escape'), () => page.getByText('Done').click()]) {
    seen.length = 0;
    await page.getByRole('button', { name: 'Open' }).click();
    await page.getByText('Be kind.').waitFor();
    await until(() => seen.length);
    assert.equal(await page.getByText('Terms').isVisible(), true);
    assert.equal(
      await page.locator('[slot=footer]').evaluate((button) => button.assignedSlot.name),
      'footer',
    );

    await close();
    await page.getByText('Be kind.').waitFor({ state: 'hidden' });
    await until(() => seen.length === 3);
    assert.deepEqual([dialog.open, seen], [false, ['wa-after-show', 'wa-hide', 'wa-after-hide']]);
  }
  await page.assertNoErrors();
});
