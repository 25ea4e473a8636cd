import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Checkbox, Component, PasswordField, TextField } from 'liitin/server';
import { componentContract, textField } from 'liitin/shared';
import * as v from 'valibot';
import { failing, openColumn, told, untold } from '../support/failures.js';
import { press } from '../support/person.js';
import { useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();
const open = (...args) => openColumn(visit, ...args);

test('lost text is offered back: into its field if that takes it, else to copy, and a password unseen', async (t) => {
  let fields;
  const { page, named, rebuild } = await open(t, () => {
    const value = fields ? 'changed' : '';
    const gone = fields ? [] : [new TextField({ caption: 'Gone' })];
    fields = [new TextField({ caption: 'Name', value }), new PasswordField({ caption: 'Secret', value })];
    return [...fields, ...gone];
  });
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  for (const [label, text] of Object.entries({ Name: 'Ada', Secret: 'hunter2', Gone: 'orphan' }))
    await page.getByLabel(label).fill(text);
  await page.idle();
  rebuild();
  const offers = page.locator('.lt-failure');
  await until(async () => (await offers.count()) === 3);
  const contents = await offers.evaluateAll((all) =>
    all.map(({ shadowRoot: root }) =>
      [...root.querySelectorAll('textarea, [part=action]')].map((part) => part.value || part.innerText),
    ),
  );
  assert.deepEqual(contents, [['Ada', 'Restore', 'Copy'], ['Restore'], ['orphan', 'Copy']]);
  assert.ok(
    await offers.evaluateAll((all) =>
      all.every(({ shadowRoot }) => !shadowRoot.innerHTML.includes('hunter2')),
    ),
  );

  await press(page, named('Copy').last());
  await until(async () => (await offers.count()) === 2);
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), 'orphan');
  for (const left of [1, 0]) {
    await named('Restore').first().click();
    await until(async () => (await offers.count()) === left);
  }
  await page.idle();
  assert.deepEqual(
    fields.map(({ value }) => value),
    ['Ada', 'hunter2'],
  );
});

test('keys that reach a field after it was locked or removed are offered back, but not a password', async (t) => {
  const fields = [TextField, TextField, PasswordField].map(
    (Field, i) => new Field({ caption: `F${i}`, sync: 'deferred' }),
  );
  const box = new Checkbox({ caption: 'Box' });
  // Its edit takes the others along, in the order that they were made.
  box.on('change', () => {
    fields[0].readOnly = true;
    box.parent.remove(fields[1], fields[2]);
  });
  const { page, named } = await open(t, () => [box, ...fields]);
  await page.evaluate(() => {
    const [box, ...fields] = document.querySelector('lt-vertical-layout').children;
    box.value = true;
    fields.forEach((field, i) => (field.value = ['locked', 'removed', 'hunter2'][i]));
  });
  await until(async () => (await page.getByRole('alert').count()) === 3);
  const texts = await page
    .locator('.lt-failure textarea')
    .evaluateAll((all) => all.map(({ value }) => value));
  assert.deepEqual([texts, await named('Restore').count()], [['locked', 'removed'], 0]);
  fields[0].readOnly = false;
  await named('Restore').click();
  await until(() => fields[0].value === 'locked');
});

test('text that is too large is told once, in its field', async (t) => {
  const { page, named } = await open(t, () => [new TextField({ caption: 'Name' }), failing()], {
    limits: { messageBytes: 10_000 },
  });
  await page.getByLabel('Name').fill('x'.repeat(20_000));
  await page.getByText('This is too long to send.').waitFor();
  await press(page, named('Save'));
  await told(page, 'wrong');
  assert.equal(await page.getByRole('alert').count(), 1);
});

test('text past the rate limit stays in its field, with the reason, and Enter sends it again', async (t) => {
  const field = new TextField({ caption: 'Name' });
  const { page } = await open(t, () => [field], { limits: { callsPerSecond: 5, backlogBytes: 3000 } });
  const text = 'x'.repeat(4000);
  await page.evaluate(async (text) => {
    (await import('/liitin/client.js')).setWords({ failureBusy: 'Hetkinen.' });
    for (const value of [...'abcdefg', text]) document.querySelector('lt-text-field').value = value;
  }, text);
  await page.locator('lt-text-field').getByText('Hetkinen.').waitFor();
  await page.idle();
  assert.deepEqual([await page.getByLabel('Name').inputValue(), field.value], [text, 'g']);
  await until(
    async () => (await page.getByLabel('Name').press('Enter'), await page.idle(), field.value === text),
  );
  assert.equal(await page.getByText('Hetkinen.').count(), 0);
});

test("a schema's refusals of keys on the way to good text raise no message", async (t) => {
  const contract = componentContract({
    tag: 'lt-text-field',
    extends: textField,
    editable: { value: v.pipe(v.string(), v.minLength(4, 'Too short.')) },
  });
  const field = new (Component(contract, TextField))({ caption: 'Name' });
  const { page, named } = await open(t, () => [field, failing()]);
  await page.getByLabel('Name').pressSequentially('Ada Lovelace');
  await press(page, named('Save'));
  await told(page, 'wrong');
  assert.deepEqual([await page.getByRole('alert').count(), field.value], [1, 'Ada Lovelace']);
});

test('text that a deploy loses is offered back, though the deploy took the code for that away', async (t) => {
  const ways = {
    async typed(page) {
      const loaded = page.waitForResponse('**/failures-*.js').then((response) => response.finished());
      await page.getByLabel('Name').pressSequentially('Ada');
      await loaded;
    },
    'filled in with no key': (page) => page.getByLabel('Name').fill('Ada'),
  };
  for (const [way, enter] of Object.entries(ways)) {
    let uis = 0;
    const fields = () => [new TextField({ caption: 'Name' }), new PasswordField({ caption: 'Secret' })];
    const { page, rebuild } = await open(t, () => (uis++ ? [] : fields()));
    await enter(page);
    await page.getByLabel('Secret').fill('hunter2');
    await page.idle();
    await page.route('**/failures-*.js', (route) => route.fulfill({ status: 404 }));
    rebuild();
    await page.locator('lt-password-field').waitFor({ state: 'detached' });
    await until(async () => /Ada/.test(await page.locator('body').ariaSnapshot()));
    assert.doesNotMatch(await page.locator('body').ariaSnapshot(), /hunter2/, way);
    if (way !== 'typed') continue;
    // Only the user's word gives it up.
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: 'Copy' }).press('Escape');
    await untold(page);
  }
});
