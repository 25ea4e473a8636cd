import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Label, TextField, VerticalLayout } from 'liitin/server';
import * as v from 'valibot';
import { open, Probe, startApp } from '../support/app.js';
import { deferred, until } from '../support/until.js';

/** An app whose `ui` gets the number of its run. `lose` ends the UI behind the page's back. */
async function rebuildable(t, ui, options, pageOptions) {
  const app = startApp(t, (own) => ui(own, app.uis.length), options);
  const page = await open(t, app, pageOptions);
  const lose = async (meanwhile) => {
    page.client.pause();
    for (const session of app.gateway.sessions.values()) session.end();
    meanwhile?.();
    page.client.start();
    await page.idle();
  };
  return { app, page, lose };
}

const lost = (page) => page.errors.map(({ code, value }) => `${code} ${value}`);
const values = (layout) => layout.children.map(({ state }) => state.value);
const fields = (...inits) => new VerticalLayout().add(...inits.map((init) => new TextField(init)));

test('typed text returns, whether it had arrived or not, and listeners run on it', async (t) => {
  const { page, lose } = await rebuildable(t, (ui) => {
    const layout = ui.expose('it', fields({}, {}, {}));
    layout.children[0].on('change', ({ value }) => (layout.caption = value));
  });
  const layout = await page.subscribe('it');
  const [first, second] = layout.children;
  await first.setValue('arrived');
  await lose(() => second.setValue('offline'));
  assert.deepEqual(
    [values(layout), layout.state.caption, layout.children[0]],
    [['arrived', 'offline', ''], 'arrived', first],
  );
  await lose();
  assert.deepEqual([values(layout), page.errors], [['arrived', 'offline', ''], []]);
});

test('text follows its key, and not its position', async (t) => {
  const { page, lose } = await rebuildable(t, (ui, run) =>
    ui.expose('it', fields(...(run === 1 ? [1, 2, 3] : [4, 3, 1]).map((key) => ({ key })))),
  );
  const layout = await page.subscribe('it');
  for (const field of layout.children) await field.setValue(`for ${field.key}`);
  await lose();
  assert.deepEqual([values(layout), lost(page)], [['', 'for 3', 'for 1'], ['lost-edit for 2']]);
});

test('text never lands in another field', async (t) => {
  const changes = {
    'another value beneath': (run) => fields({ value: `record ${run}` }),
    'another key above': (run) => Object.assign(fields({}), { key: run }),
    'another tag at its place': (run) => (run === 1 ? fields({}) : fields({}).insert(0, new Label())),
  };
  for (const [name, build] of Object.entries(changes)) {
    const { page, lose } = await rebuildable(t, (ui, run) => ui.expose('it', build(run)));
    await (await page.subscribe('it')).children[0].setValue('typed');
    await lose();
    assert.doesNotMatch(String(await page.subscribe('it')), /typed/, name);
    assert.deepEqual(lost(page), ['lost-edit typed'], name);
  }
});

test('text returns by params, and is handed over if the name is gone', async (t) => {
  const { page, lose } = await rebuildable(t, (ui, run) => {
    ui.expose('row', v.number(), async () => new TextField());
    if (run === 1) ui.expose('old', new TextField());
  });
  const [one, two, old] = [
    await page.subscribe('row', 1),
    await page.subscribe('row', 2),
    await page.subscribe('old'),
  ];
  await Promise.all([two.setValue('two'), old.setValue('orphan')]);
  await lose();
  assert.deepEqual([one.state.value, two.state.value], ['', 'two']);
  assert.deepEqual(lost(page), ['lost-edit orphan', 'unknown-name undefined']);
});

test('corrected text returns, stored text is left as it is, and cleared text stays cleared', async (t) => {
  let stored = '';
  let layout;
  const { page, lose } = await rebuildable(t, (ui) => {
    layout = ui.expose('it', fields({}, { value: stored }, {}));
    const [upper, saved] = layout.children;
    upper.on('change', ({ value }) => (upper.value = value.toUpperCase()));
    saved.on('change', ({ value }) => (stored = value));
  });
  const handle = await page.subscribe('it');
  for (const field of handle.children) await field.setValue('text');
  layout.children[2].value = '';
  await page.idle();
  await lose(() => handle.children[1].setValue('text, more'));
  assert.deepEqual([values(handle), page.errors], [['TEXT', 'text, more', ''], []]);
});

test('a call whose fate is unknown rejects and is never replayed', async (t) => {
  let runs = 0;
  const { page, lose } = await rebuildable(t, (ui) =>
    ui.expose('it', new Probe({}, () => (runs++, deferred()))),
  );
  const handle = await page.subscribe('it');
  const rejected = assert.rejects(handle.call('run'), { code: 'outcome-unknown' });
  await until(() => runs);
  await lose();
  await rejected;
  assert.equal(runs, 1);
});

test('a call that never left runs on the same exposed component, after the text, and on no other', async (t) => {
  const { page, lose } = await rebuildable(t, (ui) => {
    const field = new TextField();
    ui.expose('save', new Probe({}, () => field.value));
    ui.expose('form', async () => new VerticalLayout().add(field, new Probe({}, assert.fail)));
  });
  const [save, form] = [await page.subscribe('save'), await page.subscribe('form')];
  await form.children[0].setValue('typed');
  let outcomes;
  await lose(
    () =>
      (outcomes = Promise.all([
        save.call('run'),
        assert.rejects(form.children[1].call('run'), { code: 'refused' }),
      ])),
  );
  assert.equal((await outcomes)[0], 'typed');
});

test('a call that never left does not run without the text that preceded it', async (t) => {
  const { page, lose } = await rebuildable(t, (ui, run) => {
    ui.expose('save', new Probe({}, assert.fail));
    ui.expose('field', new TextField({ key: run }));
  });
  const [save, field] = [await page.subscribe('save'), await page.subscribe('field')];
  await field.setValue('typed');
  let rejected;
  await lose(() => (rejected = assert.rejects(save.call('run'), { code: 'refused' })));
  await rejected;
});

test("one user's text and calls do not reach another user's UI", async (t) => {
  let token = 'ada';
  const ui = (own) => [own.expose('field', new TextField()), own.expose('save', new Probe({}, assert.fail))];
  const { page, lose } = await rebuildable(
    t,
    ui,
    { authenticate: (credentials) => credentials.token },
    { token: () => token },
  );
  const [save, field] = [await page.subscribe('save'), await page.subscribe('field')];
  await field.setValue('private');
  token = 'bob';
  let rejected;
  await lose(() => (rejected = assert.rejects(save.call('run'), { code: 'refused' })));
  await rejected;
  assert.deepEqual([field.state.value, lost(page)], ['', ['lost-edit private']]);
});

test('a handle from the lost UI cannot reach the component that now has its id', async (t) => {
  const { page, lose } = await rebuildable(t, (ui, run) =>
    ui.expose('it', new VerticalLayout().add(new Probe({ key: run }, assert.fail))),
  );
  const layout = await page.subscribe('it');
  const [old] = layout.children;
  await lose();
  await assert.rejects(old.call('run'), { code: 'refused' });
});
