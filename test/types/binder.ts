import { Binder, CustomField, Label, TextField } from 'liitin/server';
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
