import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { FieldIcon, ResetButton, TextField, Tooltip } from 'liitin/server';
import { startApp } from '../support/app.js';
import { clientScript, serve, useBrowser } from '../support/site.js';

const visit = useBrowser();

async function open(t, body, { script = '', headers, ui = () => {} } = {}) {
  const { outputFiles } = await build({
    stdin: { contents: script, resolveDir: process.cwd() },
    bundle: true,
    write: false,
  });
  const files = {
    '/': `${clientScript()}${body}<script src="/app.js"></script>`,
    '/app.js': outputFiles[0].text,
  };
  const server = await serve(t, files, headers);
  startApp(t, ui).attach(server);
  return visit(t, server.url, (page) =>
    page.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) => window.errors.push(event.violatedDirective)),
    ),
  );
}

const attributes = JSON.stringify({
  'lt-reset-button': '',
  'lt-tooltip': 'Help',
  'lt-caps-lock-warning': '',
  'lt-field-icon': '@',
  'lt-shortcut': 'F2',
});

/** The same app in each: a controlled input, its text beside it, and buttons that set the text and swap the input. */
const frameworks = {
  React: `
    import { createElement as h, useState } from 'react';
    import { createRoot } from 'react-dom/client';
    function App() {
      const [text, setText] = useState('');
      const [shown, setShown] = useState(true);
      return h('main', null,
        shown ? h('input', { ...${attributes}, value: text, onChange: (event) => setText(event.target.value) }) : h('hr'),
        h('output', null, '[' + text + ']'),
        h('button', { onClick: () => setText('Grace') }, 'Fill'),
        h('button', { onClick: () => setShown(!shown) }, 'Swap'));
    }
    createRoot(document.getElementById('app')).render(h(App));`,
  Vue: `
    import { createApp, h, ref, vModelText, withDirectives } from 'vue';
    const [text, shown] = [ref(''), ref(true)];
    const input = () => h('input', { ...${attributes}, 'onUpdate:modelValue': (value) => (text.value = value) });
    createApp(() => h('main', [
      shown.value ? withDirectives(input(), [[vModelText, text.value]]) : h('hr'),
      h('output', '[' + text.value + ']'),
      h('button', { onClick: () => (text.value = 'Grace') }, 'Fill'),
      h('button', { onClick: () => (shown.value = !shown.value) }, 'Swap'),
    ])).mount('#app');`,
};

for (const [name, script] of Object.entries(frameworks)) {
  test(`all five work on an input that ${name} owns, and leave it to ${name}`, async (t) => {
    const page = await open(t, '<div id="app"></div>', { script });
    const button = (name) => page.getByRole('button', { name });
    const tags = () =>
      page.locator('main').evaluate(({ children }) => [...children].map(({ localName }) => localName));

    await page.locator('main > input[aria-keyshortcuts=F2][aria-describedby]').waitFor();
    await page.keyboard.press('F2');
    await page.getByRole('tooltip', { name: 'Help' }).waitFor();
    await page.keyboard.type('Ada');
    await page.getByText('[Ada]').waitFor();
    await button('Clear').click();
    await page.getByText('[]').waitFor();

    await button('Fill').click();
    await button('Clear').click();
    await page.getByText('[]').waitFor();
    await button('Fill').click();

    await button('Swap').click();
    assert.deepEqual(
      [await tags(), await page.locator('[popover]').count()],
      [['hr', 'output', 'button', 'button'], 0],
    );
    await button('Swap').click();
    await button('Clear').waitFor();
    assert.deepEqual([await page.locator('main > input').inputValue(), await page.errors()], ['Grace', []]);
  });
}

test('they load on demand and have their looks under a strict policy', async (t) => {
  const policy =
    "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'; trusted-types liitin";
  const page = await open(t, '<lt-outlet connect="it"></lt-outlet>', {
    headers: { 'Content-Security-Policy': policy },
    ui(ui) {
      const field = ui.expose('it', new TextField({ value: 'Ada' }));
      for (const extension of [
        new ResetButton(),
        new FieldIcon({ icon: '@' }),
        new Tooltip({ text: 'Help' }),
      ])
        extension.extend(field);
    },
  });
  await page.getByRole('button', { name: 'Clear' }).click();
  await page.getByRole('tooltip').waitFor();
  const style = (locator, key) => locator.evaluate((element, key) => getComputedStyle(element)[key], key);
  assert.equal(await style(page.getByRole('tooltip').locator('slot'), 'whiteSpace'), 'pre-line');
  assert.ok(parseFloat(await style(page.locator('input'), 'paddingLeft')) > 20);
  assert.deepEqual([await page.locator('input').inputValue(), await page.errors()], ['', []]);
});
