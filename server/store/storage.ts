import type { Budget } from '../base/budget.js';
import { memoryStore } from './memory-store.js';
import { SharedValues } from './shared-values.js';
import type { Store, StoreConnection } from './store.js';
import type { Backing } from './stored-value.js';
import { Topics } from './topics.js';
import { Writes } from './writes.js';

/** One app's use of its store. */
export class Storage implements Backing {
  readonly connection: StoreConnection;
  readonly writes: Writes;
  readonly shared = new SharedValues(this);
  readonly topics = new Topics(this);

  /**
   * @param budget For a store in this process's memory.
   * @param onReached Called when the store answers, for the first time or again.
   */
  constructor(
    store: Store | undefined,
    readonly budget: Budget,
    readonly report: (error: unknown) => void,
    onReached: () => void,
  ) {
    this.writes = new Writes(report);
    // The default store has written before any reply can leave, even a call's that nothing followed.
    this.writes.followsCalls = store !== undefined;
    this.connection = (store ?? memoryStore()).open({
      budget,
      changed: (name, stamp) => this.shared.changed(name, stamp),
      event: (topic, text) => this.topics.deliver(topic, text),
      reached: () => {
        this.shared.refresh();
        onReached();
      },
      fail: report,
    });
  }
}
