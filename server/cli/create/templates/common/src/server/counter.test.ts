import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { createApp } from 'liitin/server';
import { openUi, type TestComponent } from 'liitin/testing';
import type { counter } from '../shared/counter.js';
import { Badge } from './badge.js';
import { Counter } from './counter.js';

/** Shows a component as a page would, with no browser. */
async function show(t: TestContext, component: Counter): Promise<TestComponent<typeof counter>> {
  const app = createApp({ ui: (ui) => ui.expose('counter', component) });
  t.after(() => app.close());
  const page = await openUi(app);
  t.after(() => page.close());
  return page.subscribe<typeof counter>('counter');
}

test('a call adds to the count', async (t) => {
  const shown = await show(t, new Counter({ count: 1 }));
  await shown.call('add', { step: 2 });
  assert.equal(shown.state.count, 3);
});

test('a step that the contract does not allow is refused', async (t) => {
  const shown = await show(t, new Counter());
  await assert.rejects(shown.call('add', { step: 0.5 }), { code: 'invalid-argument' });
});

test('a badge travels with the component that it extends', async (t) => {
  const component = new Counter();
  new Badge({ text: 'New' }).extend(component);
  const shown = await show(t, component);
  assert.equal(shown.extensions[0].state.text, 'New');
});
