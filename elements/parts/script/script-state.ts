import type { RemoteNode } from '../../../shared/client/remote-node.js';
import type { SharedState } from './api.js';

/** What `getState()` gives: one object, brought up to date in place, as scripts keep it in a variable. */
export class ScriptState {
  readonly value: Record<string, unknown> = {};

  #own: Record<string, unknown> | undefined;
  #shared = '';

  /** @returns Whether the node has another state than at the last call. */
  pull(node: RemoteNode): boolean {
    const own = node.value('state') as Record<string, unknown>;
    const shared = sharedStateOf(node);
    const [previous, previousShared] = [this.#own, this.#shared];
    this.#own = own;
    this.#shared = JSON.stringify(shared);
    if (own === previous && this.#shared === previousShared) return false;

    const { value } = this;
    const define = (key: string, item: unknown, enumerable: boolean): unknown =>
      Object.defineProperty(value, key, { value: item, enumerable, writable: true, configurable: true });
    for (const key of Object.keys(value)) if (!Object.hasOwn(own, key)) delete value[key];
    for (const [key, item] of Object.entries(shared)) if (!Object.hasOwn(own, key)) define(key, item, false);
    const { tree } = node.client;
    for (const [key, item] of Object.entries(own)) {
      if (typeof item === 'object' && item === previous?.[key] && Object.hasOwn(value, key)) continue;
      // A copy: libraries sort and annotate what they are given, and the next patch needs the original.
      define(key, tree.decode(tree.encode(item, key)), true);
    }
    return true;
  }
}

function sharedStateOf({ state }: RemoteNode): SharedState {
  const text = (key: string): string => (state[key] as string | undefined) ?? '';
  return {
    caption: text('caption'),
    description: text('description'),
    errorMessage: text('errorMessage'),
    enabled: !state.disabled,
    readOnly: Boolean(state.readOnly),
    width: text('width'),
    height: text('height'),
    id: text('id'),
    styles: [...((state.classNames as string[] | undefined) ?? [])],
  };
}
