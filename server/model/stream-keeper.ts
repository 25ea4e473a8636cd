/**
 * Closes the streams of resources that nobody downloads: when one is replaced, when its UI ends, or when its
 * component is garbage. A detached component keeps them, as it may be attached again.
 */

import { setMaxListeners } from 'node:events';
import type { ComponentNode, NodeHost } from '../tree/component-node.js';
import type { HandedStream } from './handed-stream.js';

export interface StreamHost extends Pick<NodeHost, 'report'> {
  /** Aborts when the UI ends. */
  readonly abortSignal: AbortSignal;
}

/** One component's streams. It does not refer to the component, which an open stream would then keep in memory. */
class Keeper {
  readonly #streams = new Map<string, HandedStream>();
  /** What failed before the component had a UI. */
  readonly #untold: unknown[] = [];
  #host: StreamHost | undefined;

  set(name: string, stream: HandedStream | undefined): void {
    const previous = this.#streams.get(name);
    this.#streams.delete(name);
    if (stream) {
      this.#streams.set(name, stream);
      holders.set(stream, (holders.get(stream) ?? 0) + 1);
      if (stream.isFile) withFiles.add(this);
      stream.report = (error) => (this.#host ? this.#host.report(error) : this.#untold.push(error));
    }
    if (previous) letGo(previous);
    // A handler that was still running has given it.
    if (this.#host?.abortSignal.aborted) this.close();
  }

  moveTo(host: StreamHost | undefined): void {
    if (!host || host === this.#host) return;
    this.#host?.abortSignal.removeEventListener('abort', this.close);
    this.#host = host;
    setMaxListeners(0, host.abortSignal);
    host.abortSignal.addEventListener('abort', this.close);
    for (const error of this.#untold.splice(0)) host.report(error);
  }

  readonly close = (): void => {
    this.#host?.abortSignal.removeEventListener('abort', this.close);
    withFiles.delete(this);
    for (const error of this.#untold.splice(0)) console.error(error);
    for (const stream of this.#streams.values()) letGo(stream);
    this.#streams.clear();
  };
}

const keepers = new WeakMap<ComponentNode, Keeper>();
/** How many resources have each stream. */
const holders = new WeakMap<HandedStream, number>();
/** Weakly, since a stream may refer to its component. One that has a connection open keeps its keeper alive. */
const garbage = new FinalizationRegistry<WeakRef<Keeper>>((keeper) => keeper.deref()?.close());
/** An idle file's stream does not, and its descriptor would stay open. */
const withFiles = new Set<Keeper>();

function letGo(stream: HandedStream): void {
  const left = holders.get(stream)! - 1;
  holders.set(stream, left);
  if (!left) stream.release();
}

/** Notes the stream, or the lack of one, that a component's resource now has. */
export function keepStream(node: ComponentNode, name: string, stream: HandedStream | undefined): void {
  if (stream && !keepers.has(node)) {
    const keeper = new Keeper();
    const follow = (): void => keeper.moveTo(node.host as StreamHost | undefined);
    keepers.set(node, keeper);
    garbage.register(node, new WeakRef(keeper));
    node.on('attach', follow);
    follow();
  }
  keepers.get(node)?.set(name, stream);
}
