import { expect, fixture } from '@open-wc/testing';
import { connection, control, live, onServer } from '../support/page.js';
import { click, message, press, retype, type } from './support.js';

/** Runs on the server. */
function editor(context) {
  const { Binder, Button, Composite, CustomField, FormLayout, NumberField, Select, TextField, v, ui, kept } =
    context;
  const field = (Class, id, init) => new Class({ id, caption: id, ...init });

  class Place extends CustomField {
    constructor() {
      super({ id: 'place', caption: 'place' });
      const { city, zip } = this.combine({ city: field(TextField, 'city'), zip: field(NumberField, 'zip') });
      this.content = new FormLayout().add(city, zip);
    }
    check({ city, zip }) {
      return city === 'Oulu' && zip === 1 ? 'Not in Oulu.' : undefined;
    }
  }

  class Editor extends Composite {
    constructor(model, tiers) {
      super({ id: 'editor' });
      const [name, age, place] = [field(TextField, 'name'), field(NumberField, 'age'), new Place()];
      const tier = field(Select, 'tier', { items: tiers, itemCaption: ({ title }) => title });
      const [save, discard] = [field(Button, 'save'), field(Button, 'discard')];
      const schema = v.pipe(
        v.object({
          name: v.pipe(v.string(), v.nonEmpty('Name?')),
          age: v.optional(v.number()),
          tier: v.nullable(v.object({ id: v.number() })),
          place: v.object({ city: v.string(), zip: v.number('Zip?') }),
        }),
        v.check((all) => all.name !== all.place.city, 'Same.'),
      );
      const binder = new Binder(schema)
        .bind('name', name)
        .bind('age', age)
        .bind('tier', tier)
        .bind('place', place);
      binder.read(model);
      save.on('click', () => binder.commit());
      discard.on('click', () => binder.discard());
      discard.bind('disabled', () => !binder.dirty.value);
      // The buttons come first, so that no message moves them from under the mouse.
      this.content = new FormLayout({ id: 'form', columns: 1 }).add(save, discard, name, age, tier, place);
    }
  }
  kept.model = { name: '', tier: null, place: { city: '', zip: null } };
  ui.expose('it', (kept.editor = new Editor(kept.model, [{ id: 1, title: 'Gold' }])));
}

describe('a form with a binder', () => {
  const $ = (id) => document.getElementById(id);
  const model = () => onServer(({ kept }) => kept.model);
  const focused = () => document.activeElement.id;
  async function messages() {
    await connection.idle();
    const all = ['name', 'age', 'place', 'city', 'zip', 'form'].map((id) => [id, message($(id))]);
    return Object.fromEntries(all.filter(([, text]) => text));
  }
  async function push(id) {
    await click($(id));
    await connection.idle();
  }
  async function fill(texts) {
    for (const [id, text] of Object.entries(texts)) await retype($(id), text);
  }

  beforeEach(async () => {
    await onServer(editor);
    await live('<lt-outlet lang="en" connect="it"></lt-outlet>');
  });

  it('is filled in by keyboard, and writes to the model only on commit', async () => {
    $('name').focus();
    for (const text of ['Ada', '1,036', 'G', 'Turku', '20100']) {
      await type(text);
      if (focused() !== 'zip') await press('Tab');
    }
    expect([await messages(), (await model()).name]).to.eql([{}, '']);
    await push('save');
    expect(await model()).to.eql({
      name: 'Ada',
      age: 1036,
      tier: { id: 1, title: 'Gold' },
      place: { city: 'Turku', zip: 20100 },
    });
    expect($('discard').disabled).to.equal(true);
  });

  it('shows an error once its own field is left, also in a group', async () => {
    $('name').focus();
    expect(await messages()).to.eql({});
    await fill({ city: 'Turku' });
    expect(await messages()).to.eql({ name: 'Name?' });
    $('age').focus();
    expect(await messages()).to.eql({ name: 'Name?', zip: 'Zip?' });
  });

  it('shows every error on commit, accessibly, and focuses the first', async () => {
    await push('save');
    expect([await messages(), focused()]).to.eql([{ name: 'Name?', zip: 'Zip?' }, 'name']);
    await expect($('editor')).to.be.accessible();
  });

  for (const id of ['age', 'zip']) {
    it(`does not commit while the ${id} is no number, and discard clears that text`, async () => {
      const before = await model();
      await fill({ name: 'Ada', zip: '5', [id]: 'many' });
      await push('save');
      expect([await messages(), focused(), control($(id)).value]).to.eql([
        { [id]: 'Enter a number.' },
        id,
        'many',
      ]);
      expect(await model()).to.eql(before);
      await push('discard');
      expect([await messages(), control($(id)).value, $('discard').disabled]).to.eql([{}, '', true]);
    });
  }

  it("shows a group's own check on the group once it is left, and focuses its first part", async () => {
    await fill({ name: 'Ada', city: 'Oulu', zip: '1' });
    expect(await messages()).to.eql({});
    await push('save');
    expect([await messages(), focused()]).to.eql([{ place: 'Not in Oulu.' }, 'city']);
  });

  it('shows an error of several fields on the form', async () => {
    await fill({ name: 'Turku', city: 'Turku', zip: '5' });
    await push('save');
    expect(await messages()).to.eql({ form: 'Same.' });
  });

  it('is disabled as a whole through its composite', async () => {
    await onServer(({ kept }) => void (kept.editor.disabled = true));
    expect(['save', 'name', 'tier', 'zip'].map((id) => control($(id)).disabled)).to.eql([
      true,
      true,
      true,
      true,
    ]);
  });
});

describe('<lt-form-layout>', () => {
  it('has as many columns as fit, a row for a wide child, and mirrors', async () => {
    const layout = await fixture(`<lt-form-layout columns="3" spacing="30px" min-column-width="100px">
      <lt-text-field></lt-text-field><lt-select></lt-select><lt-date-field></lt-date-field>
      <lt-text-area class="lt-full-row"></lt-text-area>
    </lt-form-layout>`);
    const boxes = (width) => {
      layout.style.width = `${width}px`;
      const origin = layout.getBoundingClientRect().left;
      return [...layout.children].map((child) => {
        const { left, width } = child.getBoundingClientRect();
        return `${Math.round(left - origin)}+${Math.round(width)}`;
      });
    };
    expect(boxes(660)).to.eql(['0+200', '230+200', '460+200', '0+660']);
    expect(boxes(330)).to.eql(['0+150', '180+150', '0+150', '0+330']);
    expect(boxes(80)).to.eql(['0+80', '0+80', '0+80', '0+80']);
    layout.dir = 'rtl';
    expect(boxes(330)).to.eql(['180+150', '0+150', '180+150', '0+330']);
  });
});
