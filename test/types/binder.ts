import {
  Binder,
  Checkbox,
  CustomField,
  DateField,
  Label,
  NumberField,
  Select,
  TextField,
  Tooltip,
  VerticalLayout,
} from 'liitin/server';
import * as v from 'valibot';

const schema = v.object({
  name: v.string(),
  age: v.number(),
  address: v.optional(v.object({ city: v.string() })),
  tags: v.array(v.string()),
});

export class Place extends CustomField<{ city: string }> {
  readonly city = this.combine({ city: new TextField() }).city;
}
new Place().on('change', ({ value }) => value.city.trim());

const binder = new Binder(schema)
  .bind('name', new TextField())
  .bind('address.city', new TextField())
  .bind('tags.0', new TextField());
binder
  .bind('address', new Place())
  .bind('age', new TextField(), { toField: (age) => age.toFixed(), toModel: (text) => text.length });
binder.read({ name: '', age: 1, tags: [] });
// @ts-expect-error no such path
binder.bind('address.ctiy', new TextField());
// @ts-expect-error a field of another type
binder.bind('age', new TextField());
// @ts-expect-error a custom field of another type
binder.bind('name', new Place());
// @ts-expect-error a converter to another type
binder.bind('age', new TextField(), { toField: String, toModel: String });
// @ts-expect-error no field
binder.bind('name', new Label());
// @ts-expect-error another object
binder.read({ name: 1 });
// @ts-expect-error a read-only signal
binder.dirty.value = true;

const countries = [{ code: 'fi', name: 'Finland' }];
const country = new Select({
  items: countries,
  itemKey: ({ code }) => code,
  itemCaption: ({ name }) => name,
});
country.on('change', ({ value }) => value?.name.trim());
country.bind('items', () => countries);
new Tooltip().extend(country);
new VerticalLayout().add(country, new NumberField());
const count = new NumberField({ min: 0 });
count.on('validity', ({ fromUser }) => fromUser && count.inputError.trim());
count.on('change', ({ value }) => value?.toFixed());

export class SizeSelect extends Select<'S' | 'M'> {
  constructor() {
    super({ items: ['S', 'M'] });
  }
}

const order = v.object({
  country: v.object({ code: v.string(), name: v.string() }),
  size: v.picklist(['S', 'M']),
  count: v.optional(v.number()),
  due: v.nullable(v.string()),
  at: v.date(),
  paid: v.boolean(),
});
new Binder(order)
  .bind('country', country)
  .bind('size', new SizeSelect())
  .bind('count', count)
  .bind('due', new DateField())
  .bind('paid', new Checkbox());
// @ts-expect-error a key is no item
country.value = 'fi';
// @ts-expect-error a value of another type than the items
new Select({ items: [1], value: '1' });
// @ts-expect-error a select of other items
new Binder(order).bind('count', country);
// @ts-expect-error a moment is no calendar date
new Binder(order).bind('at', new DateField());
// @ts-expect-error no such event
count.on('valid', () => {});
