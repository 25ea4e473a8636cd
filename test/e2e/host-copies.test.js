// Libraries that keep a copy of the page, with all that Liitin had put in it, and show that later.
/* global htmx, Idiomorph, main, Turbo */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JavaScriptComponent, Label, TextField, Tooltip, VerticalLayout, Component } from 'liitin/server';
import { wrapperContract } from 'liitin/shared';
import { startHost, typeAndSelect, typing } from '../support/host.js';
import { useBrowser } from '../support/site.js';

const visit = useBrowser();

const content = `
  <lt-outlet connect="form"></lt-outlet>
  <lt-vertical-layout connect="list"><p>Own</p></lt-vertical-layout>
  <lt-label id="page" class="own both" style="width: 77px" connect="status"></lt-label>
  <input lt-connect="native" placeholder="Page" lt-reset-button lt-tooltip="Own tip">`;
const Native = Component(wrapperContract({ tag: 'input', state: { placeholder: '' } }));

/** While `kept.marked`, the server lays all that it can on the page's tags. */
function screen(kept) {
  return (ui) => {
    kept.field = new TextField({ caption: 'Name' });
    ui.expose('form', new VerticalLayout().add(kept.field));
    ui.expose('list', new VerticalLayout().add(new Label({ text: 'One' })));
    ui.expose('status', () => {
      if (!kept.marked) return new Label();
      const label = new Label({ classNames: ['hot', 'both'], width: '123px', id: 'server' });
      new Tooltip({ text: 'Tip' }).extend(label);
      setImmediate(() => (kept.label = label));
      return label;
    });
    ui.expose('native', () => new Native(kept.marked ? { placeholder: 'Server', disabled: true } : {}));
  };
}

async function state(page) {
  await page.live('[connect=status]');
  await page.idle();
  return page.evaluate(() => {
    const [label, input] = document.querySelectorAll('[connect=status], [lt-connect]');
    const count = (selector) => document.querySelectorAll(selector).length;
    return {
      once: ['lt-text-field', '[connect=list] > lt-label', '[connect=list] > p', 'body > [role=tooltip]'].map(
        count,
      ),
      label: [label.id, label.className, label.style.width, label.hidden, label.hasAttribute('lt-tooltip')],
      input: [input.placeholder, input.disabled, input.getAttribute('aria-describedby').split(' ').length],
    };
  });
}
const plain = {
  once: [1, 1, 1, 1],
  label: ['page', 'own both', '77px', false, false],
  input: ['Page', false, 1],
};
const marked = {
  once: [1, 1, 1, 2],
  label: ['server', 'own both hot', '123px', false, true],
  input: ['Server', true, 1],
};

async function awayAndBack(page, before) {
  await page.getByRole('link', { name: 'Away' }).click();
  await page.getByText('Elsewhere').waitFor();
  await before?.();
  await page.goBack();
  await page.getByRole('link', { name: 'Away' }).waitFor();
}

const copiers = {
  'a Turbo visit and Back': [['turbo'], (page) => awayAndBack(page, page.idle)],
  'htmx history': [['htmx'], (page) => awayAndBack(page, page.idle)],
  "htmx's history cache": [['htmx', 'htmx-cache'], (page) => awayAndBack(page, page.idle)],
  "htmx's history cache, after a reload": [
    ['htmx', 'htmx-cache'],
    (page) => awayAndBack(page, () => page.reload()),
  ],
  cloneNode: [[], (page) => page.evaluate(() => document.body.replaceWith(document.body.cloneNode(true)))],
  innerHTML: [[], (page) => page.evaluate(() => void (document.body.innerHTML += ''))],
};

for (const [name, [libraries, copy]] of Object.entries(copiers)) {
  test(`after ${name}, each tree is there once, and only what is current is laid on the page's tags`, async (t) => {
    const kept = { marked: true };
    const bodies = { '/': `<a href="/away" hx-boost="true">Away</a>${content}`, '/away': 'Elsewhere' };
    const page = await visit(t, (await startHost(t, libraries, bodies, screen(kept))).url);
    assert.deepEqual(await state(page), marked);
    if (!libraries.length) {
      await copy(page);
      assert.deepEqual(await state(page), marked);
    }
    kept.label.hidden = true;
    kept.marked = false;
    await page.idle();
    await copy(page);
    assert.deepEqual(await state(page), plain);
    assert.deepEqual(await page.errors(), []);
  });
}

