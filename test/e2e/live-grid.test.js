// A grid whose data changes under the person, 100 ms away.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import {
  Button,
  DateField,
  Grid,
  HorizontalLayout,
  Label,
  NumberField,
  Select,
  TextField,
} from 'liitin/server';
import { inputMethod, typing } from '../support/host.js';
import { aim, press } from '../support/person.js';
import { startSite, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();
const rowsOf = (length, first = 0) =>
  Array.from({ length }, (_, at) => ({ id: first + at, name: `Row ${first + at}` }));

function button(caption, listener) {
  const made = new Button({ caption });
  made.on('click', listener);
  return made;
}

/** A grid over `s.store`. Each read gives new objects, which have its number. */
async function open(t, { component, length = 300, fetchMs = 0, everyMs, array = false }) {
  const s = { store: rowsOf(length), reads: 0, heard: [] };
  const fetch = async ({ offset, limit, sort }) => {
    const read = ++s.reads;
    const all = sort?.direction === 'descending' ? s.store.toReversed() : s.store;
    const page = {
      rows: all.slice(offset, offset + limit).map((row) => ({ ...row, read })),
      total: all.length,
    };
    if (fetchMs) await delay(fetchMs);
    return page;
  };
  const columns = [{ key: 'name', sortable: true }];
  if (component) columns.push({ key: 'cell', component: (row) => component(row, s) });
  const ui = (ui) => {
    s.ui = ui;
    s.grid = new Grid({
      rowKey: 'id',
      columns,
      selectionMode: 'multiple',
      ...(array ? { rows: s.store } : { fetch }),
    });
    ui.expose('it', s.grid).on('activate', ({ row }) => s.heard.push(row.id));
    const timer = everyMs && setInterval(() => s.grid.refresh(), everyMs);
    t.after(() => clearInterval(timer));
  };
  const { url, app } = await startSite(t, '<lt-grid connect="it"></lt-grid>', ui, { latency: 100 });
  const page = await visit(t, url);
  const cell = (id) => page.getByRole('gridcell', { name: `Row ${id}`, exact: true });
  await cell(0).waitFor();
  t.after(() => assert.deepEqual(app.errors, []));
  return Object.assign(s, {
    page,
    cell,
    within: (id) => page.locator(`[slot='[${id},"cell"]']`),
    /** Once the server has heard where the person is, changes the data, and waits until the page has that. */
    async change(edit) {
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 80)));
      await page.idle();
      edit(s.store);
      await s.grid.refresh();
      await page.idle();
    },
    async refreshes(count) {
      const { reads } = s;
      await until(() => s.reads > reads + count);
    },
  });
}

test('under five refreshes a second, 30 clicks all run, each on the current row', async (t) => {
  const s = await open(t, {
    everyMs: 200,
    component: (row, s) => {
      s.latest = row.id === 2 ? row : s.latest;
      return button(`Open ${row.read % 10}`, () => s.heard.push(row === s.latest));
    },
  });
  const place = await aim(s.within(2).getByRole('button'));
  const captions = new Set();
  for (let count = 0; count < 30; count++) {
    await press(s.page, place);
    captions.add(await s.within(2).evaluate(({ caption }) => caption));
  }
  await until(() => s.heard.length >= 30);
  assert.deepEqual(
    [s.heard, [...s.grid.selectedKeys], await s.page.errors()],
    [Array(30).fill(true), [], []],
  );
  assert.ok(captions.size > 1);
});

test('text, caret, focus and a composition in a cell stay, while rows come and go above it', async (t) => {
  const s = await open(t, {
    everyMs: 200,
    fetchMs: 300,
    component: (row, s) => {
      const field = new TextField({ description: '', placeholder: `Read ${row.read}` });
      field.on('enter', () => s.heard.push([row.id, field.value]));
      return field;
    },
  });
  const { page } = s;
  await press(page, s.within(3).getByRole('textbox'));
  for (const [at, key] of [...'abcdef'].entries()) {
    await page.keyboard.press(key, { delay: 80 });
    s.store.unshift(...rowsOf(at * 5, 1000 * (at + 1)));
  }
  for (const key of ['ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowLeft']) await page.keyboard.press(key);
  s.store.splice(0, 3);
  await s.refreshes(3);
  assert.deepEqual(await typing(page), ['abcdef', 3, 5]);

  const input = await inputMethod(page);
  await input.compose('に');
  s.store.reverse();
  await s.refreshes(4);
  await input.commit('日');
  await page.keyboard.press('Enter');
  await until(() => s.heard.length);
  assert.deepEqual([s.heard, await page.errors()], [[[3, 'abc日f']], []]);
  const [{ y }, frame] = [await aim(s.within(3)), await page.locator('lt-grid').boundingBox()];
  assert.ok(y > frame.y && y < frame.y + frame.height);
});

