// What a person has built up in a component outlives whatever the server does to the tree around it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Button,
  Checkbox,
  DateField,
  FormLayout,
  HorizontalLayout,
  Label,
  NumberField,
  TextArea,
  TextField,
  VerticalLayout,
} from 'liitin/server';
import { inputMethod, typeAndSelect, typing } from '../support/host.js';
import { aim, press } from '../support/person.js';
import { startSite, useBrowser } from '../support/site.js';
import { deferred, until } from '../support/until.js';

const visit = useBrowser();
const lines = Array.from({ length: 40 }, (_, index) => `Line ${index}`).join('\n');

async function open(t, prepare) {
  const s = { clicks: [] };
  const body = '<style>.scrolls { overflow: auto }</style><lt-outlet connect="it"></lt-outlet>';
  const { url, proxy } = await startSite(
    t,
    body,
    (ui) => {
      s.field = new TextField({ caption: 'Name' });
      s.area = new TextArea({ caption: 'Notes', value: lines });
      s.list = new VerticalLayout({ height: '60px', classNames: ['scrolls'] }).add(
        new Label({ text: lines }),
      );
      for (const caption of ['Save', 'Delete']) {
        s[caption] = new Button({ caption });
        s[caption].on('click', () => s.clicks.push(caption));
      }
      s.box = new Checkbox({ caption: 'Agree' });
      s.card = new VerticalLayout().add(s.Save, s.Delete, s.box, s.field, s.area, s.list);
      s.left = new VerticalLayout().add(s.card, new Label({ text: 'a' }), new Label({ text: 'b' }));
      s.right = new VerticalLayout();
      s.root = ui.expose('it', new HorizontalLayout().add(s.left, s.right));
    },
    { latency: 100 },
  );
  const page = await visit(t, url, prepare);
  await page.getByLabel('Notes').waitFor();
  await page.idle();
  return { page, s, proxy };
}

/** Each takes the card away from where it is, in one message or in several. */
const changes = {
  'moved last': (s) => void s.card.parent.add(s.card),
  'moved first': (s) => void s.card.parent.insert(0, s.card),
  'moved to another container': (s) => void (s.card.parent === s.left ? s.right : s.left).add(s.card),
  'moved into a new container': (s) => void s.left.insert(0, new VerticalLayout().add(s.card)),
  'removed and added in one turn': (s) =>
    void s.left.clear().add(new Label({ text: 'a' }), s.card, new Label({ text: 'b' })),
};
const absences = {
  'moved into a container whose code has yet to load': (s) => void s.right.add(new FormLayout().add(s.card)),
  'hidden and shown': async (s, wait) => {
    s.card.hidden = true;
    await wait();
    s.card.hidden = false;
  },
  'removed and added later': async (s, wait) => {
    s.card.parent.remove(s.card);
    await wait();
    s.left.add(s.card);
  },
};

const withoutMoveBefore = (page) => page.addInitScript(() => delete Element.prototype.moveBefore);

