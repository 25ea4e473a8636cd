import {
  Binder,
  Button,
  Checkbox,
  Composite,
  DateField,
  FormLayout,
  HorizontalLayout,
  Label,
  NumberField,
  Select,
  Shortcut,
  TextArea,
  TextField,
  VerticalLayout,
} from 'liitin/server';
import { AddressField } from '../address-field/address-field.js';
import { customerSchema, plans, type Customer } from './customer.js';
import { PhotoField } from './photo-field.js';

interface Actions {
  /** If this throws, the form keeps the edits and says so. */
  save(draft: Customer): unknown;
  saved(customer: Customer): unknown;
  close(): unknown;
}

/** Edits one customer, and is hidden while it has none. Nothing is written until all of it is valid. */
export class CustomerForm extends Composite {
  readonly #title = new Label({ classNames: ['title'] });
  readonly #name: TextField;
  readonly #binder: Binder<Customer>;
  #customer: Customer | undefined;

  constructor(actions: Actions) {
    super({ classNames: ['form'], hidden: true });
    const classNames = ['lt-full-row'];
    const fields = {
      photo: new PhotoField(),
      name: new TextField({ caption: 'Name', required: true, classNames }),
      email: new TextField({ caption: 'Email', required: true, classNames }),
      plan: new Select<Customer['plan']>({ caption: 'Plan', required: true, items: plans }),
      credit: new NumberField({ caption: 'Credit limit (€)', required: true, step: 0.01 }),
      since: new DateField({ caption: 'Customer since', required: true }),
      active: new Checkbox({ caption: 'Active' }),
      address: new AddressField({ caption: 'Address', required: true, classNames }),
      notes: new TextArea({ caption: 'Notes', rows: 2, classNames }),
    };
    this.#name = fields.name;
    // An error of the whole shows by the buttons, which are always in sight.
    const footer = new HorizontalLayout({ align: 'center', classNames: ['actions'] });
    const binder = (this.#binder = new Binder(customerSchema, { form: footer })
      .bind('photo', fields.photo)
      .bind('name', fields.name)
      .bind('email', fields.email)
      .bind('plan', fields.plan)
      .bind('credit', fields.credit)
      .bind('since', fields.since)
      .bind('active', fields.active)
      .bind('address', fields.address)
      .bind('notes', fields.notes));

    const save = new Button({ caption: 'Save', variant: 'primary', whileBusy: 'ignore' });
    new Shortcut({ keys: 'Mod+S' }).extend(save);
    save.on('click', async () => {
      const customer = this.#customer!;
      if (!(await binder.commit(actions.save))) return;
      this.#title.text = this.#customer?.name ?? '';
      await actions.saved(customer);
    });
    const discard = new Button({ caption: 'Discard' });
    discard.on('click', () => binder.discard());
    for (const button of [save, discard]) button.bind('disabled', () => !binder.dirty.value);
    const status = new Label();
    status.bind('text', () => (binder.dirty.value ? 'Unsaved changes' : ''));
    const close = new Button({ caption: 'Close', variant: 'quiet' });
    close.on('click', () => actions.close());

    this.content = new VerticalLayout({ align: 'stretch', spacing: false }).add(
      new HorizontalLayout({ align: 'center', classNames: ['heading'] }).add(this.#title, close),
      new FormLayout({ minColumnWidth: '9em', classNames: ['fields'] }).add(...Object.values(fields)),
      footer.add(status, discard, save),
    );
  }

  focus(): void {
    if (this.#customer) void this.#name.client.focus();
  }

  get isDirty(): boolean {
    return this.#binder.dirty.value;
  }

  get customer(): Customer | undefined {
    return this.#customer;
  }

  set customer(customer: Customer | undefined) {
    this.#customer = customer;
    this.#binder.read(customer);
    this.#title.text = customer?.name ?? '';
    this.hidden = !customer;
    // If the UI is rebuilt, typed text can return to this customer only.
    this.key = customer?.id;
  }
}
