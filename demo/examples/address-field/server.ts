import { Label, VerticalLayout, type Ui } from 'liitin/server';
import { AddressField } from './address-field.js';

export function expose(ui: Ui): void {
  const address = ui.expose('address-plain', new AddressField({ caption: 'Address' }));
  const label = ui.expose('address-value', new Label({ text: 'No address yet.' }));
  address.on('change', ({ value: { type, street, postcode, city } }) => {
    const isWhole = street.trim() && !address.inputError;
    label.text = isWhole ? `${type}: ${street}, ${postcode} ${city}` : 'No address yet.';
  });

  const configured = new AddressField({
    caption: 'Send the parcel to',
    layout: new VerticalLayout({ align: 'stretch' }),
    spacing: '0.25em',
    captions: { street: 'Street and number', postcode: 'ZIP code', city: 'Town' },
    placeholders: { street: '1 Harbor Road', postcode: '04101' },
    defaultType: 'Delivery',
    required: true,
  });
  ui.expose('address-configured', configured);
}
