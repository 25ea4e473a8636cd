// Libraries that rewrite a page in place, from markup that knows nothing of what Liitin has added.
/* global Alpine, htmx, Idiomorph, main, morphdom, Turbo */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button, Dialog, Label, TextField, Tooltip, VerticalLayout, Component } from 'liitin/server';
import { wrapperContract } from 'liitin/shared';
import * as v from 'valibot';
import { inputMethod, startHost, typeAndSelect, typing } from '../support/host.js';
import { aim } from '../support/person.js';
import { useBrowser } from '../support/site.js';
import { deferred, until } from '../support/until.js';

const visit = useBrowser();

const markup = ({ id = 1, name = 'row', classes = 'own', extra = '', count = 0 } = {}) => `<main id="main">
  <h1>Render ${count}</h1>
  <lt-outlet connect="form"></lt-outlet>
  <lt-vertical-layout connect="list"><p>Own ${count}</p>${extra}</lt-vertical-layout>
  <lt-label class="${classes}" style="width: 77px" connect="status"></lt-label>
  <lt-outlet connect="${name}" params='{"id": ${id}}'></lt-outlet>
  <input lt-connect="native">
</main>`;

const Native = Component(
  wrapperContract({ tag: 'input', state: { value: '', placeholder: '' }, editable: { value: v.string() } }),
);

function screen(kept) {
  return (ui) => {
    kept.field = new TextField({ caption: 'Name', sync: 'change' });
    kept.field.on('blur', () => kept.blurs++);
    kept.button = new Button({ caption: 'Save' });
    kept.button.on('click', () => kept.clicks++);
    kept.form = ui.expose('form', new VerticalLayout().add(kept.field, kept.button));
    kept.list = ui.expose(
      'list',
      new VerticalLayout().add(new Label({ text: 'One' }), new Label({ text: 'Two' })),
    );
    kept.status = ui.expose(
      'status',
      new Label({ text: 'Status', classNames: ['hot', 'both'], width: '123px' }),
    );
    kept.tip = new Tooltip({ text: 'Tip' }).extend(kept.status);
    kept.native = ui.expose('native', new Native({ placeholder: 'Server' }));
    for (const name of ['row', 'other'])
      ui.expose(name, v.object({ id: v.number() }), ({ id }) => new Label({ text: `${name} ${id}` }));
  };
}

const morphers = {
  'a Turbo refresh': [
    ['turbo'],
    () =>
      new Promise((resolve) => {
        addEventListener('turbo:load', () => resolve(), { once: true });
        Turbo.renderStreamMessage(
          '<turbo-stream action="refresh" method="morph" scroll="preserve"></turbo-stream>',
        );
      }),
  ],
  'a Turbo stream': [
    ['turbo'],
    (html) =>
      new Promise((resolve) => {
        addEventListener('turbo:morph-element', () => resolve(), { once: true });
        Turbo.renderStreamMessage(
          `<turbo-stream action="replace" method="morph" target="main"><template>${html}</template></turbo-stream>`,
        );
      }),
  ],
  idiomorph: [['idiomorph'], (html) => void Idiomorph.morph(main, html)],
  morphdom: [['morphdom'], (html) => void morphdom(main, html)],
  htmx: [['htmx'], () => htmx.ajax('GET', '/', { target: '#main', select: '#main', swap: 'outerMorph' })],
  "Alpine's morph": [['alpine-morph', 'alpine'], (html) => void Alpine.morph(main, html)],
};

async function open(t, libraries, run, prepare) {
  const kept = { clicks: 0, blurs: 0 };
  const bodies = { '/': markup() };
  const { url } = await startHost(t, libraries, bodies, screen(kept));
  const page = await visit(t, url, prepare);
  let count = 0;
  await page.getByText('row 1').waitFor();
  return {
    page,
    kept,
    morph: (options) => page.evaluate(run, (bodies['/'] = markup({ count: ++count, ...options }))),
    list: () =>
      page.$eval('[connect=list]', ({ children }) =>
        [...children].map((child) => child.text ?? child.textContent),
      ),
    status: () =>
      page.$eval('[connect=status]', (label) => [
        [...label.classList].sort().join(' '),
        label.style.width,
        label.hasAttribute('lt-tooltip'),
      ]),
  };
}

