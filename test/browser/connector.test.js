import { expect, fixture, html } from '@open-wc/testing';
import { Connector, define, TextFieldElement } from 'liitin/elements';
import { componentContract, prop, textField } from 'liitin/shared';
import { connection, control, errors, live, onServer, until } from './support/page.js';

const exposeProbe = (init) =>
  onServer(({ ui, kept, Probe }, state) => void (kept.it = ui.expose('it', new Probe(state))), init ?? {});
const failure = (promise) =>
  promise.then(
    () => expect.fail('It did not reject.'),
    (error) => error,
  );

describe('a connector', () => {
  it('is an ordinary element with no connect attribute', async () => {
    const element = await fixture(html`<x-probe count="3" item-label="row" items="[1]"></x-probe>`);
    expect([element.count, element.itemLabel, element.items, element.connectionStatus]).to.eql([
      3,
      'row',
      [1],
      'local',
    ]);
    element.removeAttribute('item-label');
    element.edit('note', 'typed');
    expect([element.itemLabel, element.note]).to.eql(['item', 'typed']);
    expect((await failure(element.server.add({ step: 1 }))).code).to.equal('refused');
  });

  it('reads "false" in a boolean attribute as false, except where the platform does not', async () => {
    const box = await fixture(html`<lt-checkbox value="false" required="" disabled="false"></lt-checkbox>`);
    expect([box.value, box.required, box.disabled, box.matches(':disabled')]).to.eql([
      false,
      true,
      true,
      true,
    ]);
  });

  it("prefers the server's value, then the page's, then the default", async () => {
    await exposeProbe({ count: 0 });
    const element = await live(html`<x-probe connect="it" count="3" caption="page"></x-probe>`);
    element.count = 4;
    expect([element.count, element.caption, element.itemLabel]).to.eql([0, 'page', 'item']);
    element.removeAttribute('connect');
    await connection.idle();
    expect([element.count, element.connectionStatus]).to.eql([4, 'local']);
  });

  it('renders once for a message, and knows what changed', async () => {
    await exposeProbe({ items: [{ done: false }, { done: false }] });
    const element = await live(html`<x-probe connect="it"></x-probe>`);
    const before = element.items;
    element.changes.length = 0;
    await onServer(({ kept: { it } }) => void (it.count++, (it.items[1].done = true)));
    expect(element.changes.map((keys) => keys.sort())).to.eql([['count', 'items']]);
    expect([before[1].done, element.items[1].done, element.items[0] === before[0]]).to.eql([
      false,
      true,
      true,
    ]);
  });

  it('has rendered the state before a call runs or a reply arrives', async () => {
    await exposeProbe();
    await onServer(({ kept: { it } }) => it.registerRpc({ add: () => void (it.client.nag(), it.count++) }));
    const element = await live(html`<x-probe connect="it"></x-probe>`);
    const seen = [];
    element.registerRpc({ nag: () => seen.push(`call ${element.shadowRoot.textContent}`) });
    await element.server.add({ step: 1 });
    seen.push(`reply ${element.shadowRoot.textContent}`);
    expect(seen).to.eql(['call 1', 'reply 1']);
  });

  it('shares a component with another on the same name; both get a call, and the older answers', async () => {
    await exposeProbe();
    const { children } = await live(
      html`<div><x-probe connect="it"></x-probe><x-probe connect="it"></x-probe></div>`,
    );
    const asked = [];
    [...children].forEach((element, index) =>
      element.registerRpc({ ask: async () => asked.push(index) && index }),
    );
    expect([await onServer(({ kept }) => kept.it.client.ask('')), asked]).to.eql([0, [0, 1]]);
    children[0].edit('note', 'both');
    expect(children[1].note).to.equal('both');
    children[0].remove();
    await connection.idle();
    expect(await onServer(({ kept }) => kept.it.client.ask(''))).to.equal(1);
  });

  it('keeps the calls and events that are made while it connects, for that component alone', async () => {
    await exposeProbe();
    await onServer(({ kept: { it } }) => void it.on('picked', () => (it.count *= 10)));
    const box = await fixture(html`<div></div>`);
    box.innerHTML = '<x-probe connect="it"></x-probe><x-probe connect="none"></x-probe>';
    const [element, unknown] = box.children;
    element.server.add({ step: 1 });
    element.emit('picked', { id: 1 });
    const refused = failure(unknown.server.add({ step: 1 }));
    await element.server.add({ step: 2 });
    expect([element.count, (await refused).code, errors.splice(0).length]).to.eql([12, 'refused', 1]);
  });

  it('emits a DOM event, which travels only while the server listens', async () => {
    await exposeProbe();
    const element = await live(html`<x-probe connect="it"></x-probe>`);
    const details = [];
    element.parentNode.addEventListener('picked', ({ detail }) => details.push(detail.id));
    element.emit('picked', { id: 1 });
    expect(connection.client.requests.oldest).to.equal(undefined);
    await onServer(({ kept: { it } }) => void it.on('picked', ({ id }) => it.items.push(id)));
    element.emit('picked', { id: 2 });
    await connection.idle();
    expect([details, element.items]).to.eql([[1, 2], [2]]);
  });

  it('dispatches lt-error for a failure that nobody awaits', async () => {
    await exposeProbe();
    await onServer(({ kept }) => kept.it.registerRpc({ add: () => JSON.parse('secret') }));
    const element = await live(html`<x-probe connect="it"></x-probe>`);
    expect((await failure(element.server.add({ step: 1 }))).message).not.to.contain('secret');
    element.server.add({ step: 1 });
    await connection.idle();
    expect(errors.splice(0).map(({ name, code, target }) => [name, code, target])).to.eql([
      ['LiitinError', 'handler-failed', element],
    ]);
    expect(await element.server.echo(1n)).to.equal(1n);
  });

  it('gets the element of a component inside a value, and can send one', async () => {
    await onServer(({ ui, Probe, Label, VerticalLayout }) => {
      const label = new Label();
      ui.expose('it', new VerticalLayout()).add(
        new Probe({ data: label }, (target) => target === label),
        label,
      );
    });
    const [probe, label] = (await live(html`<lt-vertical-layout connect="it"></lt-vertical-layout>`))
      .children;
    expect([probe.data.tag, probe.data.element === label, await probe.server.run(label)]).to.eql([
      'lt-label',
      true,
      true,
    ]);
  });

  it('keeps the properties that were set before its upgrade', async () => {
    await onServer(({ ui, v, Component, componentContract }) => {
      const Late = Component(componentContract({ tag: 'x-late', state: { text: '', size: 0 } }));
      ui.expose('row', v.object({ id: v.number() }), ({ id }) => new Late({ text: `Row ${id}` }));
    });
    const element = Object.assign(await fixture(html`<x-late></x-late>`), {
      connect: 'row',
      params: { id: 7 },
      size: 2,
    });
    define(class extends Connector(
      componentContract({ tag: 'x-late', state: { text: '', size: prop(0) } }),
    ) {});
    await connection.idle();
    expect([element.text, element.size]).to.eql(['Row 7', 2]);
  });

  it('can extend a built-in, whose own tag can show the subclass too', async () => {
    await onServer(({ ui, Component, componentContract, textField, TextField }) => {
      const Search = Component(
        componentContract({ tag: 'x-search', extends: textField, state: { hits: 0 } }),
        TextField,
      );
      const search = ui.expose('it', new Search());
      search.on('change', ({ value }) => (search.hits = value.length));
    });
    define(class extends Connector(
      componentContract({ tag: 'x-search', extends: textField, state: { hits: 0 } }),
      TextFieldElement,
    ) {});
    const [search, plain] = (
      await live(
        html`<div><x-search connect="it"></x-search><lt-text-field connect="it"></lt-text-field></div>`,
      )
    ).children;
    control(plain).value = 'abc';
    await connection.idle();
    expect([search.hits, control(search).value]).to.eql([3, 'abc']);
  });

  it('fails alone if its contract is incompatible, and accepts what the server has added', async () => {
    const versions = {
      added: { state: { a: 0, b: 0 } },
      renamed: { state: { b: 0 } },
      retyped: { state: { a: '' } },
      raised: { state: { a: 0 }, version: 2 },
    };
    await onServer(({ ui, Component, componentContract }, all) => {
      for (const name in all)
        ui.expose(name, new (Component(componentContract({ tag: 'x-old', ...all[name] })))());
    }, versions);
    define(class extends Connector(componentContract({ tag: 'x-old', state: { a: 0 } })) {});
    const { children } = await live(
      html`<div>${Object.keys(versions).map((name) => html`<x-old connect=${name}></x-old>`)}</div>`,
    );
    expect([...children].map((element) => element.connectionStatus)).to.eql([
      'live',
      'failed',
      'failed',
      'failed',
    ]);
    expect(errors.splice(0).map(({ code }) => code)).to.eql(Array(3).fill('version-mismatch'));
  });

  it('shows its status as a custom state', async () => {
    await exposeProbe();
    const element = await fixture(html`<x-probe connect="it"></x-probe>`);
    const state = () =>
      ['local', 'connecting', 'live', 'offline', 'failed'].filter((name) =>
        element.matches(`:state(${name})`),
      );
    expect(state()).to.eql(['connecting']);
    await until(() => element.connectionStatus === 'live');
    expect(state()).to.eql(['live']);
    connection.client.pause();
    expect(state()).to.eql(['offline']);
    connection.client.start();
    await onServer(({ ui }) => ui.close());
    expect([state(), errors.splice(0).map(({ code }) => code)]).to.eql([['failed'], ['closed']]);
  });
});
