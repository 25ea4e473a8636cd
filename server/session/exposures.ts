import { componentContract } from '../../shared/contract/component-contract.js';
import type { Schema } from '../../shared/contract/rpc.js';
import type { Wire } from '../../shared/values/codec.js';
import { LiitinError } from '../../shared/values/error.js';
import { UI_NAME } from '../../shared/wire/protocol.js';
import { guardedController } from '../base/abort.js';
import { quote, UsageError } from '../base/errors.js';
import { isPromiseLike, isSchema, validate } from '../base/validation.js';
import type { Factory } from '../model/ui.js';
import { nodeOf, ComponentNode } from '../tree/component-node.js';
import { hold, release } from '../tree/tree.js';
import { Activity } from './activity.js';
import type { Responder } from './responder.js';
import { Withheld } from './screening.js';

type Exposure = { node: ComponentNode } | { node?: undefined; params?: Schema; factory: Factory<unknown> };

interface Subscription {
  node?: ComponentNode;
  abort?: AbortController;
  /** Ends the wait for a factory, as far as `idle()` is concerned. */
  done?: () => void;
}

export interface ExposuresHost extends Responder {
  readonly ui: object;
  readonly limits: { readonly subscriptions: number };
  /** What its page is told if `ui()` threw. */
  readonly failure: LiitinError | undefined;
  readonly ended: boolean;
}

const uiContract = componentContract({ tag: 'lt-ui' });

/** The names that one UI exposes, and its page's subscriptions to them. */
export class Exposures {
  readonly #session: ExposuresHost;
  readonly #byName = new Map<string, Exposure>();
  readonly #subscriptions = new Map<number, Subscription>();

  #root: ComponentNode | undefined;
  /** The subscription to the root, of which a page needs one, and which no limit counts. */
  #rootId: number | undefined;

  constructor(session: ExposuresHost) {
    this.#session = session;
  }

  /** Stands for the UI itself in the tree, as the target of its extensions. */
  get root(): ComponentNode {
    const session = this.#session;
    if (!this.#root) {
      const node = (this.#root = new ComponentNode(session.ui, uiContract));
      if (!session.ended && !session.failure) {
        hold(node, session);
        this.#byName.set(UI_NAME, { node });
      }
    }
    return this.#root;
  }

  expose(name: string, first: unknown, second: unknown): unknown {
    const subject = `ui.expose(${JSON.stringify(name)})`;
    if (typeof name !== 'string' || !name || name.includes(':')) {
      throw new UsageError(`${subject}: a name is a string with no ":", which in markup names a connection.`);
    }
    if (this.#byName.has(name))
      throw new UsageError(`${subject}: the name is taken. To swap what it shows, expose a container.`);
    const node = nodeOf(first);
    const [params, factory] = isSchema(first) ? [first, second] : [undefined, first];
    if (!node && (typeof factory !== 'function' || (!params && second !== undefined))) {
      throw new UsageError(`${subject}: pass a component, a factory, or a schema and a factory.`);
    }
    // An async ui() may go on after its page has left.
    if (!this.#session.ended) {
      if (node) hold(node, this.#session);
      this.#byName.set(name, node ? { node } : { params, factory: factory as Factory<unknown> });
    }
    return node ? first : undefined;
  }

  subscribe(id: number, name: string, params: Wire | undefined): void {
    const session = this.#session;
    const subscription: Subscription = {};
    const isCurrent = (): boolean => this.#subscriptions.get(id) === subscription;
    const fail = (error: unknown): void => {
      // After an abort, a factory's rejection is just its way of stopping.
      if (!isCurrent()) return;
      this.unsubscribe(id);
      session.refuse(id, error, `The factory of ${quote(name)}`);
    };
    const show = (node: ComponentNode | undefined): void => {
      if (!isCurrent()) return;
      if (!node) throw new UsageError(`The factory of ${quote(name)} returned no component. Return one.`);
      hold(node, session);
      // An attach listener may have closed the UI.
      if (!isCurrent()) return release(node);
      subscription.node = node;
      node.subscriptions++;
      session.mirror.moved(node);
      session.outbox.shown(id, session.mirror.idOf(node));
      subscription.done?.();
    };

    if (name === UI_NAME) {
      this.unsubscribe(this.#rootId ?? id);
      this.#rootId = id;
    }
    this.#subscriptions.set(id, subscription);
    try {
      if (params instanceof Withheld) throw params.lacking.refusal(quote(name));
      const exposure = this.#find(name);
      if (exposure.node) return show(exposure.node);
      const lacking = session.ledger.lackingForTree();
      if (lacking) throw lacking.refusal(`What the factory of ${quote(name)} makes`);
      const subject = `The params of ${quote(name)}`;
      const argument = exposure.params && validate(exposure.params, session.read(params, subject), subject);
      const { signal } = (subscription.abort = guardedController(() => (error) => session.report(error)));
      const activity = new Activity(session, () => session.beginWork());
      subscription.done = () => activity.end();
      const made = activity.run(() => exposure.factory(argument, { signal }));
      if (!isPromiseLike(made)) return show(nodeOf(made));
      session.ledger.keepDuring(id, Promise.resolve(made).then(nodeOf).then(show).catch(fail));
    } catch (error) {
      fail(error);
    }
  }

  unsubscribe(id: number): void {
    const subscription = this.#subscriptions.get(id);
    if (!subscription) return;
    const { node, abort, done } = subscription;
    this.#subscriptions.delete(id);
    this.#session.ledger.settle(id);
    if (id === this.#rootId) this.#rootId = undefined;
    abort?.abort();
    // In a microtask, so that a refusal is queued before any ping that waited for it.
    if (done) queueMicrotask(done);
    if (!node) return;
    node.subscriptions--;
    release(node);
  }

  /** Detaches everything. */
  clear(): void {
    for (const id of this.#subscriptions.keys()) this.unsubscribe(id);
    const exposures = [...this.#byName.values()];
    this.#byName.clear();
    for (const { node } of exposures) if (node) release(node);
  }

  #find(name: string): Exposure {
    const { limits, failure } = this.#session;
    if (failure) throw failure;
    if (name === UI_NAME) return { node: this.root };
    if (this.#subscriptions.size - (this.#rootId === undefined ? 0 : 1) > limits.subscriptions) {
      throw new LiitinError(
        'rate-limited',
        `${quote(name)}: the page has all the subscriptions that limits.subscriptions, ${limits.subscriptions}, allows. Use a container, or raise the limit.`,
      );
    }
    const exposure = this.#byName.get(name);
    if (exposure) return exposure;
    throw new LiitinError(
      'unknown-name',
      `the server exposes no ${quote(name)}. Call ui.expose(${quote(name)}, ...) or correct the attribute.`,
    );
  }
}
