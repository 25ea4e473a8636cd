import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Binder,
  Button,
  Composite,
  FormLayout,
  LiitinError,
  signal,
  TextArea,
  TextField,
} from 'liitin/server';
import * as v from 'valibot';
import { press } from '../support/person.js';
import { startSite, useBrowser } from '../support/site.js';
import { deferred, until } from '../support/until.js';

const visit = useBrowser();

class Panel extends Composite {
  constructor(content) {
    super();
    this.content = content;
  }
}

async function editor(t, store, init) {
  const [model, outcomes, locked] = [{ name: 'Ada', notes: 'None' }, [], signal(false)];
  const [name, notes] = [new TextField({ caption: 'Name' }), new TextArea({ caption: 'Notes', ...init })];
  const [save, cancel] = ['Save', 'Cancel'].map((caption) => new Button({ caption }));
  const binder = new Binder(v.any()).bind('name', name).bind('notes', notes);
  binder.read(model);
  save.on('click', async () => void outcomes.push(await binder.commit(store)));
  cancel.on('click', () => binder.discard());
  // Above the fields, where no message moves them.
  const panel = new Panel(new FormLayout().add(save, cancel, name, notes));
  panel.bind('readOnly', () => locked.value);
  const { url } = await startSite(
    t,
    '<lt-outlet connect="form"></lt-outlet>',
    (ui) => ui.expose('form', panel),
    {
      latency: 100,
      limits: { messageBytes: 10_000 },
    },
  );
  const page = await visit(t, url);
  await page.live('lt-text-area');
  const click = (label) => press(page, page.getByRole('button', { name: label }));
  return {
    page,
    model,
    outcomes,
    binder,
    locked,
    click,
    name: page.locator('input'),
    notes: page.locator('textarea'),
  };
}

test('a save that fails is seen and loses nothing, and typing during one stays', async (t) => {
  const saving = deferred();
  const failures = [new Error('secret'), new LiitinError('taken', 'No.', { issues: ['name: Taken.'] })];
  let saves = 0;
  const { page, model, outcomes, binder, click, name } = await editor(t, () => {
    if (failures[saves++]) throw failures[saves - 1];
    return saving;
  });
  await name.fill('Grace');
  await click('Save');
  await page.getByText('Your changes could not be saved.').waitFor();
  await click('Save');
  await page.locator('lt-text-field').getByText('Taken.').waitFor();
  await page.locator('input:focus').waitFor();
  assert.deepEqual(
    [await name.inputValue(), model.name, await page.getByText('secret').count()],
    ['Grace', 'Ada', 0],
  );

  await click('Save');
  await until(() => saves === 3);
  await name.press('End');
  await page.keyboard.type(' Ho');
  saving.resolve();
  await page.keyboard.type('pper');
  await page.idle();
  assert.deepEqual([outcomes, model.name], [[false, false, true], 'Grace']);
  assert.deepEqual([await name.inputValue(), binder.dirty.value], ['Grace Hopper', true]);
});

for (const sync of ['input', 'deferred']) {
  test(`text that is too large to send is not saved as the old text, with sync ${sync}`, async (t) => {
    const { page, model, outcomes, click, notes } = await editor(t, () => {}, { sync });
    await notes.fill('x'.repeat(20_000));
    await click('Save');
    await until(() => outcomes.length);
    await page.idle();
    assert.deepEqual([outcomes, (await notes.inputValue()).length], [[false], 20_000]);
    await click('Cancel');
    await until(async () => (await notes.inputValue()) === 'None');
    await notes.fill('Short');
    await click('Save');
    await until(() => model.notes === 'Short');
  });
}

test('a composite that turns read-only locks its fields, and text that it refused is not passed over', async (t) => {
  const { page, outcomes, locked, click, notes } = await editor(t, () => {}, { sync: 'deferred' });
  await notes.fill('Late');
  locked.value = true;
  await page.locator('input[readonly]').waitFor();
  await click('Save');
  await page.locator('lt-text-area').getByText('was not accepted').first().waitFor();
  assert.deepEqual(outcomes, [false]);
  locked.value = false;
  await page.locator('input:not([readonly])').waitFor();
});
