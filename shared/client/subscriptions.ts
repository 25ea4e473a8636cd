import type { Wire } from '../values/codec.js';
import { LiitinError } from '../values/error.js';
import * as Op from '../wire/op.js';
import type { RemoteNode } from './remote-node.js';
import type { RemoteTree } from './remote-tree.js';
import type { Outbox, Request } from './requests.js';

/** What subscriptions need of the client. */
interface SubscribingClient extends Outbox {
  readonly tree: RemoteTree;
  /** Why the whole connection has failed, if it has. */
  readonly error: LiitinError | undefined;
}

export interface Subscriber {
  /** Gives the component, or none while there is none. Called again whenever the status changes. */
  show(node: RemoteNode | undefined): void;
  fail(error: LiitinError): void;
}

interface Subscription {
  rest: Wire[];
  subscriber: Subscriber;
  request?: Request;
  root?: RemoteNode;
}

/** The names that a page shows. When its UI is lost, this asks for them again and mends the page in place. */
export class Subscriptions {
  /** Whether the UI that is being rebuilt belongs to the user who had the lost one. */
  sameUser = true;

  readonly #client: SubscribingClient;
  readonly #all = new Set<Subscription>();
  /** Those that a rebuild still waits for. */
  readonly #awaited = new Set<Subscription>();
  #inputRestored = true;

  constructor(client: SubscribingClient) {
    this.#client = client;
  }

  /** While it is, calls and edits are held back, so that restored input goes first and order is kept. */
  get rebuilding(): boolean {
    return this.#awaited.size > 0;
  }

  /** @returns A function that ends the subscription. */
  add(name: string, params: unknown, subscriber: Subscriber): () => void {
    const client = this.#client;
    const rest = params === undefined ? [name] : [name, client.tree.encode(params, 'params')];
    const subscription: Subscription = { rest, subscriber };
    this.#all.add(subscription);
    this.#ask(subscription);
    if (client.error) subscriber.fail(client.error);
    return () => {
      if (!this.#all.delete(subscription)) return;
      const { request, root } = subscription;
      visit(root, (node) => node.editor?.send('call'));
      if (!client.requests.withdraw(request!)) client.send({ op: Op.UNSUBSCRIBE, id: request!.id, rest: [] });
      this.#settle(subscription, undefined);
    };
  }

  renew(): void {
    for (const subscription of this.#all) {
      if (subscription.root) this.#awaited.add(subscription);
      this.#ask(subscription);
    }
    this.#release();
  }

  /** Tells every view that the status has changed. */
  update(): void {
    for (const { root, subscriber } of this.#all) {
      visit(root, (node) => node.update());
      subscriber.show(root);
    }
  }

  fail(error: LiitinError): void {
    for (const { subscriber } of this.#all) subscriber.fail(error);
  }

  #ask(subscription: Subscription): void {
    const { tree, requests } = this.#client;
    const answer = (id: unknown): void => {
      const { root } = subscription;
      if (root?.stale && !tree.graft(root, tree.byId.get(id as number), this.sameUser))
        this.#inputRestored = false;
      tree.commit();
      const node = tree.byId.get(id as number);
      this.#settle(subscription, node);
      subscription.subscriber.show(node);
    };
    this.#client.send(
      (subscription.request = {
        op: Op.SUBSCRIBE,
        id: ++requests.issued,
        rest: subscription.rest,
        resolve: answer,
        reject(error) {
          answer(undefined);
          subscription.subscriber.fail(error);
        },
        abandon() {},
      }),
    );
  }

  #settle(subscription: Subscription, root: RemoteNode | undefined): void {
    if (subscription.root) subscription.root.roots--;
    if (root) root.roots++;
    subscription.root = root;
    if (this.#awaited.delete(subscription)) this.#release();
  }

  /** At the end of a rebuild, lets go of what was held back. */
  #release(): void {
    if (this.rebuilding) return;
    const client = this.#client;
    const held = [...client.requests.held];
    const intact = this.sameUser && this.#inputRestored;
    client.requests.held.clear();
    this.sameUser = this.#inputRestored = true;
    for (const [request, blind] of held) {
      // A call made on the lost UI runs only on what is certainly the same component, with the input that preceded it.
      const safe = request.op === Op.EDIT || (intact && request.node?.roots);
      if (!blind || (safe && !JSON.stringify(request.rest).includes('"$":"Component"')))
        client.request(request);
      else request.reject?.(notRun(request));
    }
  }
}

/** Goes over a node and all that is in it. */
function visit(node: RemoteNode | undefined, act: (node: RemoteNode) => void): void {
  if (!node) return;
  act(node);
  for (const inner of [...node.children, ...node.extensions]) visit(inner, act);
}

/** The error for a request whose component went with a lost UI. */
export function notRun({ node, rest }: Request): LiitinError {
  return new LiitinError(
    'refused',
    `${node?.subject} ${rest[0]}: not run, as the UI was rebuilt first. Try again.`,
  );
}