test('a permanent element keeps its component and the typing in it, and frames and streams bring new ones', async (t) => {
  const made = [];
  const permanent = '<div id="kept" data-turbo-permanent><lt-outlet connect="note"></lt-outlet></div>';
  const frame = (name) => `<turbo-frame id="frame"><lt-outlet connect="${name}"></lt-outlet></turbo-frame>`;
  const bodies = { '/': permanent + frame('a'), '/next': `<h1>Next</h1>${permanent}`, '/frame': frame('b') };
  const { url } = await startHost(t, ['turbo'], bodies, (ui) => {
    ui.expose(
      'note',
      () => made[made.push(new VerticalLayout().add(new TextField({ caption: 'Note' }))) - 1],
    );
    for (const name of 'abc') ui.expose(name, new Label({ text: `Label ${name}` }));
  });
  const page = await visit(t, url);
  await typeAndSelect(page, page.getByLabel('Note'));
  await page.evaluate(() => Turbo.visit('/frame', { frame: 'frame' }));
  await page.getByText('Label b').waitFor();
  await page.evaluate(() =>
    Turbo.renderStreamMessage(
      '<turbo-stream action="update" target="frame"><template><lt-outlet connect="c"></lt-outlet></template></turbo-stream>',
    ),
  );
  await page.getByText('Label c').waitFor();
  await page.evaluate(() => Turbo.visit('/next'));
  await page.getByText('Next').waitFor();
  await page.idle();
  assert.deepEqual(await typing(page), ['abcd', 1, 3]);
  await page.goBack();
  await page.getByText('Label c').waitFor();
  assert.deepEqual(await typing(page), ['abcd', 1, 3]);
  assert.deepEqual([made.length, await page.locator('lt-text-field, lt-label').count()], [1, 2]);
});

test('a swap that replaces a tag gives the focus and the caret to its successor', async (t) => {
  const bodies = { '/': `<main id="main">${content}</main>` };
  const page = await visit(t, (await startHost(t, ['htmx'], bodies, screen({}))).url);
  await page.idle();
  await typeAndSelect(page, page.getByLabel('Name'));
  await page.evaluate(() => htmx.ajax('GET', '/', { target: '#main', select: '#main', swap: 'outerHTML' }));
  await page.idle();
  assert.deepEqual(await typing(page), ['abcd', 1, 3]);
});

test("a script's widget survives a morph, and is there once in a copy", async (t) => {
  const html = '<main id="main"><lt-javascript connect="it"></lt-javascript></main>';
  const head = '<script>function widget() { this.getElement().textContent = "Widget"; }</script>';
  const ui = (ui) => void ui.expose('it', new JavaScriptComponent({ init: 'widget' }));
  const page = await visit(t, (await startHost(t, ['idiomorph'], { '/': html }, ui, head)).url);
  await page.getByText('Widget').waitFor();
  for (const rewrite of [(html) => void Idiomorph.morph(main, html), () => void (main.innerHTML += '')]) {
    await page.evaluate(rewrite, html);
    await page.idle();
    assert.equal(await page.getByText('Widget').count(), 1);
  }
});

test('a mark in markup sets no handler, no URL and no style but a size', async (t) => {
  const mark = JSON.stringify([
    ['onclick', 'alert(1)'],
    ['href', '/x'],
    [':position', 'fixed'],
  ]);
  const page = await visit(
    t,
    (await startHost(t, [], { '/': `<a lt-laid='${mark}'>Link</a>` }, () => {})).url,
  );
  await page.locator('a:not([lt-laid])').waitFor();
  assert.equal(await page.innerHTML('body'), '<a>Link</a>');
});
