import { Composite, HorizontalLayout, type StoredValue, type Ui } from 'liitin/server';
import type { Customer } from './customer.js';
import { CustomerForm } from './form.js';
import { CustomerList } from './list.js';
import { CustomerStore } from './store.js';
import { ThemeSwitch, type Look } from './theme-switch.js';

/** The list, and beside it the form of the chosen customer. */
class CustomerEditor extends Composite {
  readonly #list: CustomerList;
  readonly #form: CustomerForm;
  readonly #opened: StoredValue<number | null>;
  #asking = false;

  /** @param opened The id of the customer in the form, which a reload or a rebuilt UI opens again. */
  constructor(store: CustomerStore, opened: StoredValue<number | null>) {
    super({ classNames: ['editor'] });
    this.#opened = opened;
    this.#list = new CustomerList(store, {
      choose: (customer) => this.#open(customer),
      activate: () => this.#form.focus(),
    });
    this.#form = new CustomerForm({
      close: () => this.#open(undefined),
      save: (customer) => store.save(customer),
      saved: (customer) => {
        this.ui?.notify(`Saved ${customer.name}.`, { kind: 'success' });
        return this.#list.refresh();
      },
    });
    this.content = new HorizontalLayout({ align: 'stretch' }).add(this.#list, this.#form);
    if (opened.value) this.#list.chosen = this.#form.customer = store.get(opened.value);
  }

  /** Unsaved changes are dropped only if the user agrees. */
  async #open(customer: Customer | undefined): Promise<void> {
    const form = this.#form;
    if (form.isDirty) {
      this.#list.chosen = form.customer;
      if (!(await this.#mayDiscard())) return;
    }
    this.#list.chosen = form.customer = customer;
    if (!customer) this.#list.focus();
    await this.#opened.set(customer?.id ?? null);
  }

  async #mayDiscard(): Promise<boolean> {
    // An arrow key may choose several rows before the page shows the question.
    if (this.#asking) return false;
    this.#asking = true;
    const agreed = await this.ui!.confirm(`${this.#form.customer?.name} has changes that are not saved.`, {
      caption: 'Discard your changes?',
      confirm: 'Discard changes',
      cancel: 'Keep editing',
      variant: 'danger',
    });
    this.#asking = false;
    return agreed;
  }
}

let store: CustomerStore | undefined;

export function expose(ui: Ui): void {
  ui.expose('customers', async () => {
    const opened = await ui.persistent<number | null>('customers-opened', null);
    return new CustomerEditor((store ??= new CustomerStore()), opened);
  });
  ui.expose('customers-theme', async () => {
    const look = await ui.persistent<Look>('customers-look', { theme: 'tundra', scheme: 'auto' });
    return new ThemeSwitch(ui, look);
  });
}
