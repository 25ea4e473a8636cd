import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Binder,
  Button,
  Component,
  CustomField,
  FormLayout,
  LiitinError,
  NumberField,
  TextField,
} from 'liitin/server';
import { componentContract, textField } from 'liitin/shared';
import * as v from 'valibot';
import { open, show, startApp } from '../support/app.js';
import { until } from '../support/until.js';

const check = (text) => text !== 'boom' || assert.fail('a bug in the schema');
class Code extends Component(
  componentContract({
    tag: 'x-code',
    extends: textField,
    editable: { value: v.pipe(v.string(), v.check(check), v.maxLength(5, 'Too long.')) },
  }),
) {}

function build(field, model = { code: 'old' }) {
  const binder = new Binder(v.any()).bind('code', field);
  const [save, outcomes] = [new Button(), []];
  save.on('click', async () => void outcomes.push(await binder.commit(() => {})));
  binder.read(model);
  return { binder, model, outcomes, field, form: new FormLayout().add(field, save) };
}

async function editor(t, field, limits, model) {
  const built = build(field, model);
  const { page, handle } = await show(t, built.form, { limits });
  const [input, save] = handle.children;
  input.registerRpc({ focus() {} });
  /** The click leaves before the page knows what became of the edit. */
  const editAndSave = (value, target = input) => Promise.allSettled([target.setValue(value), save.click()]);
  return { ...built, page, input, save, editAndSave };
}

function undoing() {
  const field = new TextField();
  field.on('change', ({ value, previous }) => {
    if (value.length <= 5) return;
    field.value = previous;
    throw new LiitinError('invalid-argument', 'Too long.');
  });
  return field;
}

for (const [cause, make, text] of [
  ['its schema', () => new Code(), 'far too long'],
  ['its size', () => new TextField(), 'x'.repeat(20_000)],
  ['a listener that undoes it and throws', undoing, 'far too long'],
]) {
  test(`text that stays in the field, refused for ${cause}, blocks commits until it is mended or discarded`, async (t) => {
    const { binder, model, outcomes, field, page, input, save, editAndSave } = await editor(t, make(), {
      messageBytes: 10_000,
    });
    await editAndSave(text);
    await save.click();
    assert.deepEqual([outcomes, binder.dirty.value, binder.valid.value], [[false, false], true, false]);
    assert.ok(field.errorMessage);
    // The value that the server has already, so no `change` tells of it.
    await input.setValue('old');
    assert.deepEqual([field.errorMessage, binder.dirty.value, binder.valid.value], ['', false, true]);

    await editAndSave(text);
    const { editor: edits } = [...page.client.tree.byId.values()].find((node) => node.editor);
    assert.equal(edits.shown('value').value, text);
    binder.discard();
    await page.idle();
    assert.deepEqual([edits.shown('value'), field.errorMessage, binder.dirty.value], [undefined, '', false]);
    await editAndSave('new');
    assert.deepEqual([outcomes.slice(2), model.code], [[false, true], 'new']);
  });
}

for (const [cause, make, value] of [
  ['read-only', () => new TextField({ readOnly: true }), 'new'],
  ['disabled', () => new TextField({ disabled: true }), 'new'],
  ['hidden', () => new TextField({ hidden: true }), 'new'],
  ['out of bounds', () => new NumberField({ max: 5 }), 6],
  ['of the wrong type', () => new TextField(), 6],
  ['met by an exception', () => new Code(), 'boom'],
]) {
  test(`an edit that is undone, as ${cause}, fails one commit with a message`, async (t) => {
    const { outcomes, field, form, save, editAndSave } = await editor(t, make(), {}, {});
    await editAndSave(value);
    assert.match((field.hidden ? form : field).errorMessage, /was not accepted/);
    await save.click();
    assert.deepEqual([outcomes, field.errorMessage, form.errorMessage], [[false, true], '', '']);
  });
}

test('an edit past the rate limit is not forgotten when older ones run after it', async (t) => {
  const { binder, field, input } = await editor(t, new TextField(), {
    callsPerSecond: 10,
    backlogBytes: 2000,
  });
  const texts = [...'abcdefgh', 'x'.repeat(3000)];
  const results = await Promise.allSettled(texts.map((text) => input.setValue(text)));
  assert.equal(results.at(-1).reason.code, 'rate-limited');
  await until(() => field.value === 'h');
  assert.equal(await binder.commit(), false);
});

test('a listener that throws and keeps the value refuses nothing', async (t) => {
  const { model, field, editAndSave } = await editor(t, new TextField());
  field.on('change', () => assert.fail('a bug'));
  await editAndSave('new');
  assert.equal(model.code, 'new');
});

test('refused text in a field that has been locked since does not block for ever', async (t) => {
  const { outcomes, field, save, editAndSave } = await editor(t, new Code());
  await editAndSave('far too long');
  field.readOnly = true;
  await save.click();
  await save.click();
  assert.deepEqual(outcomes, [false, false, true]);
});

test("a refused edit of a custom field's part shows on the part", async (t) => {
  class Group extends CustomField {
    constructor() {
      super();
      this.content = this.combine({ inner: new Code() }).inner;
    }
  }
  const { binder, outcomes, field, input, editAndSave } = await editor(t, new Group(), {}, { code: {} });
  await editAndSave('far too long', input.children[0]);
  assert.deepEqual(
    [outcomes, binder.dirty.value, field.part('inner').errorMessage],
    [[false], true, 'Too long.'],
  );
});

test('the server keeps nothing of a large text that it has refused', { skip: !globalThis.gc }, async (t) => {
  // This message quotes all of its input.
  const contract = componentContract({
    tag: 'x-mail',
    extends: textField,
    editable: { value: v.pipe(v.string(), v.email()) },
  });
  const Mail = Component(contract);
  const fields = Array.from({ length: 20 }, () => new Mail());
  const binder = new Binder(v.any());
  fields.forEach((field, index) => binder.bind(`f${index}`, field));
  binder.read({});
  const { page, handle } = await show(t, new FormLayout().add(...fields));
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  // The page keeps this one text for all of its fields, and the server parses a copy for each.
  const text = 'x'.repeat(500_000);
  const before = heap();
  for (const input of handle.children) await assert.rejects(input.setValue(text));
  await page.idle();
  assert.ok(heap() - before < 5e6);
  assert.equal(await binder.commit(), false);
});

test('a rebuilt UI learns of refused text too', async (t) => {
  const built = [];
  const app = startApp(t, (ui) => ui.expose('it', built[built.push(build(new Code())) - 1].form));
  const page = await open(t, app);
  const [input] = (await page.subscribe('it')).children;
  await assert.rejects(input.setValue('far too long'));
  input.registerRpc({ focus() {} });
  for (const session of app.gateway.sessions.values()) session.end();
  await until(() => built[1]?.binder.dirty.value);
  assert.equal(await built[1].binder.commit(), false);
});
