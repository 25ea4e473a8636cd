// A framework may come to a tag long before its code has loaded, or long after it is live.
/* global Alpine, main, Vue */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { Label, TextField } from 'liitin/server';
import { compile } from 'svelte/compiler';
import * as v from 'valibot';
import { startHost } from '../support/host.js';
import { useBrowser } from '../support/site.js';
import { deferred } from '../support/until.js';

const visit = useBrowser();

async function open(t, libraries, body, prepare) {
  const s = { params: [], changes: [] };
  const { url } = await startHost(t, libraries, { '/': `<main id="main">${body}</main>` }, (ui) => {
    s.field = ui.expose('name', new TextField({ value: 'Ada' }));
    s.field.on('change', ({ value }) => s.changes.push(value));
    ui.expose('row', v.unknown(), (params) => (s.params.push(params), new Label({ text: 'Row' })));
  });
  return { page: await visit(t, url, prepare), s };
}

/** Mounts a template whose `name` is `initial`. With `hydrate`, on the markup that is there. */
function mountVue([template, initial, hydrate]) {
  const app = Vue[hydrate ? 'createSSRApp' : 'createApp']({
    template,
    data: () => ({ name: initial, enters: 0 }),
  });
  app.config.compilerOptions.isCustomElement = (tag) => tag.includes('-');
  window.model = app.mount('#main');
}
const field = (attributes = '') => `<lt-text-field connect="name" ${attributes}></lt-text-field>`;
const bound = field(':value="name" @input="name = $event.target.value"');

for (const [name, libraries, markup, start, argument] of [
  ['an empty v-model', ['vue'], field(), mountVue, [field('v-model="name"'), '', true]],
  ['a null v-model', ['vue'], field(), mountVue, [field('v-model="name"'), null, true]],
  ['a bound value that repeats its markup', ['vue'], field('value="Old"'), mountVue, [bound, 'Old', true]],
  [
    "Alpine's empty x-model",
    ['alpine'],
    field(),
    () => {
      Alpine.addScopeToNode(main, (window.model = Alpine.reactive({ name: '' })));
      Alpine.bind(main.firstChild, { 'x-model': 'name' });
    },
  ],
]) {
  test(`${name} that comes to a live field takes the server's value, and can clear it later`, async (t) => {
    const { page, s } = await open(t, libraries, markup);
    await page.live('lt-text-field');
    await page.evaluate(start, argument);
    await page.idle();
    assert.deepEqual([await page.evaluate(() => model.name), s.changes], ['Ada', []]);
    await page.evaluate(() => void (model.name = ''));
    await page.idle();
    assert.deepEqual(s.changes, ['']);
  });
}

test('a script that clears a live field does so, though that is its first write', async (t) => {
  const { page, s } = await open(t, [], field());
  await page.live('lt-text-field');
  await page.$eval('lt-text-field', (it) => void (it.value = ''));
  await page.idle();
  assert.deepEqual(s.changes, ['']);
});

test("what Vue sets before a tag's code has loaded counts", async (t) => {
  const gate = deferred();
  const { page, s } = await open(t, ['vue'], '', (tab) =>
    tab.route('**/password-field-*.js', (route) => gate.then(() => route.continue())),
  );
  const template = `${field('v-model="name" @enter="enters++"')}
    <lt-password-field errorMessage="Wrong" :readOnly="true" :debounce="5" :required="false" :disabled="false"></lt-password-field>`;
  await page.evaluate(mountVue, [template, '']);
  gate.resolve();
  await page.getByText('Wrong').waitFor();
  await page.locator('lt-text-field:state(live) input').press('Enter');
  assert.deepEqual([await page.evaluate(() => [model.name, model.enters]), s.changes], [['Ada', 1], []]);
  const state = await page.$eval('lt-password-field', (it) => [
    it.readOnly,
    it.debounce,
    it.required,
    it.disabled,
  ]);
  assert.deepEqual(state, [true, 5, false, false]);
});

test('a factory is asked once, with the params that were set before its tag was defined', async (t) => {
  const { page, s } = await open(t, [], field());
  await page.live('lt-text-field');
  await page.evaluate(() => {
    main.innerHTML = '<lt-label connect="row"></lt-label><lt-label></lt-label>';
    main.firstChild.params = { id: 1 };
    Object.assign(main.lastChild, { connect: 'row', params: { id: 2 }, caption: 'Early' });
  });
  await page.getByText('Early').waitFor();
  await page.idle();
  assert.deepEqual(s.params, [{ id: 1 }, { id: 2 }]);
});

async function bundle(contents) {
  const stdin = { contents, resolveDir: 'test/support', loader: 'jsx' };
  return (await build({ stdin, bundle: true, write: false, jsx: 'automatic' })).outputFiles[0].text;
}

/** Each renders a field that is bound to an empty `name`, and a local one. With `hydrate`, on `markup`. */
const tags = (binding) =>
  `<lt-text-field connect="name" ${binding}></lt-text-field><lt-password-field errorMessage="Wrong" readOnly={true} required={false} debounce={5}></lt-password-field><p>Hello {name}</p>`;
const inner = (text) =>
  `${field('value=""')}<lt-password-field errorMessage="Wrong" readOnly debounce="5"></lt-password-field><p>${text}</p>`;
const svelte = compile(
  `<script>let name = $state('')</script>${tags('value={name} oninput={(e) => (name = e.target.value)}')}`,
  {
    name: 'App',
  },
).js.code;
const frameworks = {
  React: {
    markup: inner('Hello <!-- -->'),
    script: `import { useState } from 'react';
      import { createRoot, hydrateRoot } from 'react-dom/client';
      function App() {
        const [name, setName] = useState('');
        return <>${tags('value={name} onInput={(e) => setName(e.target.value)}')}</>;
      }
      main.firstChild ? hydrateRoot(main, <App />) : createRoot(main).render(<App />);`,
  },
  Svelte: {
    markup: `<!--[-->${inner('Hello ')}<!--]-->`,
    script: `${svelte}
      import { hydrate, mount } from 'svelte';
      main.firstChild ? hydrate(App, { target: main, recover: false }) : mount(App, { target: main });`,
  },
};

for (const [name, { markup, script }] of Object.entries(frameworks)) {
  test(`what ${name} sets before a tag's code has loaded counts`, async (t) => {
    const { page, s } = await open(t, [], '');
    await page.addScriptTag({ content: await bundle(script) });
    await page.getByText('Hello Ada').waitFor();
    await page.getByText('Wrong').waitFor();
    const state = await page.$eval('lt-password-field', (it) => [it.readOnly, it.debounce, it.required]);
    assert.deepEqual([state, s.changes], [[true, 5, false], []]);
  });

  test(`${name} hydrates a live field with an empty model, and leaves the server's value in it`, async (t) => {
    const { page, s } = await open(t, [], markup);
    await page.live('lt-text-field');
    await page.addScriptTag({ content: await bundle(script) });
    await page.idle();
    await page.locator('lt-text-field input').press('End');
    await page.keyboard.type('m');
    await page.getByText('Hello Adam').waitFor();
    await page.idle();
    assert.deepEqual(s.changes, ['Adam']);
  });
}
