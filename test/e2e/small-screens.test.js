import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as liitin from 'liitin/server';
import { builtIns, samplesOf } from '../support/every-built-in.js';
import { startSite, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const { Button, HorizontalLayout, Label, TextField, VerticalLayout } = liitin;
const visit = useBrowser();

/** Zoom makes the window smaller in CSS pixels. Zoom of the text alone does not. */
const conditions = {
  '320 px': { width: 320 },
  '375 px': { width: 375 },
  '200% zoom': { width: 640 },
  '200% text': { width: 640, fontSize: '200%' },
  'right to left': { width: 320, dir: 'rtl' },
  'forced colours': { width: 320, forcedColors: 'active' },
  paper: { width: 718, media: 'print' },
};

async function enter(page, { width, dir = 'ltr', fontSize = '', media = 'screen', forcedColors = 'none' }) {
  await page.setViewportSize({ width, height: 640 });
  await page.emulateMedia({ media, forcedColors });
  await page.evaluate(
    async ([dir, fontSize]) => {
      document.dir = dir;
      document.documentElement.style.fontSize = fontSize;
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      await Promise.all(
        [...document.querySelectorAll('lt-dialog')].flatMap((it) =>
          it.shadowRoot.getAnimations().map((run) => run.finished),
        ),
      );
    },
    [dir, fontSize],
  );
}

/** Runs in the page. Finds text and controls that stick out of the window, or lie on one another. */
function findFaults(scope) {
  const faults = new Set();
  const intersect = (a, b) => ({
    left: Math.max(a.left, b.left),
    right: Math.min(a.right, b.right),
    top: Math.max(a.top, b.top),
    bottom: Math.min(a.bottom, b.bottom),
  });
  const isSome = ({ left, right, top, bottom }, least) => right - left > least && bottom - top > least;
  const visitAll = (node, clip, inks, owner) => {
    const add = (box) =>
      isSome(intersect(box, clip), 1) && inks.push({ ...intersect(box, clip), owner, node });
    if (node instanceof Text) {
      const range = new Range();
      range.selectNode(node);
      // A line's box is taller than its letters.
      for (const { left, right, top, bottom, height } of node.data.trim() ? range.getClientRects() : [])
        add({ left, right, top: top + height / 4, bottom: bottom - height / 4 });
    }
    if (!(node instanceof Element)) return;
    const style = getComputedStyle(node);
    if (style.display === 'none' || style.opacity === '0' || style.visibility === 'hidden') return;
    if (node.localName.startsWith('lt-')) owner = node.localName;
    const box = node.getBoundingClientRect();
    if (node.matches('input, textarea, select, button, img, [part~=track]')) {
      add(box);
      if (node.scrollWidth > node.clientWidth + 1 && node.localName === 'button')
        faults.add(`${owner} spills`);
      if (
        node.matches('input:not([type=checkbox], [type=file]), select') &&
        box.width < 3 * parseFloat(style.fontSize)
      )
        faults.add(`${owner} is crushed`);
      return;
    }
    // A table may scroll sideways, but nothing else should.
    if (/auto|scroll/.test(style.overflowX) && node.scrollWidth > node.clientWidth + 1 && owner !== 'lt-grid')
      faults.add(`${owner} scrolls sideways`);
    if (style.overflowX !== 'visible' && style.display !== 'contents') clip = intersect(clip, box);
    const inner = node.assignedNodes?.({ flatten: true }) ?? (node.shadowRoot ?? node).childNodes;
    for (const child of inner) visitAll(child, clip, inks, owner);
  };

  for (const section of document.querySelectorAll(scope)) {
    const inks = [];
    visitAll(section, { left: -Infinity, right: Infinity, top: -Infinity, bottom: Infinity }, inks);
    for (const [index, ink] of inks.entries()) {
      if (ink.left + scrollX < -1 || ink.right + scrollX > document.documentElement.clientWidth + 1)
        faults.add(`${ink.owner} sticks out`);
      for (const other of inks.slice(index + 1))
        if (ink.node !== other.node && isSome(intersect(ink, other), 1))
          faults.add(`${ink.owner} is under ${other.owner}`);
    }
    if (!inks.length) faults.add('nothing shows');
  }
  return [...faults];
}

test('each built-in component has a sample here', () => {
  const isComponent = (type) =>
    type.prototype && 'extensions' in type.prototype && type.contract && !type.contract.attribute;
  const names = Object.keys(liitin).filter((name) => isComponent(liitin[name]));
  assert.ok(names.includes('Button'));
  // What this one shows is the application's own.
  assert.deepEqual(
    names.filter((name) => !(name in builtIns) && name !== 'JavaScriptComponent'),
    [],
  );
});

test('no built-in overprints or sticks out: on a phone, zoomed, right to left, in forced colours or on paper', async (t) => {
  const names = Object.keys(builtIns);
  const body = names.map((name) => `<lt-outlet id="${name}" connect="${name}"></lt-outlet>`).join('');
  const samples = Object.fromEntries(names.map((name) => [name, samplesOf(name)]));
  const { url } = await startSite(t, body, (ui) => {
    for (const name of names) ui.expose(name, new VerticalLayout().add(...samples[name]));
  });
  const page = await visit(t, url);
  await page.getByRole('gridcell', { name: 'Ada' }).first().waitFor();
  await page.idle();

  const faults = {};
  const look = async (scopes) => {
    for (const [condition, settings] of Object.entries(conditions)) {
      await enter(page, settings);
      for (const [name, scope] of scopes)
        for (const fault of await page.evaluate(findFaults, scope))
          (faults[`${name}: ${fault}`] ??= []).push(condition);
    }
  };
  await look(names.filter((name) => name !== 'Dialog').map((name) => [name, `#${name}`]));
  for (const [index, dialog] of samples.Dialog.entries()) {
    dialog.open = true;
    await page.idle();
    await look([[`Dialog ${index}`, '#Dialog']]);
    dialog.open = false;
  }
  const lines = Object.entries(faults).map(([fault, where]) => `${fault} (${where.join(', ')})`);
  assert.ok(!lines.length, lines.join('\n'));
});

test('a row stays one row on a wide screen, and so does a field that fills it on a narrow one', async (t) => {
  const rows = [
    [new Label({ text: 'Side', width: '10em' }), new Label({ text: 'Many words. '.repeat(100) })],
    [new TextField({ width: '100%' }), new Button({ caption: 'Send' })],
  ].map((children) => new HorizontalLayout({ width: '100%' }).add(...children));
  const { url } = await startSite(t, '<lt-outlet connect="it"></lt-outlet>', (ui) =>
    ui.expose('it', new VerticalLayout().add(...rows)),
  );
  const page = await visit(t, url);
  await page.live('lt-button');
  const inOneRow = () =>
    page
      .locator('lt-horizontal-layout')
      .evaluateAll((all) => all.map(({ children: [a, b] }) => a.offsetTop === b.offsetTop));
  assert.deepEqual(await inOneRow(), [true, true]);
  await enter(page, conditions['320 px']);
  assert.deepEqual(await inOneRow(), [false, true]);
});

test('a row in a narrow panel of a wide screen goes on below, and is one row again when there is room', async (t) => {
  const body = '<aside style="width: 300px"><lt-outlet connect="it"></lt-outlet></aside>';
  const { url } = await startSite(t, body, (ui) => ui.expose('it', builtIns.HorizontalLayout()));
  const page = await visit(t, url);
  await page.live('lt-select');
  const lines = () =>
    page
      .locator('lt-horizontal-layout > *')
      .evaluateAll((all) => new Set(all.map((it) => it.offsetTop)).size);
  await until(async () => (await lines()) >= 3);
  assert.deepEqual(await page.evaluate(findFaults, 'aside'), []);
  await page.locator('aside').evaluate(({ style }) => (style.width = '700px'));
  await until(async () => (await lines()) === 1);
});

test('paper gets what a background or a scroll bar would keep from it', async (t) => {
  const { Checkbox, ProgressBar, TextArea } = liitin;
  const body = `<link rel="stylesheet" href="/liitin/themes/scoped/tundra.css">
    <lt-outlet connect="it" data-lt-theme="tundra" data-lt-scheme="dark"></lt-outlet>`;
  const { url } = await startSite(t, body, (ui) =>
    ui.expose(
      'it',
      new VerticalLayout().add(
        new Checkbox(),
        new ProgressBar(),
        new TextArea({ value: 'line\n'.repeat(9) }),
      ),
    ),
  );
  const page = await visit(t, url);
  await page.live('lt-text-area');
  await page.idle();
  await enter(page, conditions.paper);
  const styleOf = (selector, name) =>
    page.locator(selector).evaluate((it, name) => getComputedStyle(it)[name], name);
  assert.deepEqual(
    [
      await styleOf('[type=checkbox]', 'printColorAdjust'),
      await styleOf('[part=bar]', 'printColorAdjust'),
      await styleOf('textarea', 'colorScheme'),
      await page.locator('textarea').evaluate((it) => it.scrollHeight - it.clientHeight),
    ],
    ['exact', 'exact', 'light', 0],
  );
});
