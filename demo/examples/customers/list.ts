import {
  Composite,
  FieldIcon,
  Grid,
  HorizontalLayout,
  Label,
  Link,
  ResetButton,
  Shortcut,
  TextField,
  VerticalLayout,
  type GridColumn,
} from 'liitin/server';
import { toCsv } from './csv.js';
import type { Customer } from './customer.js';
import type { CustomerStore } from './store.js';

const numbers = new Intl.NumberFormat('en');
const euros = new Intl.NumberFormat('en', {
  style: 'currency',
  currency: 'EUR',
  trailingZeroDisplay: 'stripIfInteger',
});

const columns: GridColumn<Customer>[] = [
  { key: 'id', caption: 'No.', sortable: true, width: '6em', hideBelow: 600 },
  { key: 'name', caption: 'Name', sortable: true, width: '10em', grow: 3 },
  {
    key: 'city',
    caption: 'City',
    sortable: true,
    width: '7.5em',
    grow: 1,
    text: ({ address }) => address.city,
  },
  {
    key: 'plan',
    caption: 'Plan',
    sortable: true,
    width: '8em',
    grow: 1,
    hideBelow: 700,
    component: ({ plan }) => new Label({ text: plan, classNames: ['plan', plan.toLowerCase()] }),
  },
  {
    key: 'credit',
    caption: 'Credit limit',
    sortable: true,
    width: '8.5em',
    align: 'end',
    hideBelow: 440,
    text: ({ credit }) => euros.format(credit),
  },
];

interface Actions {
  choose(customer: Customer | undefined): unknown;
  activate(): void;
}

/** All customers, with a search field, a count, and a download of those that are listed. */
export class CustomerList extends Composite {
  readonly #grid: Grid<Customer>;

  constructor(store: CustomerStore, actions: Actions) {
    super({ classNames: ['list'] });
    const count = new Label({ classNames: ['count'] });
    const grid = (this.#grid = new Grid<Customer>({
      caption: 'Customers',
      classNames: ['uncaptioned'],
      rowKey: 'id',
      columns,
      selectionMode: 'single',
      emptyText: 'No customer has that name or city.',
      fetch({ offset, limit, sort, filter }) {
        const ids = store.find(filter, sort);
        count.text = `${numbers.format(ids.length)} ${ids.length === 1 ? 'customer' : 'customers'}`;
        return {
          rows: Array.from(ids.subarray(offset, offset + limit), (id) => store.get(id)),
          total: ids.length,
        };
      },
    }));
    grid.on('select', ({ rows: [row], fromUser }) => fromUser && actions.choose(row && store.get(row.id)));
    grid.on('activate', () => actions.activate());

    const search = new TextField({
      caption: 'Search',
      placeholder: 'Search by name or city',

      classNames: ['uncaptioned'],
    });
    new FieldIcon({ icon: 'search.svg' }).extend(search);
    new ResetButton().extend(search);
    new Shortcut({ keys: 'Mod+K' }).extend(search);
    search.on('change', ({ value }) => (grid.filter = value));

    const download = new Link({ caption: 'Download CSV' });
    const csv = (): AsyncIterable<string> => toCsv(store.find(grid.filter, grid.sort), (id) => store.get(id));
    download.href = download.resource('customers.csv', csv, { download: true });

    const tools = new HorizontalLayout({ align: 'stretch', classNames: ['tools'] }).add(search, download);
    this.content = new VerticalLayout({ align: 'stretch' }).add(tools, grid, count);
  }

  set chosen(customer: Customer | undefined) {
    this.#grid.selection = customer ? [customer] : [];
  }

  focus(): void {
    void this.#grid.client.focus();
  }

  refresh(): Promise<void> {
    return this.#grid.refresh();
  }
}
