import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { addAbortListener, getEventListeners } from 'node:events';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { Binder, internalsOf, Label, Select, signal, TextField, VerticalLayout } from 'liitin/server';
import * as v from 'valibot';
import { open, show, startApp } from '../support/app.js';
import { until } from '../support/until.js';

const thrower = (message) => () => {
  throw new Error(message);
};
const rejecter = (message) => () => new Promise(setImmediate).then(thrower(message));
const messages = (app) => app.errors.map(({ message }) => message).sort();

test('a process outlives failing abort listeners and schemas, and still ends on a rejection of its own', async () => {
  const program = `
    import { Binder, createApp, TextField } from 'liitin/server';
    import { openUi } from 'liitin/testing';
    import { z } from 'zod';
    const fail = (text) => () => { throw new Error(text); };
    let binder;
    const app = createApp({
      onError: ({ message }) => console.log(message),
      ui(ui) {
        ui.abortSignal.addEventListener('abort', fail('abort'));
        const schema = z.object({ a: z.string().refine(async (a) => !a || fail('refine')()) });
        binder = new Binder(schema).bind('a', ui.expose('a', new TextField()));
      },
    });
    await (await openUi(app)).subscribe('a');
    binder.read({ a: 'x' });
    await binder.commit().catch(() => {});
    await app.close();
    await new Promise(setImmediate);
    console.log('alive');
    Promise.reject(new Error('its own'));`;
  const { stdout, stderr, code } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', program],
    {
      cwd: import.meta.dirname,
    },
  ).catch((error) => error);
  assert.deepEqual([stdout, code], ['refine\nabort\nalive\n', 1]);
  assert.match(stderr, /Error: its own/);
});

test('a listener of any signal that is handed out may fail, however it was added', async (t) => {
  const signals = [];
  const app = startApp(t, (ui) => {
    const label = ui.expose('label', new Label());
    const own = internalsOf(label).abortController();
    label.on('detach', () => own.abort());
    signals.push(ui.abortSignal, label.abortSignal, own.signal);
    ui.expose('made', (_, { signal }) => (signals.push(signal), new Label()));
  });
  await (await open(t, app)).subscribe('made');
  for (const signal of signals) {
    const [twice, removed, other] = [thrower('a'), thrower('removed'), new AbortController()];
    const before = getEventListeners(signal, 'abort').length;
    signal.addEventListener('abort', removed);
    signal.removeEventListener('abort', removed);
    signal.addEventListener('abort', removed, { signal: other.signal });
    other.abort();
    assert.equal(getEventListeners(signal, 'abort').length, before);
    signal.addEventListener('abort', twice);
    signal.addEventListener('abort', twice);
    signal.addEventListener('abort', rejecter('b'), { once: true });
    signal.addEventListener('abort', { handleEvent: thrower('c') });
    signal.onabort = rejecter('d');
    addAbortListener(signal, thrower('e'));
  }
  const derived = AbortSignal.any(signals);
  app.uis[0].close();
  await until(() => app.errors.length >= 20);
  assert.deepEqual([messages(app).join(''), derived.aborted], ['aaaabbbbccccddddeeee', true]);
});

test('a thenable runs once, and may throw from then', async (t) => {
  const [field, layout] = [new TextField(), new VerticalLayout()];
  const { app } = await show(t, layout);
  let runs = 0;
  for (const event of ['attach', 'change', 'detach']) field.on(event, () => ({ then: thrower(event) }));
  field.on('change', () => ({ then: (resolve) => resolve(runs++) }));
  app.topic('news').subscribe(() => ({ then: thrower('topic') }));
  layout.add(field);
  field.value = 'x';
  layout.remove(field);
  await app.topic('news').publish();
  await until(() => app.errors.length === 4);
  assert.deepEqual([messages(app), runs], [['attach', 'change', 'detach', 'topic'], 1]);
});

