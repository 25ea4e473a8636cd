import {
  CustomField,
  FormLayout,
  Select,
  TextField,
  type ComponentLike,
  type CustomFieldInit,
} from 'liitin/server';

export const addressTypes = ['Billing', 'Delivery', 'Visiting'] as const;

export interface Address {
  type: (typeof addressTypes)[number];
  street: string;
  postcode: string;
  city: string;
}

type Part = keyof Address;

export interface AddressFieldOptions extends CustomFieldInit {
  /** Any empty container to put the parts in. Default: a `FormLayout`. */
  layout?: ComponentLike & { add(...children: ComponentLike[]): unknown; spacing: boolean | string };
  captions?: Partial<Record<Part, string>>;
  placeholders?: Partial<Record<Part, string>>;
  spacing?: boolean | string;
  /** The type of an address that has none yet. */
  defaultType?: Address['type'];
}

const defaultCaptions: Record<Part, string> = {
  street: 'Street',
  type: 'Type',
  postcode: 'Postcode',
  city: 'City',
};

/** Four fields with one value. It is valid when it is whole, or when it is empty and not required. */
export class AddressField extends CustomField<Address> {
  constructor({
    layout = new FormLayout({ minColumnWidth: '9em' }),
    captions,
    placeholders,
    spacing,
    defaultType = 'Billing',
    ...init
  }: AddressFieldOptions = {}) {
    super(init);
    const texts = (part: Part): { caption: string; placeholder: string } => ({
      caption: captions?.[part] ?? defaultCaptions[part],
      placeholder: placeholders?.[part] ?? '',
    });
    const parts = this.combine({
      street: new TextField({ ...texts('street'), autocomplete: 'address-line1' }),
      type: new Select<Address['type']>({
        ...texts('type'),
        items: addressTypes,
        value: defaultType,
        required: true,
      }),
      postcode: new TextField({ ...texts('postcode'), autocomplete: 'postal-code' }),
      city: new TextField({ ...texts('city'), autocomplete: 'address-level2' }),
    });
    if (spacing !== undefined) layout.spacing = spacing;
    layout.add(...Object.values(parts));
    this.content = layout;
  }

  protected override check({ street, postcode, city }: Address): string | undefined {
    const given = [street, postcode, city].filter((text) => text.trim()).length;
    return given === 3 || (!given && !this.required)
      ? undefined
      : 'An address needs a street, a postcode and a city.';
  }
}
