import { Composite, HorizontalLayout, type Ui } from 'liitin/server';
import type { Customer } from './customer.js';
import { CustomerForm } from './form.js';
import { CustomerList } from './list.js';
import { DiscardDialog } from './discard-dialog.js';
import { CustomerStore } from './store.js';
import { ThemeSwitch } from './theme-switch.js';

/** The list, and beside it the form of the chosen customer. */
class CustomerEditor extends Composite {
  readonly #list: CustomerList;
  readonly #form: CustomerForm;
  readonly #dialog = new DiscardDialog();

  constructor(store: CustomerStore) {
    super({ classNames: ['editor'] });
    this.#list = new CustomerList(store, {
      choose: (customer) => this.#open(customer),
      activate: () => this.#form.focus(),
    });
    this.#form = new CustomerForm({
      close: () => this.#open(undefined),
      save: (customer) => {
        store.save(customer);
        this.ui?.notify(`Saved ${customer.name}.`, { kind: 'success' });
        return this.#list.refresh();
      },
    });
    this.content = new HorizontalLayout({ align: 'stretch' }).add(this.#list, this.#form, this.#dialog);
  }

  /** Unsaved changes are dropped only if the user agrees. */
  #open(customer: Customer | undefined): void {
    const form = this.#form;
    const open = (): void => {
      this.#list.chosen = form.customer = customer;
      if (!customer) this.#list.focus();
    };
    if (!form.isDirty) return open();
    this.#list.chosen = form.customer;
    this.#dialog.ask(`${form.customer?.name} has changes that are not saved.`, open);
  }
}

let store: CustomerStore | undefined;

export function expose(ui: Ui): void {
  ui.expose('customers', () => new CustomerEditor((store ??= new CustomerStore())));
  ui.expose('customers-theme', () => new ThemeSwitch(ui));
}
