// A user's own Select and Binder, written with nothing but the package's exports.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Binder, Component, internalsOf, Label, TextField, VerticalLayout } from 'liitin/server';
import { componentContract, field, prop } from 'liitin/shared';
import * as v from 'valibot';
import { show } from '../support/app.js';
import { deferred } from '../support/until.js';

const users = new Map(['ada', 'alan'].map((id) => [id, { id, salary: 5200 }]));

class UserPicker extends Component(
  componentContract({
    tag: 'my-user-picker',
    extends: field,
    state: { value: prop(null) },
    editable: { value: v.nullable(v.string()) },
  }),
) {
  constructor() {
    super();
    const internals = internalsOf(this);
    internals.adapt({
      read: (key, stored) => (key === 'value' ? (users.get(stored) ?? null) : stored),
      write: (key, value) => internals.store(key, key === 'value' ? (value?.id ?? null) : value),
      refusal: (_, id) => (id === null || users.has(id) ? undefined : 'there is no such user'),
    });
  }
}

test('an adapter keeps items on the server, for listeners and a Binder too', async (t) => {
  const picker = new UserPicker();
  const ticket = { owner: users.get('ada') };
  const binder = new Binder(v.object({ owner: v.object({ id: v.string(), salary: v.number() }) }));
  binder.bind('owner', picker);
  binder.read(ticket);
  const heard = [];
  picker.on('change', ({ value }) => heard.push(value));
  const { handle } = await show(t, picker);
  assert.equal(handle.state.value, 'ada');

  await handle.setValue('alan');
  await assert.rejects(handle.setValue('eve'), { code: 'refused', message: /no such user/ });
  handle.registerRpc({ focus() {} });
  assert.deepEqual([await binder.commit(), await binder.commit()], [false, true]);
  assert.deepEqual([heard, ticket.owner.id], [[users.get('alan')], 'alan']);
});

test("work that is waited for holds the page's idle(), and a report reaches onError", async (t) => {
  const [text, saved] = [new TextField(), deferred()];
  const { app, page, handle } = await show(t, text);
  const internals = internalsOf(text);
  void internals.waitFor(saved).then(() => (text.caption = 'Saved'));
  const idle = page.idle();
  await handle.setValue('x');
  saved.resolve();
  await idle;
  assert.equal(handle.state.caption, 'Saved');

  const error = new Error('Disk full');
  internals.report(error);
  assert.deepEqual(app.errors, [error]);
});

test('hooks see inherited flags and own events, and name a misuse', async () => {
  const label = new Label();
  const internals = internalsOf(label);
  new VerticalLayout({ disabled: true }).add(label);
  assert.deepEqual([internals.is('disabled'), internals.is('hidden')], [true, false]);

  internals.on('saved', async (id) => Promise.reject(new Error(`Lost ${id}`)));
  await assert.rejects(internals.fire('saved', 7), /Lost 7/);
  assert.throws(() => internals.store('txet', ''), /<lt-label>: its contract has no "txet"/);
  assert.throws(() => internals.serveFile('/a.css'), /it has no UI yet/);
  assert.equal(internalsOf({ text: '' }), undefined);
});
