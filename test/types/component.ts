// Compiled against the built declarations, and never run. Each expected error fails the build if it does not occur.
import { html } from 'lit';
import { Connector, define, TextFieldElement } from 'liitin/elements';
import { Button, Component, Container, createApp, Label, TextField, VerticalLayout } from 'liitin/server';
import { componentContract, prop, textField, type ComponentRef } from 'liitin/shared';
import { openUi } from 'liitin/testing';
import * as v from 'valibot';
import { z } from 'zod';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const exactly =
  <Expected>() =>
  <Actual>(value: Actual, ...proof: Equal<Actual, Expected> extends true ? [] : [never]) => [value, proof];

export const counter = componentContract({
  tag: 'my-counter',
  state: {
    count: 0,
    open: false,
    items: prop<string[]>([]),
    target: prop<ComponentRef | null>(null),
    note: '',
  },
  editable: { note: v.string() },
  serverRpc: {
    add: v.object({ step: v.number() }),
    reset: v.void(),
    length: { input: z.string().transform((text) => text.length), output: z.number() },
  },
  clientRpc: { nag: v.string(), ask: { input: v.string(), output: v.boolean() } },
  events: { picked: v.object({ id: v.number() }) },
});

// @ts-expect-error a reserved key
componentContract({ tag: 'x-a', state: { style: '' } });
// @ts-expect-error a common key with another type
componentContract({ tag: 'x-a', state: { caption: 1 } });
// @ts-expect-error an editable key that is not state
componentContract({ tag: 'x-a', state: { a: 1 }, editable: { b: v.number() } });
// @ts-expect-error an edit of another type than its key
componentContract({ tag: 'x-a', state: { a: 1 }, editable: { a: v.string() } });
// @ts-expect-error a tag with no hyphen
componentContract({ tag: 'counter' });

export class Counter extends Component(counter) {
  constructor() {
    super({ caption: 'Clicks', count: 1, key: 7 });
    exactly<number>()(this.count);
    exactly<boolean>()(this.open);
    exactly<string[]>()(this.items);
    exactly<Promise<boolean>>()(this.client.ask('?'));
    this.target = new Label();
    this.registerRpc({ add: ({ step }) => (this.count += step), length: async (length) => length + 1 });
    this.on('picked', ({ id }) => exactly<number>()(id));
    this.on('change', ({ value, fromUser }) =>
      exactly<[string, boolean]>()([value, fromUser] as [typeof value, boolean]),
    );
    this.bind('count', () => 1);
    // @ts-expect-error a wrong key
    this.cuont = 1;
    // @ts-expect-error a wrong value
    this.count = '1';
    // @ts-expect-error a wrong argument
    this.client.nag(1);
    // @ts-expect-error a missing argument
    this.client.nag();
    // @ts-expect-error a call of the other direction
    this.client.add({ step: 1 });
    // @ts-expect-error a wrong result
    this.registerRpc({ length: () => 'long' });
    // @ts-expect-error an unknown call
    this.registerRpc({ subtract() {} });
    // @ts-expect-error an unknown event
    this.on('click', () => {});
    // @ts-expect-error a binding of a wrong type
    this.bind('count', () => '1');
  }
}

export class CounterElement extends Connector(counter) {
  override render() {
    exactly<number>()(this.count);
    exactly<Promise<number>>()(this.server.length('abc'));
    exactly<Promise<void>>()(this.server.reset());
    this.registerRpc({ ask: (text) => text === 'yes' });
    this.edit('note', 'text');
    this.emit('picked', { id: 1 });
    // @ts-expect-error a wrong argument
    this.server.add({ step: '1' });
    // @ts-expect-error a wrong result
    this.registerRpc({ ask: () => 'yes' });
    // @ts-expect-error a key that is not editable
    this.edit('count', 1);
    // @ts-expect-error a wrong detail
    this.emit('picked', { id: '1' });
    return html`${this.count}`;
  }
}
define(CounterElement);

export const search = componentContract({
  tag: 'my-search',
  extends: textField,
  state: { hits: 0 },
  serverRpc: { clear: v.void() },
});

export class Search extends Component(search, TextField) {
  constructor() {
    super({ value: 'a', hits: 1 });
    this.on('change', ({ value }) => (this.hits = value.length));
    this.registerRpc({ clear: () => this.client.focus() });
  }
}

export class SearchElement extends Connector(search, TextFieldElement) {
  override render() {
    return html`${super.render()}<button @click=${() => this.server.clear()}>
        ${this.hits}${this.value}
      </button>`;
  }
}

export class Card extends Container(componentContract({ tag: 'my-card', state: { raised: false } })) {}
exactly<Card>()(new Card({ raised: true }).add(new Counter(), new VerticalLayout().add(new Search())));
// @ts-expect-error a wrong initial key
new Label({ txet: '' });
// @ts-expect-error no change event without an editable key
new Label().on('change', () => {});
// @ts-expect-error not a container
new Button().add(new Label());
// @ts-expect-error not a component
new Card().add('text');

const app = createApp({
  authenticate: async ({ token }) => ({ id: token ?? '' }),
  ui(ui) {
    exactly<{ id: string }>()(ui.user);
    exactly<Label>()(ui.expose('label', new Label()));
    ui.expose(
      'row',
      v.object({ id: v.number() }),
      ({ id }, { signal }) => new Label({ text: id.toFixed() + signal.aborted }),
    );
    // @ts-expect-error params that the schema does not have
    ui.expose('row', v.object({ id: v.number() }), ({ name }) => new Label({ text: name }));
  },
});

const page = await openUi(app);
const typed = await page.subscribe<typeof counter>('counter');
exactly<number>()(typed.state.count);
exactly<number>()(await typed.call('length', 'abc'));
// @ts-expect-error a wrong argument
await typed.call('add', { step: '1' });
const loose = await page.subscribe('counter');
await loose.call('anything', { at: 'all' });
loose.registerRpc({ nag: (text) => text });
await page.unsubscribe(typed);
