import { MAX_SELECT, type grid, type GridKey } from '../../../shared/components/grid.js';
import type { Caller } from '../../../shared/contract/rpc.js';
import type { LiitinError } from '../../../shared/values/error.js';
import { dispatchError } from '../../page/report.js';
import type { Move, Rows } from './rows.js';

/** What a picker needs of the grid. */
interface PickerHost
  extends HTMLElement, Pick<typeof grid.state, 'selectionMode' | 'readOnly' | 'selectedKeys'> {
  readonly server: Pick<Caller<typeof grid.serverRpc>, 'select' | 'selectRange'>;
  requestUpdate(): void;
}

/** Selects rows for the user. A choice shows at once, and yields to the server's when that has answered. */
export class Picker {
  readonly #host: PickerHost;
  readonly #rows: Rows;
  /** Each selected key, with the index at which its row was last seen, if it has been. */
  #selected = new Map<GridKey, number | undefined>();
  #unanswered = 0;
  /** The row from which Shift extends. */
  #anchor: number | undefined;

  constructor(host: PickerHost, rows: Rows) {
    this.#rows = rows;
    this.#host = host;
  }

  get isEnabled(): boolean {
    return this.#host.selectionMode !== 'none' && !this.#host.readOnly;
  }

  /** Where a rebuilt UI can find the selected rows. */
  get places(): { key: GridKey; index: number }[] {
    const places = [...this.#selected].flatMap(([key, index]) =>
      index === undefined ? [] : [{ key, index }],
    );
    return places.slice(-MAX_SELECT);
  }

  has(key: GridKey): boolean {
    return this.#selected.has(key);
  }

  /** Takes the server's selection, and notes where its rows are. */
  sync(): void {
    const { selectedKeys } = this.#host;
    const known = this.#selected;
    if (!this.#unanswered) this.#selected = new Map(selectedKeys.map((key) => [key, known.get(key)]));
    for (const [key, index] of this.#rows.indexes) if (this.has(key)) this.#selected.set(key, index);
  }

  /** The row from which Shift extends, if it is known. */
  get anchorKey(): GridKey | undefined {
    return this.#rows.at(this.#anchor ?? -1)?.key;
  }

  /** @param rearranged The rows have another order, in which an index means nothing. */
  follow(move: Move, rearranged: boolean): void {
    if (this.#anchor === undefined) return;
    const { index, found } = move(this.#anchor);
    this.#anchor = found || !rearranged ? index : undefined;
  }

  /** @param selected Default: the opposite of what it is. */
  pick(index: number, selected?: boolean): void {
    const [key] = this.#keysOf(index, 1);
    if (key === undefined || !this.isEnabled) return;
    this.#anchor = index;
    if (selected !== this.has(key)) this.#send([key], selected ?? !this.has(key));
  }

  /** Adds the rows from one to another, or as many of them as the server takes at once. */
  extend(to: number, from = this.#anchor ?? to): void {
    if (!this.isEnabled) return;
    this.#anchor = from;
    const limit = Math.min(Math.abs(to - from) + 1, MAX_SELECT);
    const offset = to < from ? from - limit + 1 : from;
    const keys = this.#keysOf(offset, limit);
    if (keys.length === limit) return this.#send(keys, true);
    for (const key of keys) this.#selected.set(key, undefined);
    const before = new Set(this.#host.selectedKeys);
    // The server adds them in order, which tells roughly where those are that were never loaded.
    const notePlaces = (): void =>
      this.#host.selectedKeys
        .filter((key) => !before.has(key))
        .forEach((key, at) => this.#selected.set(key, offset + at));
    const [first, last] = [offset, offset + limit - 1].map((index) => this.#rows.at(index)?.key);
    this.#await(this.#host.server.selectRange({ offset, limit, first, last }).then(notePlaces));
  }

  #keysOf(offset: number, limit: number): GridKey[] {
    return Array.from({ length: limit }, (_, at) => this.#rows.at(offset + at)?.key ?? []).flat();
  }

  #send(keys: GridKey[], selected: boolean): void {
    if (selected && this.#host.selectionMode === 'single') this.#selected.clear();
    for (const key of keys) {
      if (selected) this.#selected.set(key, undefined);
      else this.#selected.delete(key);
    }
    this.#await(this.#host.server.select({ keys, selected }));
  }

  #await(call: Promise<void>): void {
    const host = this.#host;
    this.#unanswered++;
    host.requestUpdate();
    void call
      .catch((error: LiitinError) => dispatchError(error, host))
      .finally(() => {
        this.#unanswered--;
        host.requestUpdate();
      });
  }
}