for (const [browser, prepare] of [
  ['with', undefined],
  ['without', withoutMoveBefore],
]) {
  test(`unsent text, focus, selection and scroll positions stay, ${browser} moveBefore`, async (t) => {
    const { page, s } = await open(t, prepare);
    s.field.sync = 'deferred';
    const scrollers = page.locator('textarea, .scrolls');
    for (const scroller of await scrollers.all()) {
      await scroller.hover();
      await scroller.evaluate(
        (it) => new Promise((resolve) => ((it.onscroll = resolve), (it.scrollTop = 50))),
      );
    }
    await page.idle();
    await typeAndSelect(page, page.getByLabel('Name'));
    for (const [name, change] of Object.entries({ ...changes, ...absences })) {
      await change(s, page.idle);
      await page.idle();
      const tops = await scrollers.evaluateAll((all) => all.map(({ scrollTop }) => scrollTop));
      assert.deepEqual([await typing(page), tops, s.field.value], [['abcd', 1, 3], [50, 50], ''], name);
    }
    await press(page, page.getByRole('button', { name: 'Save' }));
    await page.idle();
    assert.deepEqual([s.field.value, await page.errors()], ['abcd', []]);
  });

  test(`a press ends in one click on its own button, ${browser} moveBefore`, async (t) => {
    const { page, s } = await open(t, prepare);
    const swap = (s) => void s.card.insert(0, s.Delete);
    const push = (s) => void s.card.insert(0, new Label({ text: 'One\nTwo\nThree' }));
    for (const [name, change] of Object.entries({ swap, push, ...changes, ...absences })) {
      const { x, y } = await aim(page.getByRole('button', { name: 'Save' }));
      await page.mouse.move(x, y);
      await page.mouse.down();
      await change(s, page.idle);
      await page.idle();
      await page.mouse.up();
      await until(() => s.clicks.length, 5000).catch(() => {});
      await page.idle();
      assert.deepEqual(s.clicks.splice(0), ['Save'], name);
    }
  });

  test(`a composition goes on, ${browser} moveBefore`, async (t) => {
    const { page, s } = await open(t, prepare);
    const ime = await inputMethod(page);
    await page.getByLabel('Name').click();
    let expected = '';
    for (const [name, change] of Object.entries(changes)) {
      // With no `moveBefore`, the browser ends a composition whose input gets another parent.
      if (prepare && name.includes('container')) continue;
      await ime.compose('に');
      change(s);
      await page.idle();
      await ime.compose('にほ');
      await ime.commit('日本');
      await page.idle();
      expected += '日本';
      assert.deepEqual([(await typing(page))[0], s.field.value], [expected, expected], name);
    }
  });
}

test('a moved checkbox toggles once, the space bar clicks once, and sliding off clicks nothing', async (t) => {
  const { page, s } = await open(t);
  const during = async (down, up) => {
    await down();
    changes['moved to another container'](s);
    await page.idle();
    await up();
    await page.idle();
  };
  const pressOn = (locator) => async () => {
    const { x, y } = await aim(locator);
    await page.mouse.move(x, y);
    await page.mouse.down();
  };
  const save = page.getByRole('button', { name: 'Save' });
  await during(pressOn(page.getByText('Agree')), () => page.mouse.up());
  await during(pressOn(save), () => page.mouse.move(900, 600).then(() => page.mouse.up()));
  assert.deepEqual([s.box.value, s.clicks], [true, []]);
  await during(
    () => page.keyboard.down(' '),
    () => page.keyboard.up(' '),
  );
  assert.deepEqual(s.clicks, ['Save']);
});