test('what fails in a component that has been detached still goes to onError', async (t) => {
  const field = new TextField();
  const layout = new VerticalLayout().add(field);
  const { app } = await show(t, layout);
  field.on('change', thrower('late'));
  field.on('detach', () => (field.value = 'x'));
  layout.clear();
  await until(() => app.errors.length);
  assert.deepEqual(messages(app), ['late']);
});

test('an async function where none may be is refused, and its rejection ends nothing', async (t) => {
  const [label, field] = [new Label(), new TextField()];
  const { app } = await show(t, new VerticalLayout().add(label, field));
  assert.throws(() => label.bind('text', rejecter('bind')), /Promise cannot be sent/);
  await assert.rejects((await app.shared('n', 0)).update(rejecter('update')), /Promise cannot be stored/);
  const binder = new Binder(v.any()).bind('a', field, { toField: rejecter('toField'), toModel: String });
  assert.throws(() => binder.read({}), /toField must not be async/);
  await until(() => app.errors.length === 2);
  assert.deepEqual(messages(app), ['bind', 'update']);
});

test("a failure in an adapter or in a select's function ends nothing, and hides no listener's", async (t) => {
  const [field, select] = [new TextField(), new Select({ itemCaption: rejecter('caption') })];
  const { app, handle } = await show(t, new VerticalLayout().add(field, select));
  const [input] = handle.children;
  assert.throws(() => (select.items = ['a']), /itemCaption: it must not be async/);
  field.on('change', thrower('listener'));
  for (const adapter of [{ changed: thrower('changed') }, { refusal: rejecter('refusal') }]) {
    internalsOf(field).adapt(adapter);
    await assert.rejects(input.setValue(Object.keys(adapter)[0]), { code: 'handler-failed' });
  }
  internalsOf(field).adapt({ write: rejecter('write') });
  field.caption = 'x';
  await until(() => app.errors.length === 6);
  assert.deepEqual(messages(app).slice(1), ['caption', 'changed', 'listener', 'refusal', 'write']);
});

test('anything may be thrown, wherever the application is called', async (t) => {
  for (const thrown of [undefined, null, 'text', Symbol(), Object.create(null), 1n]) {
    const fail = () => {
      throw thrown;
    };
    const failLater = async () => fail();
    for (const run of [fail, failLater]) {
      const field = new TextField();
      const app = startApp(
        t,
        (ui) => [
          ui.expose('it', field),
          ui.expose('made', run),
          ui.abortSignal.addEventListener('abort', run),
        ],
        { debug: true },
      );
      const page = await open(t, app);
      const handle = await page.subscribe('it');
      const binder = new Binder(v.any()).bind('a', field);
      binder.read({});
      assert.equal(await binder.commit(run), false);
      for (const event of ['change', 'blur', 'detach']) field.on(event, run);
      app.topic('news').subscribe(run);
      await app.topic('news').publish();
      for (const request of [
        () => handle.setValue('x'),
        () => handle.emit('blur'),
        () => page.subscribe('made'),
      ])
        await assert.rejects(request, { code: 'handler-failed' });
      app.uis[0].close();
      await until(() => app.errors.length === 7);
      assert.deepEqual(app.errors, Array(7).fill(thrown));

      const broken = startApp(t, run, { debug: true });
      await assert.rejects(async () => (await open(t, broken)).subscribe('it'), { code: 'handler-failed' });
      assert.deepEqual(broken.errors, [thrown]);
    }
  }
});

test('a binding is released even if its first value detaches the component', async (t) => {
  const [field, layout] = [new TextField(), new VerticalLayout()];
  await show(t, layout);
  let watchers = 0;
  const text = signal('', { watched: () => watchers++, unwatched: () => watchers-- });
  field.bind('value', () => text.value);
  field.bind('caption', () => text.value);
  field.on('change', () => layout.clear());
  text.value = 'x';
  layout.add(field);
  assert.deepEqual([field.ui, watchers], [undefined, 0]);
});
