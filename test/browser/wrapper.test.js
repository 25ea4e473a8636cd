import { expect, fixture, html } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { components, connection, errors, live, onServer } from './support/page.js';

describe('a wrapper', () => {
  it('makes an element in a server tree, with defaults, slots, events, methods and common state', async () => {
    await onServer(({ ui, v, kept, Container, Label, wrapperContract }) => {
      const Panel = Container(
        wrapperContract({
          tag: 'x-panel',
          state: { tone: 'calm', items: [], width: 0 },
          events: { 'x-pick': v.unknown() },
          methods: { sum: { input: v.number(), output: v.number() }, focus: v.void() },
          properties: { caption: 'heading', readOnly: 'readonly' },
        }),
      );
      kept.it = ui
        .expose('it', new Panel({ caption: 'Hi', width: 3, height: '40px', readOnly: true, id: 'p' }))
        .add(new Label({ slot: 'footer' }));
      kept.it.on('x-pick', (detail) => kept.it.items.push(detail));
      kept.sum = kept.it.client.sum(4);
    });
    const outlet = await live(html`<lt-outlet connect="it"></lt-outlet>`);
    customElements.define(
      'x-panel',
      class extends HTMLElement {
        readonly = false;
        sum(n) {
          return n + this.width;
        }
        focus() {
          return this;
        }
      },
    );
    expect(await onServer(({ kept }) => kept.it.client.focus().then(() => kept.sum))).to.equal(7);
    const panel = outlet.firstChild;
    expect(panel).to.include({ tone: 'calm', heading: 'Hi', readonly: true, width: 3, id: 'p' });
    expect([panel.style.cssText, panel.firstChild.slot, 'disabled' in panel]).to.eql([
      'height: 40px;',
      'footer',
      false,
    ]);

    panel.firstChild.dispatchEvent(new CustomEvent('x-pick', { bubbles: true, detail: 'nested' }));
    panel.dispatchEvent(
      new CustomEvent('x-pick', { detail: { id: 1, source: document.body, list: [2], done() {} } }),
    );
    await connection.idle();
    expect(panel.items).to.eql([{ id: 1, list: [2] }]);
    await onServer(({ kept }) => void ((kept.it.hidden = true), (kept.it.children[0].slot = '')));
    expect(panel.checkVisibility()).to.equal(false);
    await onServer(({ kept }) => void (kept.it.hidden = false));
    expect([panel.checkVisibility(), panel.firstChild.slot]).to.eql([true, '']);
  });

  describe("on the page's own element", () => {
    const exposeInput = (init, editOn) =>
      onServer(
        ({ ui, v, kept, Component, wrapperContract }, state, on) => {
          const contract = wrapperContract({
            tag: 'input',
            state: { value: '', checked: false, placeholder: 'unused', title: '' },
            editable: { value: v.string(), checked: v.boolean() },
            editOn: on ?? undefined,
            events: { keyup: v.unknown() },
          });
          kept.it = ui.expose('it', new (Component(contract))(state));
        },
        init,
        editOn,
      );

    it("sets only what the server has, and gives the page's values back", async () => {
      await exposeInput({ title: 'server', disabled: true, classNames: ['x'] });
      const input = await live(html`<input lt-connect="it" placeholder="page" title="page" class="own" />`);
      expect(input).to.include({ placeholder: 'page', title: 'server', disabled: true, className: 'own x' });
      input.removeAttribute('lt-connect');
      await connection.idle();
      expect(input).to.include({ title: 'page', disabled: false, className: 'own' });
      expect([components(), Object.getOwnPropertySymbols(input)]).to.eql([0, []]);
    });

    it('keeps keys and caret while the server corrects the value', async () => {
      await exposeInput({ value: 'AZ' });
      await onServer(({ kept: { it } }) => void it.on('change', () => (it.value = it.value.toUpperCase())));
      const input = await live(html`<input lt-connect="it" />`);
      input.focus();
      input.setSelectionRange(1, 1);
      await sendKeys({ type: 'bcd' });
      await connection.idle();
      expect([input.value, input.selectionStart]).to.eql(['ABCDZ', 4]);
    });

    it('holds text until an editOn event, through other updates, but sends it before an event', async () => {
      await exposeInput({}, ['change']);
      const input = await live(html`<input lt-connect="it" />`);
      input.focus();
      await sendKeys({ type: 'ab' });
      expect(await onServer(({ kept: { it } }) => ((it.title = 'other'), it.value))).to.equal('');
      await onServer(({ kept: { it } }) => void it.on('keyup', () => (it.title = it.value)));
      await sendKeys({ type: 'c' });
      await connection.idle();
      expect([input.value, input.title]).to.eql(['abc', 'abc']);
    });

    it('goes back when the server undoes an edit', async () => {
      await exposeInput({});
      await onServer(({ kept: { it } }) => void it.on('change', () => (it.checked = false)));
      const box = await live(html`<input type="checkbox" lt-connect="it" />`);
      box.click();
      expect(box.checked).to.equal(true);
      await connection.idle();
      expect(box.checked).to.equal(false);
    });

    it('sends what was typed before it connected', async () => {
      await exposeInput({ value: '' });
      const input = await fixture(html`<input />`);
      input.focus();
      await sendKeys({ type: 'early' });
      input.setAttribute('lt-connect', 'it');
      await connection.idle();
      expect([input.value, await onServer(({ kept }) => kept.it.value)]).to.eql(['early', 'early']);
    });

    it('is refused on another tag, and sets no URL that runs script', async () => {
      await onServer(({ ui, kept, Component, wrapperContract }) => {
        kept.it = ui.expose(
          'it',
          new (Component(wrapperContract({ tag: 'a', state: { href: '' } })))({ href: '/fine' }),
        );
      });
      const [link] = (await live(html`<div><a lt-connect="it"></a><b lt-connect="it"></b></div>`)).children;
      expect(link.getAttribute('href')).to.equal('/fine');
      await onServer(({ kept }) => void (kept.it.href = ' JaVa\tScript:alert(1)'));
      expect([link.href, errors.splice(0).map(({ code }) => code)]).to.eql([
        '',
        ['wrong-element', 'refused'],
      ]);
    });
  });
});
