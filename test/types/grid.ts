// Compiled against the built declarations, and never run. Each expected error fails the build if it does not occur.
import { Button, Grid, VerticalLayout, type GridFetch } from 'liitin/server';

interface Customer {
  id: number;
  name: string;
  since: Date;
}

declare const fetch: GridFetch<Customer, { country: string }>;

const grid = new Grid<Customer, { country: string }>({
  rowKey: 'id',
  columns: [
    { key: 'name', sortable: true },
    { key: 'year', text: ({ since }) => `${since.getFullYear()}` },
    { key: 'open', component: ({ name }) => new Button({ caption: name }) },
  ],
  fetch,
});
new VerticalLayout().add(grid);
grid.filter = { country: 'FI' };
grid.on('select', ({ rows }) => rows[0]?.name.length);
grid.on('activate', ({ row }) => row.since.getTime());
grid.on('detach', () => {});

declare const rows: Customer[];
new Grid({ rowKey: 'id', rows, columns: [{ key: 'since', text: ({ since }) => since.toISOString() }] });

// @ts-expect-error The filter has a type.
grid.filter = 'FI';
// @ts-expect-error The selection is of rows.
grid.selection = [1];
// @ts-expect-error No such event.
grid.on('selected', () => {});
// @ts-expect-error No such property, and nothing else to show.
new Grid<Customer>({ rowKey: 'id', columns: [{ key: 'nmae' }] });
// @ts-expect-error A key is a string or a number.
new Grid<Customer>({ rowKey: 'since', columns: [] });
// @ts-expect-error One source.
new Grid<Customer>({ rowKey: 'id', columns: [], rows, fetch: () => ({ rows, total: 0 }) });
