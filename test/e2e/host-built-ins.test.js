// Whatever a built-in puts into the page's own DOM is there, once, after the page has been morphed or copied.
/* global Idiomorph, main, morphdom, Turbo */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button } from 'liitin/server';
import { builtIns } from '../support/every-built-in.js';
import { startHost } from '../support/host.js';
import { press } from '../support/person.js';
import { useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();

/** Each element in `<main>` with its attributes and its size, and all text, through shadow roots. */
function outline() {
  const describe = (node) => {
    if (!(node instanceof Element)) return node instanceof Text ? node.data.trim() || [] : [];
    const attributes = [...node.attributes].map(({ name, value }) => `${name}=${value}`).sort();
    const own =
      node.getRootNode() === document ? `<${node.localName} ${attributes}> ${node.offsetHeight}` : [];
    return [own, [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes].map(describe)];
  };
  return [describe(document.querySelector('main'))].flat(Infinity);
}

test('every built-in on a tag of the page is the same after a morph, and in a copy', async (t) => {
  const state = { caption: 'Caption', description: 'Help', width: '30em', classNames: ['laid'] };
  const make = { ...builtIns };
  make.Grid = () => {
    const grid = builtIns.Grid(state);
    grid.columns = [...grid.columns, { key: 'id', component: () => new Button({ caption: 'In a cell' }) }];
    return grid;
  };
  const tagOf = (name) => `lt${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  const tags = Object.keys(make).map((name) => `<${tagOf(name)} connect="${name}"></${tagOf(name)}>`);
  const html = `<main id="main">${tags.join('')}</main>`;
  const { url } = await startHost(t, ['idiomorph', 'morphdom'], { '/': html }, (ui) => {
    for (const name in make) ui.expose(name, make[name](state));
  });
  const page = await visit(t, url);
  const settled = async () => {
    await page.getByText('In a cell').first().waitFor();
    await page.idle();
    return page.evaluate(outline);
  };
  const before = await settled();
  for (const rewrite of [
    (html) => void Idiomorph.morph(main, html),
    (html) => void morphdom(main, html),
    () => main.replaceWith(main.cloneNode(true)),
  ]) {
    await page.evaluate(rewrite, html);
    assert.deepEqual(await settled(), before, `${rewrite}`);
  }
  assert.deepEqual(await page.errors(), []);
});

async function openWithNotices(t, libraries) {
  const kept = {};
  const bodies = {
    '/': '<a href="/away">Away</a><lt-button connect="fail"></lt-button>',
    '/away': 'Elsewhere',
  };
  const { url, app } = await startHost(t, libraries, bodies, (ui) => {
    kept.ui = ui;
    ui.theme = 'birch';
    ui.expose('fail', new Button({ caption: 'Fail' })).on('click', () => assert.fail('On purpose'));
  });
  const page = await visit(t, url);
  await page.live('lt-button');
  await page.idle();
  kept.ui.notify('Saved', { duration: 600_000 });
  await press(page, page.getByRole('button', { name: 'Fail' }));
  await page.getByText('Saved').waitFor();
  await page.locator('.lt-failure').waitFor();
  app.errors.length = 0;
  return { page, kept };
}

test("a morph of the whole document leaves the theme, the notices and a question, and shows the page's new markup", async (t) => {
  const { page, kept } = await openWithNotices(t, ['morphdom']);
  const accent = () =>
    page.$eval('lt-button', (it) => getComputedStyle(it).getPropertyValue('--lt-accent-color'));
  const themed = await until(accent);
  const morph = (extra) =>
    page.evaluate(async (extra) => {
      const fresh = new DOMParser().parseFromString(await (await fetch('/')).text(), 'text/html');
      fresh.body.insertAdjacentHTML('beforeend', extra);
      morphdom(document.documentElement, fresh.documentElement);
    }, extra);

  await morph('<div>Flash</div>');
  for (const text of ['Flash', 'Saved']) await page.getByText(text).waitFor();
  await page.locator('.lt-failure').getByRole('alert').waitFor();
  await until(async () => (await accent()) === themed);

  const answer = kept.ui.confirm('Go on?');
  await page.getByText('Go on?').waitFor();
  await morph('');
  await press(page, page.getByRole('button', { name: 'OK' }));
  assert.equal(await answer, true);
});

test('a notification outlasts a Turbo visit, and Back brings no second one', async (t) => {
  const { page } = await openWithNotices(t, ['turbo']);
  await page.evaluate(() => Turbo.visit('/away'));
  for (const text of ['Elsewhere', 'Saved']) await page.getByText(text).waitFor();
  await page.goBack();
  await page.live('lt-button');
  await page.getByText('Saved').waitFor();
  await page.idle();
  assert.equal(await page.locator('lt-notifications').count(), 1);
  assert.equal(await page.$$eval('.lt-failure', (all) => all.filter((it) => !it.shadowRoot).length), 0);
});
