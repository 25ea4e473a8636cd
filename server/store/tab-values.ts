import { createHash } from 'node:crypto';
import type { Goodbye } from '../../shared/wire/protocol.js';
import { Holding, LITTLE_BYTES, type Budget } from '../base/budget.js';
import { delayOf } from '../base/waiting.js';
import { Cell, type Backing } from './stored-value.js';
import { bytesOfCopy, subjectOf } from './text.js';

/** Only a page that still listens hears this, and then another page has a copy of its tab's id. */
const SUPERSEDED: Goodbye = {
  failure: ['superseded', "Another page has taken over this tab's values. This one starts with its own."],
  retry: true,
};

/** The UI that has the values. */
export interface TabHost {
  /** Equal for equal users. */
  readonly identity: string;
  readonly tab: { readonly id: string; readonly serial: number };
  readonly limits: { readonly persistentMs: number };
  readonly ledger: { readonly budget: Budget; lacking(bytes: number): Budget | undefined };
  readonly ended: boolean;
  end(goodbye: Goodbye): void;
}

/** The persistent values that one UI has asked for. */
export class TabValues {
  readonly #storage: Backing;
  readonly #host: TabHost;
  readonly #cells = new Map<string, Cell<unknown>>();
  readonly #holdings: Holding[] = [];
  readonly #key: string;
  readonly #renewal: NodeJS.Timeout | undefined;

  constructor(storage: Backing, host: TabHost) {
    const { identity, tab, limits, ended } = (this.#host = host);
    this.#storage = storage;
    storage.writes.followsCalls = true;
    this.#key = createHash('sha256').update(`${identity} ${tab.id}`).digest('base64url');
    if (!ended) this.#renewal = setInterval(() => this.refresh(), delayOf(limits.persistentMs / 2)).unref();
  }

  async load<T>(name: string, initial: T): Promise<Cell<T>> {
    return ((this.#cells.get(name) ?? this.#create(name, initial)) as Cell<T>).load();
  }

  /** Claims the tab with its latest serial, puts off the expiry, and reads what another UI may have stored. */
  refresh(): void {
    for (const cell of this.#cells.values()) cell.refresh();
  }

  /** Writes still work afterwards, as from a `detach` listener, until a newer UI claims the tab. */
  release(): void {
    clearInterval(this.#renewal);
    for (const holding of this.#holdings) holding.release();
  }

  #create(name: string, initial: unknown): Cell<unknown> {
    const host = this.#host;
    // Half as much again, since the UI may end just before a renewal.
    const keepMs = Math.min(Math.ceil(host.limits.persistentMs * 1.5), 2 ** 45);
    const subject = subjectOf('ui.persistent', name);
    const holding = new Holding(host.ledger.budget);
    let serial = 0;
    this.#holdings.push(holding);
    const cell = new Cell(
      this.#storage,
      {
        place: () => ({ name, lease: { key: this.#key, serial: (serial = host.tab.serial), keepMs } }),
        // If the page has come back here meanwhile, this UI is the newest after all.
        superseded: () => serial === host.tab.serial && host.end(SUPERSEDED),
        admit(text) {
          const bytes = bytesOfCopy(text);
          const lacking = bytes > LITTLE_BYTES && host.ledger.lacking(bytes - holding.bytes);
          if (lacking) throw lacking.refusal(subject);
        },
        holds: (text) => void (host.ended || holding.set(bytesOfCopy(text))),
      },
      subject,
      initial,
    );
    this.#cells.set(name, cell);
    return cell;
  }
}
