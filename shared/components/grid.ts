import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';

/** The most rows that a page has at a time, and the largest `limit` of a fetch. */
export const MAX_WINDOW = 200;
/** The most rows that one gesture selects, or that one rebuild selects again. */
export const MAX_SELECT = 1000;

/** Tells a row from all others, wherever sorting or filtering puts it. */
export type GridKey = string | number;
export type GridSelectionMode = 'none' | 'single' | 'multiple';

export interface GridSort {
  /** The `key` of a sortable column. */
  column: string;
  direction: 'ascending' | 'descending';
}

/** What the browser knows of a column. */
export interface GridHeader {
  key: string;
  caption: string;
  sortable: boolean;
  width: string;
  grow: number;
  align: 'start' | 'center' | 'end';
  hideBelow: number;
}

export interface GridRange {
  offset: number;
  limit: number;
}

/** What the browser knows of a row: a text for each column, or `null` where a component goes. */
export interface GridRow {
  key: GridKey;
  cells: (string | null)[];
}

/** The answer to a range. */
export interface GridWindow extends GridRange {
  rows: GridRow[];
  /** Rows beyond the range that the user is still busy with. A server that sends this takes a {@link GridPlace}. */
  outside?: (GridRow & { index: number })[];
}

/** Where in the grid the user is. */
export interface GridPlace {
  /** The index of the first row in view, and how many are. */
  top: number;
  size: number;
  /** At the very top the view stays there, so that new rows come into it. */
  scrolled: boolean;
  /** The rows of the cursor and of the selection's anchor. */
  marks: GridKey[];
}

/** How far rows have moved: as far as most of them, or else as the first. */
export function commonShift(shifts: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const shift of shifts) counts.set(shift, (counts.get(shift) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/** The slot of a component cell. */
export function cellSlot(row: GridKey, column: string): string {
  return JSON.stringify([row, column]);
}

const key = v.union([v.string(), v.number()]);
const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const count = (max: number): v.GenericSchema<number> => v.pipe(index, v.minValue(1), v.maxValue(max));
/** Fails at the first fault. An issue for each item would cost far more than the list did. */
const list = <T>(item: v.GenericSchema<T>, max: number): v.GenericSchema<T[]> =>
  v.pipe(
    v.custom<T[]>((items) => !Array.isArray(items) || items.length <= max, `At most ${max} rows at a time`),
    v.config(v.array(item), { abortEarly: true }),
  );
const range = v.object({ offset: index, limit: count(MAX_WINDOW) });
const place = v.object({ top: index, size: count(MAX_WINDOW), scrolled: v.boolean(), marks: list(key, 2) });
const sort = v.nullable(v.object({ column: v.string(), direction: v.picklist(['ascending', 'descending']) }));
const internal = { attribute: false } as const;

export const grid = componentContract({
  tag: 'lt-grid',
  state: {
    /** Whether the user can select no row, one or several. */
    selectionMode: prop<GridSelectionMode>('none'),
    /** Shown when there are no rows. */
    emptyText: '',

    // The rest is the grid's own account to its element.
    /** @ignore */
    headers: prop<GridHeader[]>([], internal),
    /** @ignore */
    loaded: prop<GridWindow>({ offset: 0, limit: 0, rows: [] }, internal),
    /** To read only: the number of rows at the last load. */
    total: prop(0, internal),
    /** To read only: how the last load stands. */
    status: prop<'loading' | 'ready' | 'failed'>('ready', internal),
    /** Why the rows failed to load, if the application meant the user to know. @ignore */
    failure: prop('', internal),
    /** @ignore */
    sortedBy: prop<GridSort | null>(null, internal),
    /** To read only: the keys of the selected rows. */
    selectedKeys: prop<GridKey[]>([], internal),
    /** The row to scroll to, each time that `serial` changes, and whether a sort or filter is why. @ignore */
    jump: prop<{ serial: number; row: number; rearranged?: boolean }>({ serial: 0, row: 0 }, internal),
    /** Differs for each server component, which is how the element learns of a rebuilt UI. @ignore */
    instance: prop('', internal),
  },
  serverRpc: {
    // With `stay`, it only tells the place.
    show: v.object({
      offset: index,
      limit: count(MAX_WINDOW),
      place: v.optional(place),
      stay: v.optional(v.boolean()),
    }),
    retry: v.void(),
    sort,
    select: v.object({ keys: list(key, MAX_SELECT), selected: v.boolean() }),
    // The keys at its ends, where the page knows them, tell if rows have moved since.
    selectRange: v.object({
      offset: index,
      limit: count(MAX_SELECT),
      first: v.optional(key),
      last: v.optional(key),
    }),
    activate: key,
    restore: v.object({
      range,
      sort,
      selected: list(v.object({ key, index }), MAX_SELECT),
    }),
  },
  clientRpc: { focus: v.void() },
});
