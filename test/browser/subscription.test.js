import { expect, fixture, html } from '@open-wc/testing';
import { components, connection, errors, live, onServer } from './support/page.js';

describe('a subscription', () => {
  beforeEach(() =>
    onServer(({ ui, v, kept, Label, VerticalLayout }) => {
      kept.made = 0;
      ui.expose('a', new Label({ text: 'A' }));
      ui.expose('b', new Label({ text: 'B' }));
      ui.expose('layout', new VerticalLayout().add(new Label({ text: 'child' })));
      ui.expose(
        'row',
        v.object({ id: v.number() }),
        ({ id }) => new Label({ text: `Row ${id}, made ${++kept.made}` }),
      );
    }),
  );

  it('works in a shadow root, and nested in another', async () => {
    const root = (await fixture(html`<div></div>`)).attachShadow({ mode: 'closed' });
    root.innerHTML =
      '<lt-vertical-layout connect="layout"><lt-label connect="a"></lt-label></lt-vertical-layout>';
    await connection.idle();
    expect([...root.firstChild.children].map(({ text }) => text)).to.eql(['A', 'child']);
  });

  it('follows connect and params, by value, with one subscription for a change of both', async () => {
    const element = await live(html`<lt-label connect="a"></lt-label>`);
    for (const [change, text] of [
      [() => element.setAttribute('connect', 'b'), 'B'],
      [() => Object.assign(element, { connect: 'row', params: { id: 1 } }), 'Row 1, made 1'],
      [() => (element.params = { id: 1 }), 'Row 1, made 1'],
      [() => element.setAttribute('params', '{"id": 2}'), 'Row 2, made 2'],
    ]) {
      change();
      await connection.idle();
      expect([element.text, components()]).to.eql([text, 1]);
    }
  });

  it('lasts through a move, and ends when the element is gone for good', async () => {
    const box = await live(
      html`<div>
        <lt-label connect="row" params='{"id":1}'></lt-label>
        <p></p>
      </div>`,
    );
    const [element, target] = box.children;
    target.append(element);
    element.remove();
    await Promise.resolve();
    box.append(element);
    await connection.idle();
    expect([element.text, components()]).to.eql(['Row 1, made 1', 1]);
    element.remove();
    await connection.idle();
    expect(components()).to.equal(0);
    box.append(element);
    await connection.idle();
    expect(element.text).to.equal('Row 1, made 2');
  });

  it('is never made for an element that comes and goes in one task', async () => {
    const box = await fixture(html`<div></div>`);
    box.innerHTML = `<lt-label connect="row" params='{"id":1}'></lt-label>`;
    box.replaceChildren();
    await connection.idle();
    expect(await onServer(({ kept }) => kept.made)).to.equal(0);
  });

  for (const [fault, markup, code, message] of [
    [
      'an unknown name',
      '<lt-label connect="nmae"></lt-label>',
      'unknown-name',
      /^<lt-label connect="nmae">: the server exposes no "nmae"\. Call ui\.expose/,
    ],
    [
      'the wrong tag',
      '<lt-button connect="a"></lt-button>',
      'wrong-element',
      /is a <lt-label>\. Use that tag, or <lt-outlet>/,
    ],
    [
      'params that are no JSON',
      '<lt-label connect="row" params="{id: 1}"></lt-label>',
      'invalid-argument',
      /params is no JSON/,
    ],
    [
      'params of the wrong shape',
      `<lt-outlet connect="row" params='{"id":"x"}'></lt-outlet>`,
      'invalid-argument',
      /^<lt-outlet connect="row">.* id: Invalid type/,
    ],
  ]) {
    it(`fails alone on ${fault}, and recovers when that is mended`, async () => {
      const [faulty, other] = (await live(`<div>${markup}<lt-label connect="b"></lt-label></div>`)).children;
      const [error, ...more] = errors.splice(0);
      expect([error.code, error.target, more, faulty.connectionStatus, other.text]).to.eql([
        code,
        faulty,
        [],
        'failed',
        'B',
      ]);
      expect(error.message).to.match(message);
      await onServer(
        ({ ui, Button, Label }, tag) =>
          void ui.expose('mended', tag === 'lt-button' ? new Button() : new Label()),
        faulty.localName,
      );
      Object.assign(faulty, { connect: 'mended', params: undefined });
      await connection.idle();
      expect(faulty.connectionStatus).to.equal('live');
    });
  }
});
