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

interface Tab {
  serial: number;
  expires: number;
  entries: Map<string, Entry>;
}

class MemoryStore extends Store {
  readonly #shared = new Map<string, Entry>();
  /** In the order of their last use. */
  readonly #tabs = new Map<string, Tab>();
  readonly #nodes = new Map<string, string>();
  readonly #listeners = new Set<StoreListener>();

  open(listener: StoreListener): StoreConnection {
    this.#listeners.add(listener);
    queueMicrotask(() => listener.reached());
    return {
      read: async (place) => this.#entriesOf(place).get(place.name) ?? ABSENT,
      swap: async (place, expected, next) => {
        const entries = this.#entriesOf(place);
        const stored = entries.get(place.name) ?? ABSENT;
        if (stored.stamp !== expected) return stored;
        entries.set(place.name, next);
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

  #entriesOf({ lease }: Place): Map<string, Entry> {
    return lease ? this.#claim(lease).entries : this.#shared;
  }

  #claim({ key, serial, keepMs }: Lease): Tab {
    const tabs = this.#tabs;
    const now = performance.now();
    const known = tabs.get(key);
    const entries = known && known.expires > now ? known.entries : undefined;
    if (entries && known!.serial > serial) throw superseded();
    tabs.delete(key);
    for (const [oldest, { expires }] of tabs) {
      if (expires > now && tabs.size < MAX_TABS) break;
      tabs.delete(oldest);
    }
    const tab: Tab = { serial, expires: now + keepMs, entries: entries ?? new Map() };
    tabs.set(key, tab);
    return tab;
  }
}

/**
 * A store in this process's memory, as each app has by default. Give one to several apps to test what
 * happens across nodes, or across a restart.
 */
export function memoryStore(): Store {
  return new MemoryStore();
}
