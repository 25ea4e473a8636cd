import type { RemoteNode } from '../../shared/client/remote-node.js';

/** What there is one of in a page, even if Liitin has been loaded twice. */
interface Page {
  /** By name. connection/ makes them, and knows the rest of what they are. */
  connections: Map<string, { readonly status: string; waitFor(chore: Promise<unknown>): void }>;
  /** The node that each bound element shows. */
  nodes: WeakMap<object, RemoteNode>;
  /** What has been done to each element. dom/ledger.ts knows the rest. */
  ledgers?: WeakMap<Element, object>;
  /** Replaced words, by language. */
  words?: Record<string, Record<string, string>>;
  /** The Trusted Types policy, whose name can be taken only once. */
  policy?: unknown;
  /** The registry, which binding/ makes. */
  mixins?: { has(attribute: string): boolean };
  /** Loads the code of a tag or an attribute, if the bundle has it. */
  load?: (tag: string) => Promise<unknown> | undefined;
  /** What each `import()` in a bundle calls first, for each chunk that it needs. */
  fetchCode?: (url: URL) => Promise<unknown>;
}

const KEY = Symbol.for('liitin.page');

export function page(): Page {
  return ((globalThis as { [KEY]?: Page })[KEY] ??= { connections: new Map(), nodes: new WeakMap() });
}