for (const [name, [libraries, run]] of Object.entries(morphers)) {
  test(`${name} leaves the server's trees, and the person in them, alone`, async (t) => {
    const { page, kept, morph, list, status } = await open(t, libraries, run);
    await page.idle();
    await typeAndSelect(page, page.getByLabel('Name'));
    await morph();
    assert.deepEqual(await typing(page), ['abcd', 1, 3]);
    assert.deepEqual(await list(), ['Own 1', 'One', 'Two']);
    assert.deepEqual(await status(), ['both hot own', '123px', true]);

    const ime = await inputMethod(page);
    await ime.compose('に');
    await morph({ id: 2, classes: 'new both', extra: '<lt-label text="Added"></lt-label>' });
    await ime.compose('にほ');
    await ime.commit('日本');
    await page.getByText('row 2').waitFor();
    assert.deepEqual([await typing(page), kept.blurs, kept.field.value], [['a日本d', 3, 3], 0, '']);
    assert.deepEqual(await list(), ['Own 2', 'Added', 'One', 'Two']);
    assert.deepEqual(await status(), ['both hot new', '123px', true]);

    const { x, y } = await aim(page.getByRole('button', { name: 'Save' }));
    await page.mouse.move(x, y);
    await page.mouse.down();
    await morph({ name: 'other', classes: 'new both' });
    await page.mouse.up();
    await page.getByText('other 1').waitFor();

    await typeAndSelect(page, page.getByPlaceholder('Server'));
    await morph({ name: 'other', classes: 'new both' });
    assert.deepEqual(await typing(page), ['abcd', 1, 3]);
    assert.equal(await page.getByPlaceholder('Server').count(), 1);

    Object.assign(kept.status, { classNames: [], width: '' });
    kept.tip.remove();
    kept.list.add(kept.list.children[0]);
    await page.idle();
    assert.deepEqual(await status(), ['both new', '77px', false]);
    assert.deepEqual(await list(), ['Own 4', 'Two', 'One']);
    assert.deepEqual([kept.clicks, kept.field.value, kept.native.value], [1, 'a日本d', 'abcd']);
    assert.deepEqual(await page.errors(), []);
  });
}

test('a morph that comes before the code which guards against it is mended afterwards', async (t) => {
  const gate = deferred();
  const { page, morph, list, status } = await open(t, ...morphers.idiomorph, (tab) =>
    tab.route('**/keeper-*.js', (route) => gate.then(() => route.continue())),
  );
  await morph();
  gate.resolve();
  await page.idle();
  assert.deepEqual(await list(), ['Own 1', 'One', 'Two']);
  assert.deepEqual(await status(), ['both hot own', '123px', true]);
});

test('a tree comes back, with focus, caret and scroll position, however its parent is emptied or moved', async (t) => {
  const { page, kept, list } = await open(t, []);
  Object.assign(kept.form, { height: '40px', classNames: ['scrolls'] });
  await page.locator('.scrolls').evaluate((form) => void (form.style.overflow = 'auto'));
  await typeAndSelect(page, page.getByLabel('Name'));
  const scrolled = () => page.$eval('.scrolls', (form) => form.scrollTop);
  await page.$eval(
    '.scrolls',
    (form) => new Promise((resolve) => ((form.onscroll = resolve), (form.scrollTop = 9))),
  );
  for (const rewrite of [
    (outlet) => outlet.replaceChildren(),
    (outlet) => (outlet.innerHTML = outlet.innerHTML + ''),
    (outlet) => {
      while (outlet.firstChild) outlet.removeChild(outlet.firstChild);
    },
    (outlet) => document.body.append(outlet),
    (outlet) =>
      document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' }).append(outlet),
  ]) {
    await page.$eval('[connect=form]', rewrite);
    await page.idle();
    const now = [await typing(page), await page.getByLabel('Name').count(), await scrolled()];
    assert.deepEqual(now, [['abcd', 1, 3], 1, 9], `${rewrite}`);
  }

  // One that the page has moved elsewhere stays there, until the server removes it.
  await page.$eval('[connect=list] lt-label', (label) => document.body.append(label));
  await page.idle();
  assert.deepEqual(await list(), ['Own 0', 'Two']);
  kept.list.remove(kept.list.children[0]);
  await until(async () => !(await page.locator('body > lt-label').count()));
});

test('an open dialog stays open through a morph, with the focus in it', async (t) => {
  const { page, kept, morph } = await open(t, ...morphers.morphdom);
  kept.form.add(
    new Dialog({ open: true }).add(new Button({ caption: 'First' }), new TextField({ caption: 'Inner' })),
  );
  await typeAndSelect(page, page.getByLabel('Inner'));
  await morph();
  await page.idle();
  assert.deepEqual([await typing(page), await page.locator('dialog:modal').count()], [['abcd', 1, 3], 1]);
});

test("the page's own markup between a native input and its extension's parts stays visible", async (t) => {
  const body = (extra) => `<main id="main"><input lt-reset-button value="x" lt-tooltip="Tip">${extra}</main>`;
  const { url } = await startHost(t, ['morphdom'], { '/': body('') }, () => {});
  const page = await visit(t, url);
  const clear = page.getByRole('button', { name: 'Clear' });
  await clear.waitFor();
  await page.idle();
  await page.evaluate(
    (html) => void morphdom(document.body, `<body>${html}</body>`),
    body('<span>Required</span>'),
  );
  await page.getByText('Required').waitFor();
  await clear.waitFor();
  assert.equal(await page.locator('[role=tooltip]').count(), 1);
});
