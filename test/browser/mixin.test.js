import { expect, fixture, html } from '@open-wc/testing';
import { html as template } from 'lit';
import { Connector, define, Mixin, watch } from 'liitin/elements';
import { componentContract, extensionContract } from 'liitin/shared';
import { badge } from '../support/probe.js';
import { components, connection, errors, live, onServer, until } from './support/page.js';

const alive = new Set();
let log;

class BadgeMixin extends Mixin(badge) {
  tag = this.ownerElement.localName;

  constructor() {
    super();
    this.registerRpc({ measure: () => this.shown.length });
  }
  connectedCallback() {
    alive.add(this);
    log.push(`connected ${this.tag} ${this.text}`);
  }
  updated(changed) {
    this.shown = this.text;
    log.push(`updated ${[...changed.keys()].filter((key) => key !== 'connectionStatus')}`);
  }
  movedCallback() {
    log.push('moved');
  }
  disconnectedCallback() {
    alive.delete(this);
    log.push(`disconnected ${this.abortSignal.aborted}`);
  }
}
define(BadgeMixin);

const on = (element) => [...alive].filter(({ ownerElement }) => ownerElement === element);
const shown = (element) => on(element).map((mixin) => mixin.shown);
const task = () => new Promise((resolve) => setTimeout(resolve));
const ALL = 'updated disabled,text,size,isRound';