test('a half-typed number or date in a cell stays', async (t) => {
  const fields = [NumberField, DateField];
  const s = await open(t, {
    length: 2,
    everyMs: 200,
    component: ({ id, read }) => new fields[id]({ placeholder: `${read}` }),
  });
  for (const [id, texts, value] of [
    [0, ['-', '1.', '50'], -1.5],
    [1, ['12/', '31/2', '026'], '2026-12-31'],
  ]) {
    await press(s.page, s.within(id).locator('#control'));
    for (const text of texts) {
      await s.page.keyboard.type(text);
      await s.refreshes(1);
    }
    assert.equal((await typing(s.page))[0], texts.join(''));
    await s.page.keyboard.press('Enter');
    await until(() => s.grid.children[id].value === value);
  }
  assert.deepEqual(await s.page.errors(), []);
});

test("a cell's button asks a question across refreshes, and gets the focus back", async (t) => {
  const ask = async (row, s) => s.heard.push([row.id, await s.ui.confirm('Sure?', { confirm: 'Yes' })]);
  const s = await open(t, { everyMs: 200, component: (row, s) => button('Delete', () => ask(row, s)) });
  await press(s.page, s.within(1).getByRole('button'));
  await s.page.getByRole('button', { name: 'Yes' }).waitFor();
  s.store.unshift(...rowsOf(2, 1000));
  await s.refreshes(2);
  await press(s.page, s.page.getByRole('button', { name: 'Yes' }));
  await until(() => s.within(1).evaluate((it) => it.matches(':focus-within')));
  assert.deepEqual([s.heard, await s.page.errors()], [[[1, true]], []]);
});

for (const array of [false, true]) {
  test(`the view, the cursor and the anchor stay with their rows, ${array ? 'of an array' : 'of a fetch'}`, async (t) => {
    const s = await open(t, { array });
    const { page, cell } = s;
    await s.grid.scrollToRow(150);
    await page.idle();
    await press(page, cell(152));
    await page.keyboard.press('ArrowDown');
    const place = await aim(cell(153));
    for (const edit of [
      (rows) => rows.unshift(...rowsOf(1, 1000)),
      (rows) => rows.unshift(...rowsOf(400, 2000)),
      (rows) => rows.splice(10, 450),
    ]) {
      await s.change(edit);
      assert.deepEqual(await aim(cell(153)), place);
      await page.keyboard.press('Enter');
    }
    await s.change((rows) =>
      rows.splice(
        rows.findIndex(({ id }) => id === 151),
        0,
        ...rowsOf(2, 3000),
      ),
    );
    await page.keyboard.down('Shift');
    await press(page, cell(154));
    await page.keyboard.up('Shift');
    await page.idle();
    assert.deepEqual([...s.grid.selectedKeys], [152, 153, 154]);

    await s.change(() => (s.grid.sort = { column: 'name', direction: 'descending' }));
    await page.keyboard.press('Enter');
    await s.change((rows) =>
      rows.splice(
        rows.findIndex(({ id }) => id === 154),
        1,
      ),
    );
    // Another row has the cursor, and must be seen before it can be activated.
    await page.keyboard.press('Enter');
    await page.idle();
    assert.deepEqual(s.heard, [153, 153, 153, 154]);
    await cell(153).waitFor();
    await page.keyboard.press('Enter');
    await page.idle();
    assert.deepEqual([s.heard, await page.errors()], [[153, 153, 153, 154, 153], []]);
  });
}

test('a press goes to the row and the control that it began on, or the person is told', async (t) => {
  const s = await open(t, {
    component: ({ id, done, note = '' }, s) => {
      const caption = done ? 'Delete' : 'Approve';
      return new HorizontalLayout().add(
        new Label({ text: note }),
        button(caption, () => s.heard.push(`${caption} ${id}`)),
      );
    },
  });
  const { page } = s;
  const rowOf = (id) => s.store.find((row) => row.id === id);
  const hold = async (target, edit) => {
    const { x, y } = await aim(target);
    await page.mouse.move(x, y);
    await page.mouse.down();
    edit(s.store);
    await s.grid.refresh();
    await page.idle();
    await page.mouse.up();
    await page.idle();
  };
  const control = (id) => s.within(id).getByRole('button');
  await hold(control(1), (rows) => rows.unshift(...rowsOf(1, 1000)));
  await s.cell(1000).waitFor();
  await hold(s.cell(2), (rows) => rows.shift());
  await s.cell(1000).waitFor({ state: 'detached' });
  await hold(control(3), () => (rowOf(3).note = 'A long note that pushes it'));
  assert.deepEqual(
    [s.heard, [...s.grid.selectedKeys], await page.errors()],
    [['Approve 1', 'Approve 3'], [2], []],
  );

  await hold(control(0), () => (rowOf(0).done = true));
  await page.getByRole('alert').filter({ hasText: /\w/ }).waitFor();
  await page.keyboard.press('Escape');
  await hold(control(4), (rows) => rows.splice(4, 1));
  await hold(s.cell(5), (rows) => rows.splice(4, 1));
  assert.deepEqual([s.heard.length, [...s.grid.selectedKeys], (await page.errors()).length], [2, [2], 3]);
});

