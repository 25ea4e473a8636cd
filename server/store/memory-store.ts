import { COST, Holding, LITTLE_BYTES, shareFor, type Budget } from '../base/budget.js';
import {
  ABSENT,
  Store,
  superseded,
  type Entry,
  type Lease,
  type Place,
  type StoreConnection,
  type StoreListener,
} from './store.js';

/** Anyone can open tabs without end, so the one that was used longest ago makes room. */
const MAX_TABS = 100_000;
const TAB_BYTES = 2 * COST.record;

/** Values by name, and what they take of a budget together. */
interface Shelf {
  readonly entries: Map<string, Entry>;
  readonly holding: Holding;
}

interface Tab {
  serial: number;
  expires: number;
  shelf: Shelf;
}

class MemoryStore extends Store {
  #shared: Shelf | undefined;
  /** In the order of their last use. */
  readonly #tabs = new Map<string, Tab>();
  readonly #nodes = new Map<string, string>();
  readonly #listeners = new Set<StoreListener>();

  open(listener: StoreListener): StoreConnection {
    this.#listeners.add(listener);
    queueMicrotask(() => listener.reached());
    return {
      read: async (place) => this.#shelfOf(place, listener.budget).entries.get(place.name) ?? ABSENT,
      swap: async (place, expected, next) => {
        const shelf = this.#shelfOf(place, listener.budget);
        const stored = shelf.entries.get(place.name) ?? ABSENT;
        if (stored.stamp !== expected) return stored;
        this.#makeRoom(shelf, bytesOf(place, next) - bytesOf(place, stored));
        shelf.entries.set(place.name, next);
        if (!place.lease) void this.#tell((other) => other.changed(place.name, next.stamp));
        return next;
      },
      publish: (topic, text) => this.#tell((other) => other.event(topic, text)),
      attend: async (id, urlOf) => {
        const url = urlOf();
        if (url) this.#nodes.set(id, url);
        else this.#nodes.delete(id);
        return new Map(this.#nodes);
      },
      close: () => void this.#listeners.delete(listener),
    };
  }

  /** In a microtask, so that what a listener publishes comes after what it is hearing, for everyone. */
  async #tell(news: (listener: StoreListener) => void): Promise<void> {
    await undefined;
    this.#listeners.forEach(news);
  }

  #shelfOf({ lease }: Place, budget: Budget): Shelf {
    return lease ? this.#claim(lease, budget) : (this.#shared ??= emptyShelf(budget));
  }

  #claim({ key, serial, keepMs }: Lease, budget: Budget): Shelf {
    const tabs = this.#tabs;
    const now = performance.now();
    if (tabs.has(key) && tabs.get(key)!.expires <= now) this.#drop(key);
    const known = tabs.get(key);
    if (known && known.serial > serial) throw superseded();
    tabs.delete(key);
    for (const [oldest, { expires }] of tabs) {
      if (expires > now && tabs.size < MAX_TABS && (known || !budget.lacking(TAB_BYTES))) break;
      this.#drop(oldest);
    }
    const shelf = known?.shelf ?? emptyShelf(budget);
    tabs.set(key, { serial, expires: now + keepMs, shelf });
    return shelf;
  }

  /** A large value is refused long before the store is full. Only for small ones do the oldest tabs go. */
  #makeRoom(shelf: Shelf, growth: number): void {
    const { holding } = shelf;
    const bytes = holding.bytes + growth;
    const isSmall = (shelf === this.#shared ? growth : bytes) <= LITTLE_BYTES;
    // Shared values are the application's own to keep in bounds, and must not drive out every tab's.
    const mayEvict = isSmall && bytes <= holding.budget.limit / 2;
    for (const [oldest, tab] of mayEvict ? this.#tabs : []) {
      if (tab.shelf === shelf || !holding.budget.lacking(growth)) break;
      this.#drop(oldest);
    }
    const lacking = holding.ask(bytes, isSmall ? 1 : shareFor(bytes));
    if (lacking) throw lacking.refusal('the memory store is full');
  }

  #drop(key: string): void {
    this.#tabs.get(key)!.shelf.holding.release();
    this.#tabs.delete(key);
  }
}

function emptyShelf(budget: Budget): Shelf {
  return { entries: new Map(), holding: new Holding(budget).set(TAB_BYTES) };
}

function bytesOf({ name }: Place, { stamp, text }: Entry): number {
  return stamp ? COST.record + 2 * (name.length + text.length) : 0;
}

/**
 * A store in this process's memory, as each app has by default. Give one to several apps to test what
 * happens across nodes, or across a restart.
 */
export function memoryStore(): Store {
  return new MemoryStore();
}
