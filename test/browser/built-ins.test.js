import { expect, fixture, html } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { connection, control, errors, live, onServer, part } from './support/page.js';

describe('<lt-button>', () => {
  it('sends the mouse details, and the page sees one click', async () => {
    await onServer(
      ({ ui, kept, Button }) =>
        void ui.expose('it', new Button()).on('click', (details) => (kept.details = details)),
    );
    const button = await live(html`<lt-button connect="it">Save</lt-button>`);
    let clicks = 0;
    button.addEventListener('click', () => clicks++);
    const { x, y } = button.getBoundingClientRect();
    const [clientX, clientY] = [Math.round(x + 9), Math.round(y + 9)];
    await sendMouse({ type: 'click', position: [clientX, clientY] });
    await connection.idle();
    expect(await onServer(({ kept }) => kept.details)).to.eql({
      clientX,
      clientY,
      button: 0,
      altKey: false,
      ctrlKey: false,
      metaKey: false,
      shiftKey: false,
    });
    expect(clicks).to.equal(1);
  });

  it('is clicked by the keyboard and by click(), unless it is disabled', async () => {
    const button = await fixture(html`<lt-button caption="Go"></lt-button>`);
    let clicks = 0;
    button.addEventListener('click', () => clicks++);
    button.focus();
    await sendKeys({ press: 'Enter' });
    button.click();
    button.disabled = true;
    button.click();
    expect(clicks).to.equal(2);
  });
});

describe('<lt-label>', () => {
  it("shows the page's content until it has text, which stays text", async () => {
    const label = await fixture(html`<lt-label>Loading</lt-label>`);
    expect(label.firstChild.assignedSlot).not.to.equal(null);
    label.text = '<b>a</b>';
    await label.updateComplete;
    expect([label.firstChild.assignedSlot, part(label, 'text').textContent]).to.eql([null, '<b>a</b>']);
  });
});

describe('the layouts', () => {
  const boxes = html`<p style="margin: 0; width: 10px; height: 10px"></p>
    <p style="margin: 0; width: 30px; height: 30px"></p>`;
  const corners = (layout) => {
    const { x, y } = layout.getBoundingClientRect();
    return [...layout.children]
      .map((child) => child.getBoundingClientRect())
      .map((box) => [box.x - x, box.y - y]);
  };

  it('space, pad and align their children', async () => {
    const row = await fixture(
      html`<lt-horizontal-layout spacing="5px" padding="2px" align="end">${boxes}</lt-horizontal-layout>`,
    );
    expect(corners(row)).to.eql([
      [2, 22],
      [17, 2],
    ]);
    const column = await fixture(
      html`<lt-vertical-layout padding style="--lt-spacing: 8px">${boxes}</lt-vertical-layout>`,
    );
    expect(corners(column)).to.eql([
      [8, 8],
      [8, 26],
    ]);
    column.spacing = false;
    await column.updateComplete;
    expect(corners(column)).to.eql([
      [8, 8],
      [8, 18],
    ]);
  });
});

describe('<lt-text-field>', () => {
  const expose = (init) =>
    onServer(
      ({ ui, kept, TextField }, state) => void (kept.it = ui.expose('it', new TextField(state))),
      init,
    );
  const serverValue = async () => (await connection.idle(), onServer(({ kept }) => kept.it.value));

  it('works with no server, and fires input and change', async () => {
    const field = await fixture(
      html`<lt-text-field value="a" placeholder="Name" name="n" required></lt-text-field>`,
    );
    const events = [];
    for (const type of ['input', 'change', 'enter'])
      field.addEventListener(type, () => events.push(`${type} ${field.value}`));
    field.focus();
    await sendKeys({ press: 'End' });
    await sendKeys({ type: 'b' });
    await sendKeys({ press: 'Enter' });
    expect(events).to.eql(['input ab', 'enter ab', 'change ab']);
    expect(control(field)).to.include({ placeholder: 'Name', name: 'n', required: true });
  });

  for (const [sync, whileTyping, afterBlur] of [
    ['input', 'ab', 'ab'],
    ['change', '', 'ab'],
    ['deferred', '', ''],
  ]) {
    it(`sends its text as sync="${sync}" says`, async () => {
      await expose({ sync });
      const field = await live(html`<lt-text-field connect="it"></lt-text-field>`);
      field.focus();
      await sendKeys({ type: 'ab' });
      expect(await serverValue()).to.equal(whileTyping);
      field.blur();
      expect([await serverValue(), field.value]).to.eql([afterBlur, 'ab']);
    });
  }

  it('sends a value that is filled in with no key events', async () => {
    await expose({ sync: 'change', value: 'old' });
    const field = await live(html`<lt-text-field connect="it"></lt-text-field>`);
    const asExtension = (text, type) => {
      Reflect.set(HTMLInputElement.prototype, 'value', text, control(field));
      control(field).dispatchEvent(new Event(type, { bubbles: true }));
    };
    for (const fill of [
      (text) => (field.value = text),
      (text) => (control(field).value = text),
      (text) => asExtension(text, 'input'),
      (text) => asExtension(text, 'change'),
    ]) {
      fill(String(fill));
      expect([await serverValue(), control(field).value]).to.eql([String(fill), String(fill)]);
    }
  });

  it("gives the server the page's value, unless the server has its own", async () => {
    await expose({});
    const field = await live(html`<lt-text-field connect="it" value="page"></lt-text-field>`);
    expect(await serverValue()).to.equal('page');
    await onServer(({ kept }) => void (kept.it.value = 'server'));
    field.setAttribute('value', 'other');
    expect([await serverValue(), field.value]).to.eql(['server', 'server']);
  });

  it('keeps what was typed before it was live, or hands it to the page', async () => {
    await onServer(
      ({ ui, TextField }) =>
        [
          ui.expose('empty', new TextField({ value: '' })),
          ui.expose('filled', new TextField({ value: 'server' })),
        ].length,
    );
    for (const [name, expected, lost] of [
      ['empty', 'early', []],
      ['filled', 'server', ['early']],
    ]) {
      const field = await fixture(html`<lt-text-field></lt-text-field>`);
      field.focus();
      await sendKeys({ type: 'early' });
      field.connect = name;
      await connection.idle();
      expect([control(field).value, errors.splice(0).map(({ value }) => value)]).to.eql([expected, lost]);
    }
  });

  it('does not carry text to the next component that it shows', async () => {
    await onServer(({ ui, v, kept, TextField }) =>
      ui.expose('row', v.number(), (id) => (kept[id] = new TextField({ sync: 'deferred' }))),
    );
    const field = await live(html`<lt-text-field connect="row" params="1"></lt-text-field>`);
    field.focus();
    await sendKeys({ type: 'one' });
    field.params = 2;
    await connection.idle();
    expect([control(field).value, await onServer(({ kept }) => [kept[1].value, kept[2].value])]).to.eql([
      '',
      ['one', ''],
    ]);
  });

  it('is focused by the server', async () => {
    await expose({});
    const field = await live(html`<lt-text-field connect="it"></lt-text-field>`);
    await onServer(({ kept }) => kept.it.client.focus());
    expect(field.shadowRoot.activeElement).to.equal(control(field));
  });
});
