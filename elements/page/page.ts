import type { RemoteNode } from '../../shared/client/remote-node.js';
import type { ServerConnection } from '../connection/connection.js';
import type { MixinRegistry } from '../binding/mixin-registry.js';

/** What there is one of in a page, even if Liitin has been loaded twice. */
interface Page {
  connections: Map<string, ServerConnection>;
  /** The node that each bound element shows. */
  nodes: WeakMap<object, RemoteNode>;
  /** Replaced words, by language. */
  words?: Record<string, Record<string, string>>;
  /** The Trusted Types policy, whose name can be taken only once. */
  policy?: unknown;
  mixins?: MixinRegistry;
  /** Loads the code of a tag or an attribute, if the bundle has it. */
  load?: (tag: string) => Promise<unknown> | undefined;
}

const KEY = Symbol.for('liitin.page');

export function page(): Page {
  return ((globalThis as { [KEY]?: Page })[KEY] ??= { connections: new Map(), nodes: new WeakMap() });
}