describe('a mixin', () => {
  beforeEach(() => (log = []));

  it('lives while its attribute is on a connected element, and takes its state from attributes', async () => {
    const box = await fixture(html`<div><p></p></div>`);
    const link = document.createElement('a');
    for (const [change, expected] of [
      [() => link.setAttribute('x-badge', 'new'), []],
      [() => box.append(link), ['connected a new', ALL]],
      [
        () => (link.setAttribute('x-badge-size', '3'), link.toggleAttribute('x-badge-is-round')),
        ['updated size,isRound'],
      ],
      [() => link.setAttribute('x-badge', ''), ['updated text']],
      [() => box.firstElementChild.append(link), ['moved']],
      [() => expect(on(link)[0]).to.include({ text: 'none', size: 3, isRound: true }), []],
      [() => link.removeAttribute('x-badge'), ['disconnected true']],
      [() => link.setAttribute('x-badge', 'again'), ['connected a again', ALL]],
      [() => box.firstElementChild.remove(), ['disconnected true']],
    ]) {
      change();
      await task();
      expect(log.splice(0), String(change)).to.eql(expected);
    }
  });

  it('is found among many nodes, however they are inserted', async () => {
    const box = await fixture(html`<div></div>`);
    box.innerHTML = `${'<i></i>'.repeat(100)}<p><b x-badge></b></p>`;
    await task();
    for (let index = 0; index < 100; index++)
      box.appendChild(document.createElement('u')).toggleAttribute('x-badge', index === 50);
    await task();
    expect([...alive].map(({ tag }) => tag)).to.eql(['b', 'u']);
  });

  it("works in a connector's shadow root, and in another once that is watched", async () => {
    define(class extends Connector(componentContract({ tag: 'x-holder' })) {
      render() {
        return template`<b x-badge=${this.caption}></b>`;
      }
    });
    const holder = await fixture(html`<x-holder caption="own"></x-holder>`);
    const host = await fixture(html`<div></div>`);
    const root = host.attachShadow({ mode: 'closed' });
    root.innerHTML = '<i x-badge="lent"></i>';
    await task();
    const texts = () => [...alive].map((mixin) => mixin.shown).sort();
    expect(texts()).to.eql(['own']);
    watch(root);
    holder.caption = 'changed';
    await task();
    expect(texts()).to.eql(['changed', 'lent']);
    const parent = host.parentNode;
    for (const element of [holder, host]) element.remove();
    await task();
    expect(texts()).to.eql([]);
    parent.append(holder, host);
    await task();
    expect(texts()).to.eql(['changed', 'lent']);
  });

  it("is driven by an exposed extension, on the page's own element", async () => {
    await onServer(({ ui, v, kept, Extension, badge: contract }) =>
      ui.expose('help', v.string(), (text) => {
        kept.it = new (Extension(contract))({ text });
        kept.it.registerRpc({ bump: () => ++kept.it.size });
        kept.it.on('poked', (detail) => (kept.it.text = detail));
        return kept.it;
      }),
    );
    const link = await fixture(
      html`<a x-badge="page" x-badge-is-round x-badge-connect="help" x-badge-params='"server"'></a>`,
    );
    const [mixin] = on(link);
    expect(await mixin.server.bump()).to.equal(1);
    expect(mixin).to.include({ shown: 'server', size: 1, isRound: true, connectionStatus: 'live' });
    mixin.emit('poked', 'four');
    await connection.idle();
    expect(await onServer(({ kept }) => kept.it.client.measure())).to.equal(4);
    link.removeAttribute('x-badge-connect');
    await connection.idle();
    expect([on(link), mixin.shown, components()]).to.eql([[mixin], 'page', 0]);
    link.setAttribute('x-badge-connect', 'help');
    await connection.idle();
    link.remove();
    await connection.idle();
    expect([alive.size, components()]).to.eql([0, 0]);
  });

  it('is put on a component by the server, once for each extension, with its attribute', async () => {
    await onServer(({ ui, kept, Button, Extension, badge: contract }) => {
      kept.button = ui.expose('it', new Button());
      for (const text of 'ab') kept[text] = new (Extension(contract))({ text }).extend(kept.button);
    });
    const { children } = await live(
      html`<div>
        <lt-button connect="it"></lt-button
        ><lt-button connect="it" x-badge="page" x-badge-size="2"></lt-button>
      </div>`,
    );
    const [plain, marked] = children;
    expect([shown(plain), shown(marked), on(marked)[0].size, plain.hasAttribute('x-badge')]).to.eql([
      ['a', 'b'],
      ['a', 'b'],
      2,
      true,
    ]);
    await onServer(({ kept }) => void (kept.a.remove(), (kept.button.disabled = true)));
    expect([shown(plain), on(plain)[0].disabled]).to.eql([['b'], true]);
    await onServer(({ kept }) => void kept.b.remove());
    expect([shown(plain), shown(marked), plain.hasAttribute('x-badge')]).to.eql([[], ['page'], false]);
  });

  it("goes with its target's element, and a UI's is on the root element", async () => {
    await onServer(({ ui, kept, Label, VerticalLayout, Extension, badge: contract }) => {
      const Badge = Extension(contract);
      kept.layout = ui
        .expose('it', new VerticalLayout())
        .add(new Badge({ text: 'child' }).extend(new Label()).parent);
      kept.global = new Badge({ text: 'ui' }).extend(ui);
    });
    const layout = await live(html`<lt-vertical-layout connect="it"></lt-vertical-layout>`);
    expect([shown(layout.firstChild), shown(document.documentElement)]).to.eql([['child'], ['ui']]);
    await onServer(({ kept }) => void (kept.layout.clear(), kept.global.remove()));
    expect([alive.size, document.documentElement.hasAttribute('x-badge')]).to.eql([0, false]);
  });

  it('takes a late definition, for attributes and extensions that are there already', async () => {
    await onServer(({ ui, Label, Extension, extensionContract: contract }) => {
      new (Extension(contract({ attribute: 'x-late', state: { text: '' } })))({ text: 'server' }).extend(
        ui.expose('it', new Label()),
      );
    });
    await live(
      html`<div>
        <lt-label connect="it"></lt-label>
        <p x-late x-late-text="page"></p>
      </div>`,
    );
    await until(() => errors.length);
    expect(errors.splice(0).map(({ code }) => code)).to.eql(['undefined-element']);
    const texts = [];
    define(class extends Mixin(extensionContract({ attribute: 'x-late', state: { text: '' } })) {
      connectedCallback() {
        texts.push(this.text);
      }
    });
    await task();
    expect(texts).to.eql(['server', 'page']);
  });

  it('is refused a component, as an element is an extension', async () => {
    await onServer(
      ({ ui, Label, Extension, badge: contract }) =>
        [ui.expose('label', new Label()), ui.expose('badge', new (Extension(contract))())].length,
    );
    await live(
      html`<div>
        <a x-badge x-badge-connect="label"></a><lt-label connect="badge"></lt-label
        ><lt-outlet connect="badge"></lt-outlet>
      </div>`,
    );
    expect(errors.splice(0).map(({ code }) => code)).to.eql(Array(3).fill('wrong-element'));
  });
});
