import { expect, html } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { Connector, define } from 'liitin/elements';
import { componentContract } from 'liitin/shared';
import { reorder } from '../../dist/elements/dom/reorder.js';
import { connection, control, errors, live, onServer, until } from './support/page.js';

const captions = (parent) => [...parent.children].map((child) => child.caption ?? child.localName).join(' ');

describe('a server tree', () => {
  beforeEach(() =>
    onServer(({ ui, kept, TextField, VerticalLayout }) => {
      for (const caption of 'abcd') kept[caption] = new TextField({ caption });
      kept.layout = ui.expose('it', new VerticalLayout().add(kept.a, kept.b, kept.c));
    }),
  );

  it("appears in an outlet, and goes with the outlet's subscription", async () => {
    const outlet = await live(html`<lt-outlet connect="it"><i></i></lt-outlet>`);
    expect([outlet.connectionStatus, captions(outlet.lastChild)]).to.eql(['live', 'a b c']);
    outlet.connect = undefined;
    await connection.idle();
    expect([outlet.connectionStatus, captions(outlet)]).to.eql(['local', 'i']);
  });

  it("touches only the nodes concerned, and leaves the page's own children alone", async () => {
    const layout = await live(html`<lt-vertical-layout connect="it"><header></header></lt-vertical-layout>`);
    layout.append(document.createElement('footer'));
    const touched = new Set();
    new MutationObserver((records) => {
      for (const { addedNodes, removedNodes } of records)
        for (const node of [...addedNodes, ...removedNodes]) touched.add(node.caption);
    }).observe(layout, { childList: true });
    for (const [change, order, concerned] of [
      [({ kept }) => void kept.layout.insert(1, kept.d), 'header a d b c footer', ['d']],
      [({ kept }) => void kept.layout.add(kept.a), 'header d b c a footer', ['a']],
      [({ kept }) => void kept.layout.insert(0, kept.a), 'header a d b c footer', ['a']],
      [({ kept }) => void kept.layout.remove(kept.d), 'header a b c footer', ['']],
      [({ kept }) => void kept.layout.clear().add(kept.a, kept.b, kept.c), 'header a b c footer', []],
    ]) {
      touched.clear();
      await onServer(change);
      expect([captions(layout), [...touched]]).to.eql([order, concerned]);
    }
  });

  afterEach(() => delete HTMLElement.prototype.moveBefore);

  for (const method of ['moveBefore', 'insertBefore'])
    it(`keeps focus, caret and unsent text in a field that is moved by ${method}`, async () => {
      // As in a browser that lacks it.
      if (method !== 'moveBefore') HTMLElement.prototype.moveBefore = undefined;
      await onServer(({ kept }) => void (kept.a.sync = 'deferred'));
      const layout = await live(html`<lt-vertical-layout connect="it"></lt-vertical-layout>`);
      const field = layout.firstElementChild;
      field.focus();
      await sendKeys({ type: 'ac' });
      await sendKeys({ press: 'ArrowLeft' });
      await onServer(({ kept }) => void kept.layout.add(kept.d, kept.a).remove(kept.b));
      await onServer(
        ({ kept, HorizontalLayout }) => void kept.layout.insert(0, new HorizontalLayout().add(kept.a)),
      );
      await sendKeys({ type: 'b' });
      expect([layout.firstElementChild.firstChild, control(field).value]).to.eql([field, 'abc']);
    });

  it('turns a container and its descendant inside out', async () => {
    await onServer(({ kept, VerticalLayout }) => {
      for (const caption of 'xyz') kept[caption] = new VerticalLayout({ caption });
      kept.layout.clear().add(kept.x.add(kept.y.add(kept.z)));
    });
    const layout = await live(html`<lt-vertical-layout connect="it"></lt-vertical-layout>`);
    const [x, y, z] = layout.querySelectorAll('*');
    // The first change puts the innermost first in the message.
    await onServer(({ kept }) => void (kept.z.add(kept.a), kept.layout.add(kept.y), kept.z.add(kept.x)));
    expect([y.parentNode, z.parentNode, x.parentNode, x.connectionStatus]).to.eql([layout, y, z, 'live']);
  });

  it('keeps the scroll position of what stays', async () => {
    await onServer(
      ({ kept, VerticalLayout }) =>
        void kept.layout.add(new VerticalLayout({ height: '30px' }).add(kept.b, kept.c)),
    );
    const layout = await live(html`<lt-vertical-layout connect="it"></lt-vertical-layout>`);
    const scroller = layout.lastElementChild;
    scroller.style.overflow = 'auto';
    scroller.scrollTop = 20;
    await onServer(({ kept }) => void kept.layout.insert(0, kept.d).remove(kept.a));
    expect(scroller.scrollTop).to.equal(20);
  });

  it('passes disabled and hidden down, also to an element with a subscription of its own', async () => {
    await onServer(({ ui, kept }) => void ui.expose('a', kept.a));
    const [layout, alone] = (
      await live(
        html`<div>
          <lt-vertical-layout connect="it"></lt-vertical-layout><lt-text-field connect="a"></lt-text-field>
        </div>`,
      )
    ).children;
    const fields = [layout.lastElementChild, alone];
    for (const flag of [true, false]) {
      await onServer(({ kept }, on) => void (kept.layout.disabled = on), flag);
      expect(fields.map((field) => control(field).disabled)).to.eql([flag, flag]);
    }
    for (const flag of [true, false]) {
      await onServer(({ kept }, on) => void (kept.layout.hidden = on), flag);
      expect(fields.map((field) => field.checkVisibility())).to.eql([!flag, !flag]);
    }
  });

  it('reports an undefined tag, shows the rest, and takes a late definition with its calls', async () => {
    await onServer(({ kept, v, Component, componentContract }) => {
      const late = new (Component(componentContract({ tag: 'x-missing', clientRpc: { hello: v.void() } })))({
        caption: 'late',
      });
      late.client.hello();
      kept.layout.insert(0, late);
    });
    const layout = await live(html`<lt-vertical-layout connect="it"></lt-vertical-layout>`);
    await until(() => errors.length);
    expect(
      errors
        .splice(0)
        .map(({ code, message }) => `${code} ${message}`)
        .join(),
    ).to.match(/^undefined-element <x-missing>.*define\(\)/);
    expect(captions(layout)).to.equal('x-missing a b c');
    let greeted;
    define(class extends Connector(componentContract({ tag: 'x-missing', clientRpc: { hello: {} } })) {
      constructor() {
        super();
        this.registerRpc({ hello: () => (greeted = [this.caption, this.hasUpdated]) });
      }
    });
    await until(() => greeted);
    expect(greeted).to.eql(['late', true]);
  });
});

describe('reorder', () => {
  it('reaches every order of five elements, from every subset, between foreign nodes', () => {
    const permutations = (items) =>
      items.length
        ? items.flatMap((item) =>
            permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
          )
        : [[]];
    const elements = [...'abiqs'].map((tag) => document.createElement(tag));
    const parent = document.createElement('div');
    for (let subset = 0; subset < 32; subset++) {
      for (const next of permutations(elements)) {
        const previous = elements.filter((_, index) => subset & (1 << index));
        parent.replaceChildren('own', ...previous.flatMap((element) => [element, 'own']));
        reorder(parent, previous, next);
        expect([...parent.children].map(({ localName }) => localName)).to.eql(
          next.map(({ localName }) => localName),
        );
      }
    }
  });
});
