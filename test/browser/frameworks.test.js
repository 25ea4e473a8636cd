// What frameworks do to elements, with no framework. test/e2e/frameworks.test.js has the real ones.
import { expect, fixture, html } from '@open-wc/testing';
import { define, OutletElement } from 'liitin/elements';
import { connection, control, live, onServer } from './support/page.js';

const exposeField = (init) =>
  onServer(({ ui, kept, TextField }, state) => void (kept.it = ui.expose('it', new TextField(state))), init);
const set = (state) => onServer(({ kept }, values) => void Object.assign(kept.it, values), state);

function hear(element) {
  const values = [];
  element.addEventListener('input', () => values.push(element.value));
  return values;
}

describe('a two-way binding', () => {
  it("hears `input` for each of the server's values, and none for an echo or another key", async () => {
    await exposeField({ value: 'first' });
    const field = await fixture(html`<lt-text-field></lt-text-field>`);
    const heard = hear(field);
    field.connect = 'it';
    await connection.idle();
    field.value = 'from the page';
    await connection.idle();
    await set({ caption: 'Name' });
    await set({ value: 'second' });
    field.connect = '';
    await connection.idle();
    expect(heard).to.eql(['first', 'second']);
  });

  it('hears of an edit in another element that shows the component', async () => {
    await exposeField({});
    const [one, other] = (
      await live(
        html`<p><lt-text-field connect="it"></lt-text-field><lt-text-field connect="it"></lt-text-field></p>`,
      )
    ).children;
    const heard = hear(other);
    control(one).value = 'typed';
    await connection.idle();
    expect(heard).to.eql(['typed']);
  });
});

describe('an element whose class and style are written whole', () => {
  it("keeps the server's classes and size, and gives the page's back", async () => {
    await exposeField({ classNames: ['server', 'both'], width: '123px' });
    const field = await live(html`<lt-text-field connect="it" class="old both"></lt-text-field>`);
    field.className = 'new';
    field.style.cssText = 'color: red';
    expect([field.className, field.offsetWidth]).to.eql(['new server both', 123]);
    await set({ classNames: [], width: '' });
    expect([field.className, field.style.cssText]).to.eql(['new', 'color: red;']);
  });
});

describe('params as a property', () => {
  const exposeEcho = () =>
    onServer(({ ui, v, Label }) =>
      ui.expose('echo', v.unknown(), (params) => new Label({ text: JSON.stringify(params) })),
    );

  it('reads the JSON of an object as the attribute does, and any other text as text', async () => {
    await exposeEcho();
    const label = await fixture(html`<lt-label></lt-label>`);
    for (const [params, received] of [
      ['{"id": 7}', { id: 7 }],
      ['{id', '{id'],
      ['7', '7'],
      ['[7]', '[7]'],
    ]) {
      Object.assign(label, { connect: 'echo', params });
      await connection.idle();
      expect(JSON.parse(label.text)).to.eql(received);
    }
  });

  it('counts though it was set before the tag was defined', async () => {
    await exposeEcho();
    const element = await fixture(html`<x-late-outlet connect="echo" .params=${{ id: 7 }}></x-late-outlet>`);
    define(class extends OutletElement {
      static tag = 'x-late-outlet';
    });
    await connection.idle();
    expect(element.firstElementChild.text).to.equal('{"id":7}');
  });
});