test('the second half of a double click does not fall on the row that took the place of the first', async (t) => {
  const remove = (id, s) => {
    s.heard.push(id);
    s.store.splice(id, 1);
    return s.grid.refresh();
  };
  const s = await open(t, { component: ({ id }, s) => button('Delete', () => remove(id, s)) });
  await press(s.page, s.within(2).getByRole('button'));
  await s.cell(2).waitFor({ state: 'detached' });
  await s.page.mouse.down({ clickCount: 2 });
  await s.page.mouse.up({ clickCount: 2 });
  await s.page.idle();
  assert.deepEqual(s.heard, [2]);
});

test('a double click that began outside the grid activates no row', async (t) => {
  const s = await open(t, { length: 5 });
  const { mouse } = s.page;
  await press(s.page, s.cell(1));
  await press(s.page, { x: 300, y: 600 });
  const { x, y } = await aim(s.cell(3));
  await mouse.move(x, y);
  await mouse.down({ clickCount: 2 });
  await mouse.up({ clickCount: 2 });
  await s.page.idle();
  assert.deepEqual(s.heard, []);
});

test('typing goes on at the caret when its row has been away, unless the person has moved on', async (t) => {
  const s = await open(t, { component: () => new TextField(), length: 5 });
  const { keyboard } = s.page;
  const input = s.within(2).getByRole('textbox');
  async function takeAway(meanwhile) {
    const [row] = s.store.splice(2, 1);
    await s.grid.refresh();
    await s.cell(2).waitFor({ state: 'detached' });
    await meanwhile?.();
    s.store.splice(2, 0, row);
    await s.grid.refresh();
    await input.waitFor();
  }
  await press(s.page, input);
  await keyboard.type('ac');
  await keyboard.press('ArrowLeft');
  await s.page.idle();
  await takeAway();
  await keyboard.type('b');
  assert.equal(await input.inputValue(), 'abc');
  await s.page.idle();
  await takeAway(() => keyboard.press('ArrowUp'));
  await keyboard.type('x');
  assert.equal(await input.inputValue(), 'abc');
});

test('paper gets every column, though the screen scrolls sideways', async (t) => {
  const { page, grid, cell } = await open(t, { length: 3 });
  grid.columns = [
    { key: 'name' },
    ...[...'abcdefgh'].map((key, at) => ({ key, text: () => key, width: at % 2 ? '9em' : undefined })),
  ];
  await page.setViewportSize({ width: 718, height: 600 });
  await page.idle();
  const overflow = () => page.getByRole('grid').evaluate((it) => it.scrollWidth - it.clientWidth);
  assert.ok(await overflow());
  await page.emulateMedia({ media: 'print' });
  assert.equal(await overflow(), 0);
  assert.ok((await cell(0).boundingBox()).width > 50);
});

test("a select's open list holds still while its items change, and the choice stays with its item", async (t) => {
  const select = new Select({ caption: 'Owner', items: ['Ada', 'Bo', 'Cy'], value: 'Ada' });
  const { url } = await startSite(
    t,
    '<lt-select connect="it"></lt-select>',
    (ui) => ui.expose('it', select),
    { latency: 100 },
  );
  const page = await visit(t, url);
  await page.live('lt-select');
  const list = page.getByLabel('Owner');
  const shown = () =>
    list.evaluate((it) => [
      it.value,
      [...it.options]
        .slice(1)
        .map(({ value }) => value)
        .join(),
    ]);
  const chooseNext = async (items) => {
    await press(page, list);
    await until(() => list.evaluate((it) => it.matches(':open')));
    await page.keyboard.press('ArrowDown');
    select.items = items;
    await page.idle();
    await page.keyboard.press('Enter');
    await page.idle();
    await until(async () => (await shown())[1] === items.join());
  };

  select.items = ['Al', 'Ada', 'Bo', 'Cy'];
  await page.idle();
  assert.deepEqual(await shown(), ['Ada', 'Al,Ada,Bo,Cy']);
  await chooseNext(['Cy', 'Di', 'Ada', 'Ed', 'Bo', 'Fay']);
  assert.deepEqual([select.value, (await shown())[0], await page.errors()], ['Bo', 'Bo', []]);
  await chooseNext(['Bo', 'Gus']);
  assert.deepEqual([select.value, (await shown())[0]], ['Bo', 'Bo']);
  await page.getByRole('alert').filter({ hasText: /\w/ }).waitFor();
});
