import { expect, html } from '@open-wc/testing';
import { connection, live, onServer, part } from './support/page.js';

const builtIns = {
  Button: 'lt-button',
  Checkbox: 'lt-checkbox',
  Composite: 'lt-composite',
  CustomField: 'lt-custom-field',
  DateField: 'lt-date-field',
  FormLayout: 'lt-form-layout',
  HorizontalLayout: 'lt-horizontal-layout',
  Label: 'lt-label',
  Link: 'lt-link',
  NumberField: 'lt-number-field',
  PasswordField: 'lt-password-field',
  Select: 'lt-select',
  TextArea: 'lt-text-area',
  TextField: 'lt-text-field',
  VerticalLayout: 'lt-vertical-layout',
};
const set = (state) => onServer(({ kept }, values) => void Object.assign(kept.it, values), state);

for (const [name, tag] of Object.entries(builtIns)) {
  describe(`<${tag}>`, () => {
    let element;
    beforeEach(async () => {
      await onServer(
        (context, type) =>
          void (context.kept.it = context.ui.expose('it', new context[type]({ caption: 'Name' }))),
        name,
      );
      element = await live(`<${tag} connect="it" id="page" class="own both" style="width: 77px"></${tag}>`);
    });

    it('shows its caption, description and error message as text, accessibly', async () => {
      const markup = (text) => `<img src=x onerror=alert(1)>${text}`;
      await set({
        caption: markup('caption'),
        description: markup('description'),
        errorMessage: markup('error'),
      });
      for (const text of ['caption', 'description', 'error'])
        expect(element.shadowRoot.textContent).to.contain(markup(text));
      expect([element.shadowRoot.querySelector('img'), element.matches(':state(invalid)')]).to.eql([
        null,
        true,
      ]);
      await expect(element).to.be.accessible();
    });

    it('has parts for its messages, and mirrors them in right-to-left text', async () => {
      await set({ description: 'Help', errorMessage: 'Wrong', width: '200px' });
      const insets = (side) =>
        ['description', 'error'].map((name) => {
          const text = document.createRange();
          text.selectNodeContents(part(element, name));
          return Math.round(
            Math.abs(text.getBoundingClientRect()[side] - element.getBoundingClientRect()[side]),
          );
        });
      const ltr = insets('left');
      element.dir = 'rtl';
      expect(insets('right')).to.eql(ltr);
    });

    it("takes a size, with a custom state, and gives the page's back", async () => {
      await set({ width: '200px', height: '90px' });
      expect([
        element.offsetWidth,
        element.offsetHeight,
        element.matches(':state(has-width):state(has-height)'),
      ]).to.eql([200, 90, true]);
      await set({ width: '', height: '' });
      expect([element.offsetWidth, element.matches(':state(has-width), :state(has-height)')]).to.eql([
        77,
        false,
      ]);
    });

    it("takes an id and classes, and gives the page's back", async () => {
      await set({ id: 'server', classNames: ['a', 'both'] });
      element.id = 'renamed';
      expect([element.id, element.className]).to.eql(['server', 'own both a']);
      await onServer(({ kept }) => void kept.it.classNames.splice(0, 2, 'b c'));
      expect(element.className).to.equal('own both b c');
      element.connect = '';
      await connection.idle();
      expect([element.id, element.className]).to.eql(['renamed', 'own both']);
    });

    it('is hidden by the page until the server says otherwise', async () => {
      element.hidden = true;
      expect(element.checkVisibility()).to.equal(false);
      await set({ hidden: false });
      expect(element.checkVisibility()).to.equal(true);
      await set({ hidden: true });
      expect([element.hidden, element.checkVisibility()]).to.eql([true, false]);
    });

    it('shows disabled and read-only as custom states', async () => {
      await set({ disabled: true, readOnly: true });
      expect(element.matches(':state(disabled):state(read-only)')).to.equal(true);
      expect(element.shadowRoot.querySelector('#control:enabled')).to.equal(null);
    });
  });
}

describe("an element of one's own", () => {
  it('takes a size though it has no styles', async () => {
    await onServer(({ ui, Probe }) => void ui.expose('it', new Probe({ width: '123px' })));
    expect((await live(html`<x-probe connect="it"></x-probe>`)).offsetWidth).to.equal(123);
  });
});