test('edits that cross the hiding or the removal of their field are sent again when it is back', async (t) => {
  const { page, s } = await open(t);
  await page.getByLabel('Name').click();
  for (const name of ['hidden and shown', 'removed and added later']) {
    const away = deferred();
    // The first key takes it away, while the others are on their way.
    const stop = s.field.on('change', () => (stop(), away.resolve(absences[name](s, page.idle))));
    const before = s.field.value;
    await page.evaluate(async () => {
      for (const key of 'abc') {
        document.execCommand('insertText', false, key);
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
    });
    await away;
    await page.idle();
    await page.keyboard.type('d');
    await page.idle();
    assert.deepEqual([(await typing(page))[0], s.field.value], [`${before}abcd`, `${before}abcd`], name);
  }
  assert.deepEqual(await page.errors(), []);
});

test('input is handed to the page if its field stays away, or comes back with another value', async (t) => {
  const { page, s } = await open(t);
  s.field.sync = 'deferred';
  await page.idle();
  const refused = async () => (await page.errors()).map(({ code, value }) => `${code} ${value}`);
  const save = page.getByRole('button', { name: 'Save' });
  for (const text of ['one', 'two']) {
    await page.getByLabel('Name').fill(text);
    s.card.remove(s.field);
    await page.idle();
    await press(page, save);
    await page.idle();
    if (text === 'two') break;
    s.field.value = 'Another record';
    s.card.add(s.field);
    await page.idle();
    assert.deepEqual(
      [await page.getByLabel('Name').inputValue(), await refused()],
      ['Another record', ['refused one']],
    );
  }
  await until(async () => (await refused()).length === 2);
  assert.deepEqual(await refused(), ['refused one', 'refused two']);
});

test('the focus does not return once the person has gone on to something else', async (t) => {
  const { page, s } = await open(t);
  for (const [elsewhere, focused] of [
    [() => press(page, { x: 900, y: 600 }), 'body'],
    [() => page.getByRole('button', { name: 'Save' }).focus(), ''],
  ]) {
    await page.getByLabel('Name').fill('text');
    await page.idle();
    s.field.hidden = true;
    await page.idle();
    await elsewhere();
    s.field.hidden = false;
    await page.idle();
    assert.equal((await typing(page))[0], focused);
  }
});

test('a field that stands alone in a page keeps its text and selection while it is hidden', async (t) => {
  let field;
  const ui = (ui) => void (field = ui.expose('it', new TextField({ caption: 'Name', sync: 'change' })));
  const { url } = await startSite(t, '<lt-text-field connect="it"></lt-text-field>', ui, { latency: 100 });
  const page = await visit(t, url);
  await typeAndSelect(page, page.getByLabel('Name'));
  field.hidden = true;
  await page.idle();
  field.hidden = false;
  await page.idle();
  assert.deepEqual([await typing(page), await page.errors()], [['abcd', 1, 3], []]);
  await page.keyboard.press('Enter');
  await page.idle();
  assert.equal(field.value, 'abcd');
});

test('text that is no value yet stays in a field that goes to another outlet, or away and back', async (t) => {
  const s = {};
  const ui = (ui) => {
    s.fields = [new DateField({ caption: 'Due' }), new NumberField({ caption: 'Sum' })];
    s.card = new VerticalLayout().add(...s.fields);
    s.left = ui.expose('left', new VerticalLayout().add(s.card));
    s.right = ui.expose('right', new VerticalLayout());
  };
  const body =
    '<lt-outlet connect="left"></lt-outlet><lt-vertical-layout connect="right"></lt-vertical-layout>';
  const page = await visit(t, (await startSite(t, body, ui, { latency: 100 })).url);
  for (const [name, text] of [
    ['Due', '12/3'],
    ['Sum', '1.'],
  ]) {
    await page.getByLabel(name, { exact: true }).click();
    await page.keyboard.type(text);
    await page.keyboard.press('ArrowLeft');
    await page.idle();
    for (const change of [
      changes['moved to another container'],
      absences['hidden and shown'],
      absences['removed and added later'],
    ]) {
      await change(s, page.idle);
      await page.idle();
      assert.deepEqual(await typing(page), [text, text.length - 1, text.length - 1], `${change}`);
    }
  }
});

test('typing in a lone field and clicking a lone button load no code for any of this', async (t) => {
  const ui = (ui) => {
    const field = ui.expose('name', new TextField({ caption: 'Name', width: '20em' }));
    ui.expose('save', new Button({ caption: 'Save' })).on('click', () => (field.value = 'Saved'));
  };
  const body = '<lt-text-field connect="name"></lt-text-field><lt-button connect="save"></lt-button>';
  const { url } = await startSite(t, body, ui, { latency: 100 });
  const requests = [];
  const page = await visit(t, url, (tab) => tab.on('request', (request) => requests.push(request.url())));
  await typeAndSelect(page, page.getByLabel('Name'));
  await press(page, page.getByRole('button', { name: 'Save' }));
  await page.idle();
  assert.equal(await page.getByLabel('Name').inputValue(), 'Saved');
  assert.deepEqual(
    requests.filter((url) => url.includes('keeper')),
    [],
  );
});
