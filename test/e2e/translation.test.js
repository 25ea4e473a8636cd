import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as server from 'liitin/server';
import { componentContract } from 'liitin/shared';
import { typeAndSelect, typing } from '../support/host.js';
import { startSite, useBrowser } from '../support/site.js';

const visit = useBrowser();

/**
 * Does to a page what a browser's translator does, in shadow roots too: each run of text becomes nested `<font>`
 * elements. Its language is upper case.
 *
 * @param style `merge` puts a whole run's text, across comments, where its last part was. `reverse` also turns
 * the order of each parent's words and inline elements around.
 */
function translate(style) {
  const walk = (parent) => {
    if (/^(FONT|STYLE|SCRIPT|TEXTAREA)$/.test(parent.nodeName)) return;
    const texts = [...parent.childNodes].filter((node) => node instanceof Text && node.data.trim());
    for (const child of [...parent.children])
      [child, child.shadowRoot].forEach((inner) => inner && walk(inner));
    let carried = '';
    for (const text of texts) {
      carried += text.data.toUpperCase();
      if (style === 'merge' && text !== texts.at(-1)) {
        text.remove();
        continue;
      }
      const font = document.createElement('font');
      font.appendChild(document.createElement('font')).textContent = carried;
      text.replaceWith(font);
      carried = '';
    }
    if (style === 'reverse')
      for (const node of parent.querySelectorAll(':scope > :is(font, b)')) parent.prepend(node);
  };
  walk(document.body);
}

const textOf = (page) =>
  page.evaluate(() => {
    const read = (node) =>
      node instanceof Text
        ? node.data
        : [node.shadowRoot ?? [], ...node.childNodes].flat().map(read).join('');
    return read(document.querySelector('lt-outlet')).replace(/\s+/g, ' ').trim();
  });

test("every built-in shows the server's new text after a translation", async (t) => {
  const names =
    `Button Checkbox CustomLayout DateField FormLayout HorizontalLayout Html Image Label Link NumberField
    PasswordField ProgressBar Select TextArea TextField Upload VerticalLayout Dialog`.split(/\s+/);
  const all = {};
  const write = (word) => {
    for (const it of Object.values(all))
      Object.assign(it, {
        caption: `${word} caption`,
        description: `${word} help`,
        errorMessage: `${word} error`,
      });
    all.Label.text = `${word} text`;
    all.Html.html = `${word} <font>and</font> <b>${word}</b> markup`;
    all.Select.items = [`${word} first`, `${word} second`];
    all.Grid.rows = [{ id: 1, name: `${word} cell` }];
  };
  const { url } = await startSite(
    t,
    '<lt-outlet connect="it"></lt-outlet>',
    (ui) => {
      for (const name of names) all[name] = new server[name]();
      all.Grid = new server.Grid({ rowKey: 'id', rows: [], columns: [{ key: 'name', caption: 'Name' }] });
      write('zero');
      ui.expose('it', new server.VerticalLayout().add(...Object.values(all).reverse()));
    },
    { latency: 100 },
  );
  const page = await visit(t, url);
  await page.getByText('zero cell').waitFor();
  await page.idle();
  const count = (await textOf(page)).match(/zero/g).length;
  for (const [style, word] of [
    ['swap', 'first-word'],
    ['merge', 'second-word'],
    ['reverse', 'third-word'],
  ]) {
    await page.evaluate(translate, style);
    write(word);
    await page.getByText(`${word} cell`).waitFor();
    await page.idle();
    const found = (await textOf(page)).match(/zero|(first|second|third)-word/gi);
    assert.deepEqual(found, Array(count).fill(word), style);
  }
});

const state = { count: 1, who: 'Ada', tags: ['x', 'y'], title: 'Inbox' };
const Summary = server.Component(componentContract({ tag: 'x-summary', state }));
const element = `<script type="module">
  import { componentContract, Connector, define, html } from '/liitin/client.js';
  define(class extends Connector(componentContract({ tag: 'x-summary', state: ${JSON.stringify(state)} })) {
    render() {
      return html\`<h1>\${this.title}</h1>
        <p>You have \${this.count} from <b>\${this.who}</b>: \${this.tags.map((tag) => tag)}\${this.count > 1 ? '!' : ''}</p>\`;
    }
  });
</script><lt-outlet connect="it"></lt-outlet>`;

for (const style of ['swap', 'merge', 'reverse']) {
  test(`an element of one's own shows new text after a translation (${style}), and the rest stays translated`, async (t) => {
    let it;
    const { url } = await startSite(t, element, (ui) => void (it = ui.expose('it', new Summary())));
    const page = await visit(t, url);
    await page.getByText('Ada').waitFor();
    for (const [change, expected] of [
      [{ count: 2 }, 'INBOX You have 2 from Ada: xy!'],
      [{ who: 'Bo' }, 'INBOX You have 2 from Bo: xy!'],
      [{ tags: ['z'], count: 1 }, 'INBOX You have 1 from Bo: z'],
      [{ who: '', tags: [], title: 'Empty' }, 'Empty You have 1 from :'],
    ]) {
      await page.evaluate(translate, style);
      Object.assign(it, change);
      await page.idle();
      assert.equal(await textOf(page), expected);
    }
  });
}

test('a lone field follows the server after a translation during an outage, and typing is undisturbed', async (t) => {
  let field;
  const ui = (ui) =>
    void (field = ui.expose('it', new server.TextField({ caption: 'Name', description: 'Help' })));
  const { url, proxy } = await startSite(t, '<lt-text-field connect="it"></lt-text-field>', ui, {
    latency: 100,
  });
  const page = await visit(t, url);
  await typeAndSelect(page, page.getByLabel('Name'));
  proxy.goOffline();
  await page.locator(':state(offline)').waitFor();
  await page.evaluate(translate, 'swap');
  field.caption = 'Full name';
  proxy.goOnline();
  await page.getByText('Full name').waitFor();
  assert.deepEqual([await typing(page), await page.getByText(/HELP/).count()], [['abcd', 1, 3], 1]);
});

test('the calendar and an icon in a field follow after a translation', async (t) => {
  const body = '<lt-date-field value="2024-02-29"></lt-date-field><input lt-field-icon="kg">';
  const page = await visit(t, (await startSite(t, body, () => {})).url);
  await page.getByRole('button', { name: 'Open calendar' }).click();
  await page.getByText('February 2024').waitFor();
  await page.getByText('kg').waitFor();
  await page.evaluate(translate, 'swap');
  await page.getByRole('button', { name: 'Next month' }).click();
  await page.getByText('March 2024').waitFor();
  assert.equal((await page.getByRole('gridcell', { name: 'March 1, 2024' }).textContent()).trim(), '1');
  await page.$eval('[lt-field-icon]', (input) => input.setAttribute('lt-field-icon', 'lb'));
  await page.getByText('lb').waitFor();
});

test('text follows the server when a translation has been undone', async (t) => {
  let it;
  const { url } = await startSite(t, element, (ui) => void (it = ui.expose('it', new Summary())));
  const page = await visit(t, url);
  await page.getByText('Ada').waitFor();
  await page.evaluate(translate, 'swap');
  it.title = 'Outbox';
  await page.idle();
  await page.locator('font:has(> font)').evaluateAll((fonts) => {
    for (const font of fonts) font.replaceWith(font.textContent.toLowerCase());
  });
  Object.assign(it, { count: 2, who: 'Bo' });
  await page.idle();
  assert.match(await textOf(page), /^Outbox you have 2 from Bo: xy!$/i);
});
