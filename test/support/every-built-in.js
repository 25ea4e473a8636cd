import * as liitin from 'liitin/server';

const {
  Button,
  Checkbox,
  DateField,
  HorizontalLayout,
  Label,
  NumberField,
  Select,
  TextField,
  VerticalLayout,
} = liitin;

const LONG = 'Donaudampfschifffahrtsgesellschaftskapitänswitwenrentenversicherung';
const PICTURE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="900" height="120"><rect width="900" height="120" fill="teal"/></svg>')}`;

const four = () => [
  new TextField({ caption: 'Search for', value: 'printer' }),
  new Select({ caption: 'Department', items: ['Accounting', 'Support'] }),
  new Checkbox({ caption: 'Unassigned only', value: true }),
  new Button({ caption: 'Create ticket', variant: 'primary' }),
];

class Range extends liitin.CustomField {
  constructor(state) {
    super(state);
    const { from, to } = this.combine({ from: new DateField(), to: new DateField() });
    this.content = new HorizontalLayout().add(from, to);
  }
}

class SearchBar extends liitin.Composite {
  constructor(state) {
    super(state);
    this.content = new HorizontalLayout().add(
      new TextField({ width: '100%' }),
      new Button({ caption: 'Go' }),
    );
  }
}

/** For each built-in component's class name, what makes one with some common state. */
export const builtIns = {
  Button: (state) => new Button(state),
  Checkbox: (state) => new Checkbox({ value: true, ...state }),
  Composite: (state) => new SearchBar(state),
  CustomField: (state) => new Range(state),
  CustomLayout: (state) =>
    new liitin.CustomLayout({ template: '<p>Ship <slot name="count"></slot> boxes</p>', ...state }).put(
      'count',
      new NumberField(),
    ),
  DateField: (state) => new DateField({ value: '2024-02-29', ...state }),
  Dialog: (state) =>
    new liitin.Dialog(state).add(
      new HorizontalLayout().add(...four()),
      new Button({ caption: 'Save', slot: 'footer' }),
    ),
  FormLayout: (state) => new liitin.FormLayout(state).add(...four()),
  Grid: (state) =>
    new liitin.Grid({
      rowKey: 'id',
      rows: [{ id: 1, name: 'Ada', city: LONG }],
      columns: ['name', 'city'].map((key) => ({ key, caption: key })),
      width: '100%',
      height: '14em',
      ...state,
    }),
  HorizontalLayout: (state) => new HorizontalLayout(state).add(...four()),
  Html: (state) => new liitin.Html({ html: `<p>${state.caption}</p>`, ...state }),
  Image: (state) => new liitin.Image({ src: PICTURE, alt: 'Teal', ...state }),
  Label: (state) => new Label({ text: state.caption, ...state }),
  Link: (state) => new liitin.Link({ href: '/other', ...state }),
  NumberField: (state) => new NumberField({ value: 12, ...state }),
  PasswordField: (state) => new liitin.PasswordField({ value: 'secret', ...state }),
  ProgressBar: (state) => new liitin.ProgressBar({ value: 0.4, max: 1, ...state }),
  Select: (state) => new Select({ items: [state.caption], value: state.caption, ...state }),
  TextArea: (state) => new liitin.TextArea({ value: state.caption, ...state }),
  TextField: (state) => new TextField({ value: state.caption, ...state }),
  Upload: (state) => new liitin.Upload(state),
  VerticalLayout: (state) => new VerticalLayout({ padding: true, ...state }).add(...four()),
};

/** A built-in three times: plain, with words that have nowhere to break, and wider than a phone. */
export function samplesOf(name) {
  return [
    { caption: name, description: 'A few words that explain what it is for.' },
    { caption: LONG, description: `https://example.com/${LONG}`, errorMessage: LONG },
    { caption: `Wide ${name}`, width: '45em' },
  ].map(builtIns[name]);
}
