import type { Client } from '../../shared/client/client.js';
import type { RemoteNode } from '../../shared/client/remote-node.js';
import { encode } from '../../shared/values/codec.js';
import { LiitinError } from '../../shared/values/error.js';
import type { ConnectionStatus } from '../binding/binding.js';
import { connectionNamed, type ServerConnection, type Tenant } from './connection.js';
import { page } from '../page/page.js';
import { dispatchError, describeElement } from '../page/report.js';

/** What shows the component that a subscription gets. */
export interface Presenter {
  bind(node: RemoteNode): void;
  unbind(status: ConnectionStatus): void;
}

/** A `connect` and `params`, as the page has them. */
export interface Source {
  readonly isConnected: boolean;
  connect: string | undefined;
  params: unknown;
}

/** Stands for `params` when its attribute holds no JSON. */
const MALFORMED = Symbol();

function parseParams(text: string | null, fallback: unknown): unknown {
  try {
    return text ? JSON.parse(text) : undefined;
  } catch {
    return fallback;
  }
}

export const paramsConverter = {
  fromAttribute: (text: string | null): unknown => parseParams(text, MALFORMED),
};

/** Keeps one subscription for an element that is in the page and has a `connect`, and none otherwise. */
export class Subscription implements Tenant {
  readonly #source: Source;
  readonly #presenter: Presenter;
  /** The name and params that are subscribed to, as text: empty for none, and `undefined` until that is settled. */
  #current: string | undefined = '';
  #name = '';
  #params: unknown;
  #connection: ServerConnection | undefined;
  #end: (() => void) | undefined;

  constructor(
    readonly element: HTMLElement,
    source: Source,
    presenter: Presenter,
  ) {
    this.#source = source;
    this.#presenter = presenter;
  }

  /** Call it when the element has arrived, or its `connect` or `params` has changed. */
  refresh(): void {
    const source = this.#source;
    if (!source.isConnected) return;
    if (source.connect && this.#current === '') {
      this.#current = undefined;
      this.#presenter.unbind('connecting');
    }
    // Frameworks set the two properties one after the other.
    queueMicrotask(() => source.isConnected && this.sync());
  }

  /** Call it when the element has left. One that is moved, or put back at once, keeps its component. */
  leave(): void {
    if (this.#current !== '') setTimeout(() => this.#source.isConnected || this.sync());
  }

  moveIn(client: Client): void {
    const presenter = this.#presenter;
    let [bound, refused] = [false, false];
    this.#end?.();
    presenter.unbind('connecting');
    this.#end = client.subscriptions.add(this.#name, this.#params, {
      show(node) {
        bound = node !== undefined;
        refused &&= !bound;
        if (node) presenter.bind(node);
        else presenter.unbind(refused ? 'failed' : client.status === 'live' ? 'connecting' : client.status);
      },
      fail: (error) => {
        // When the whole connection fails, an element that has a component keeps showing it.
        if (error !== client.error) refused = true;
        if (refused || !bound) presenter.unbind('failed');
        this.#report(error);
      },
    });
  }

  /** Subscribes or lets go, at once. */
  sync(): void {
    const source = this.#source;
    const target = (source.isConnected && source.connect) || '';
    let { params } = source;
    // A template's params='{"id": 7}' comes here as a string, as frameworks prefer a property to an attribute.
    if (typeof params === 'string' && params[0] === '{') params = parseParams(params, params);
    let wanted = target;
    let error: LiitinError | undefined;
    try {
      if (target && params === MALFORMED)
        throw new LiitinError(
          'invalid-argument',
          'params is no JSON. Write it like \'{"id": 7}\', or in a framework pass JSON.stringify(params).',
        );
      // By value: a framework passes a new object at each render.
      wanted &&= JSON.stringify([target, encode(params, 'params', (value) => page().nodes.get(value)?.id)]);
    } catch (thrown) {
      error = thrown as LiitinError;
    }
    if (wanted === this.#current) return;

    this.#end?.();
    this.#connection?.tenants.delete(this);
    // What waited for the earlier component must not reach the next.
    if (this.#connection) this.#presenter.unbind('local');
    this.#end = this.#connection = undefined;
    this.#current = wanted;
    this.#presenter.unbind(error ? 'failed' : target ? 'connecting' : 'local');
    if (error) this.#report(error);
    if (error || !target) return;
    const colon = target.indexOf(':');
    this.#name = target.slice(colon + 1);
    this.#params = params;
    (this.#connection = connectionNamed(target.slice(0, Math.max(colon, 0)))).add(this);
  }

  #report(error: LiitinError): void {
    // These are about the markup. The text of others may be meant for the user.
    if (error.code === 'unknown-name' || error.code === 'invalid-argument') {
      error = new LiitinError(
        error.code,
        `${describeElement(this.element, this.#source.connect)}: ${error.message}`,
        {
          issues: error.issues,
        },
      );
    }
    dispatchError(error, this.element);
  }
}
