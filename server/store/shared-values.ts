import type { Budget } from '../base/budget.js';
import { Cell, type Backing, type CellOwner } from './stored-value.js';
import { bytesOfCopy, subjectOf } from './text.js';

/** The shared values that this node has a copy of. A copy goes when nothing holds or follows it. */
export class SharedValues {
  readonly #storage: Backing & { readonly budget: Budget };
  readonly #cells = new Map<string, WeakRef<Cell<unknown>>>();
  /** A signal does not keep its subscribers alive, so these are held for them. */
  readonly #watched = new Set<Cell<unknown>>();
  readonly #collected = new FinalizationRegistry<string>((name) => {
    if (!this.#find(name)) this.#cells.delete(name);
  });

  constructor(storage: Backing & { readonly budget: Budget }) {
    this.#storage = storage;
  }

  get size(): number {
    return this.#cells.size;
  }

  async load<T>(name: string, initial: T): Promise<Cell<T>> {
    return ((this.#find(name) ?? this.#create(name, initial)) as Cell<T>).load();
  }

  changed(name: string, stamp: string): void {
    this.#find(name)?.refresh(stamp);
  }

  refresh(): void {
    for (const cell of this.#cells.values()) cell.deref()?.refresh();
  }

  #find(name: string): Cell<unknown> | undefined {
    return this.#cells.get(name)?.deref();
  }

  #create(name: string, initial: unknown): Cell<unknown> {
    this.#storage.writes.followsCalls = true;
    const subject = subjectOf('app.shared', name);
    const { budget } = this.#storage;
    const owner: CellOwner = {
      place: () => ({ name }),
      // Every node has a copy, wherever it is stored.
      admit(text) {
        if (bytesOfCopy(text) > budget.limit) throw budget.refusal(subject);
      },
      watched: (watched) => void this.#watched[watched ? 'add' : 'delete'](cell),
    };
    const cell = new Cell(this.#storage, owner, subject, initial);
    this.#cells.set(name, new WeakRef(cell));
    this.#collected.register(cell, name);
    return cell;
  }
}
