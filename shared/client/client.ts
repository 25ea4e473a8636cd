import { Channel } from '../wire/channel.js';
import { LiitinError } from '../values/error.js';
import * as Op from '../wire/op.js';
import {
  PROTOCOL_VERSION,
  type Call,
  type ClientOp,
  type Frame,
  type Reply,
  type ServerOp,
  type Welcome,
} from '../wire/protocol.js';
import { Dialer } from './dialer.js';
import type { Editor } from './editor.js';
import type { Dial, Link } from './link.js';
import { RemoteTree, type References } from './remote-tree.js';
import { Requests, type Request } from './requests.js';
import { runServerCall } from './server-calls.js';
import type { ClientStatus } from './status.js';
import { notRun, Subscriptions } from './subscriptions.js';
import { claim, type Tab } from './tab.js';

export type { ClientStatus };

/** A credential for the server's `authenticate`, or a function that is asked for one before each link. */
export type Token = string | (() => string | undefined | PromiseLike<string | undefined>);

export interface ClientObserver {
  token?: Token;
  tab: Tab;
  /** The status may have changed, or requests have been made or answered. */
  update(): void;
  /** A failure that concerns no view. */
  fail(error: LiitinError): void;
}

/** One page's side of the protocol: a UI on the server, through any number of links and rebuilds. */
export class Client {
  status: ClientStatus = 'connecting';
  /** Why the status is `failed`. */
  error: LiitinError | undefined;
  readonly tree: RemoteTree;
  readonly requests = new Requests();
  readonly subscriptions: Subscriptions = new Subscriptions(this);
  /** Those that may have a draft which has not been sent. */
  readonly editors = new Set<Editor>();

  readonly #dialer: Dialer;
  #channel = new Channel();
  #secret: string | undefined;
  #user: string | undefined;
  #messageBytes = 0;
  #pieces = '';
  #flushing = false;
  /** Counts what is sent, pings apart. */
  #activity = 0;

  constructor(
    dial: Dial | Promise<Dial>,
    references: References,
    readonly observer: ClientObserver,
  ) {
    this.tree = new RemoteTree(this, references);
    this.#dialer = new Dialer(dial, {
      hello: async () => {
        const { token } = observer;
        return {
          version: PROTOCOL_VERSION,
          token: typeof token === 'function' ? await token() : token,
          secret: this.#secret,
          received: this.#channel.received,
          issued: this.requests.issued,
          ...claim(observer.tab),
          first: this.#takeFirst(),
        };
      },
      welcome: (welcome, link) => this.#open(welcome, link),
      frame: (frame) => this.#receive(frame),
      goodbye: ({ failure, running }) => {
        if (running) this.requests.recall(running);
        if (failure?.[0] === 'superseded') observer.tab.id = undefined;
      },
      down: (error, retry) => {
        const first = this.status === 'connecting';
        if (!retry) {
          this.#end(error!);
          this.subscriptions.fail(error!);
        } else if (this.#setStatus('offline') && (error || first)) {
          const message =
            "The server cannot be reached yet. Check that it runs, and that `origins` lists this page's.";
          observer.fail(error ?? new LiitinError('unreachable', message));
        }
      },
    });
  }

  /** Dials, or dials anew: after `pause`, after a failure, or with another token. */
  start(): void {
    this.error = undefined;
    this.#setStatus(this.#secret ? 'offline' : 'connecting');
    this.#dialer.start();
  }

  /** Drops the link, but not the UI. */
  pause(): void {
    if (this.error) return;
    this.sendDrafts('link');
    this.#flush();
    this.#dialer.stop();
    this.#setStatus('offline');
  }

  /** Sends what it can, and frees the UI on the server. */
  close(): Promise<void> {
    this.sendDrafts('call');
    this.#flush();
    const left = this.#dialer.leave();
    this.#end(new LiitinError('closed', 'The connection was closed. Call connect() to open it again.'));
    return left;
  }

  /** Resolves when the server has answered everything, and all that it had to say by then has arrived. */
  async idle(): Promise<void> {
    for (let activity; activity !== this.#activity && !this.error;) {
      if (this.status === 'live') this.sendDrafts('link');
      activity = this.#activity;
      await new Promise<unknown>((resolve) => {
        const done = (): void => resolve(0);
        this.request({
          op: Op.PING,
          id: ++this.requests.issued,
          rest: [],
          resolve,
          reject: done,
          abandon: done,
        });
      });
    }
  }

  sendDrafts(occasion: 'call' | 'link'): void {
    for (const editor of this.editors) editor.send(occasion);
    if (occasion === 'call') this.editors.clear();
  }

  /** Queues a request behind all that was asked before it. */
  request(request: Request): void {
    const blind = request.node?.stale ?? false;
    if (this.error && request.op !== Op.EDIT) request.reject?.(this.error);
    else if (this.subscriptions.rebuilding) this.requests.held.set(request, blind);
    else if (blind) request.reject?.(notRun(request));
    else this.send(request);
    this.observer.update();
  }

  /** Queues a request even during a rebuild. All that is queued in one tick leaves together. */
  send(request: Request): void {
    this.requests.unsent.add(request);
    if (request.op !== Op.PING) this.#activity++;
    if (this.#flushing) return;
    this.#flushing = true;
    queueMicrotask(() => this.#flush());
  }

  /** Saves a new UI a round trip. If this hello is lost, the channel repeats the frame as it would any. */
  #takeFirst(): ClientOp[] | undefined {
    const operations = this.#secret || this.#channel.inFlight ? [] : this.requests.takeFirst();
    if (!operations.length) return undefined;
    this.#channel.send(JSON.stringify(operations));
    return operations;
  }

  #flush(): void {
    this.#flushing = false;
    const channel = this.#channel;
    if (!channel.isOpen) return;
    for (const message of this.requests.pack(this.#messageBytes)) channel.send(message);
    if (channel.owesAck) channel.acknowledge();
    if (channel.inFlight) this.#dialer.expectAnswer(channel.inFlight);
  }

  #open({ secret, received, user, messageBytes }: Welcome, link: Link): void {
    if (this.#secret && this.#secret !== secret) this.#loseUi();
    if (this.subscriptions.rebuilding && this.#user !== user) this.subscriptions.sameUser = false;
    this.#secret = secret;
    this.#user = user;
    this.#messageBytes = messageBytes;
    this.#channel.open(link.write, received);
    // Tells the server that the welcome arrived. A UI that never hears from its page is not kept.
    this.#channel.owesAck = true;
    this.sendDrafts('link');
    this.#flush();
    this.#setStatus('live');
  }

  #receive(frame: Frame): void {
    const { inFlight } = this.#channel;
    const body = this.#channel.receive(frame);
    if (body === false) return this.#dialer.drop();
    // Pushes alone do not show that the way up is open. Pieces do excuse a late acknowledgement.
    if (this.#channel.inFlight < inFlight || typeof body === 'string') this.#dialer.answered();
    if (Array.isArray(body)) this.#apply(body as ServerOp[]);
    else if (body) this.#pieces += body;
    else if (body === '') {
      const message = this.#pieces;
      this.#pieces = '';
      this.#apply(JSON.parse(message) as ServerOp[]);
    }
    this.#flush();
  }

  /** State, then the tree, then rendering, and only then calls and replies. */
  #apply(message: ServerOp[]): void {
    const { tree } = this;
    const rest: (Call | Reply)[] = [];
    for (const operation of message) {
      if (operation[0] === Op.CALL || operation[0] === Op.RESULT || operation[0] === Op.ERROR)
        rest.push(operation);
      else tree.apply(operation);
    }
    tree.commit();
    for (const operation of rest) {
      // A handler may have closed the connection.
      if (this.error) break;
      if (operation[0] === Op.CALL) runServerCall(this, operation);
      else if (operation[0] === Op.RESULT)
        this.requests.answer(operation[1])?.resolve?.(tree.decode(operation[2]));
      else {
        const [, id, code, text, issues] = operation;
        this.requests.answer(id)?.reject?.(new LiitinError(code, text, issues && { issues }));
      }
    }
    this.observer.update();
  }

  #loseUi(): void {
    this.#secret = undefined;
    this.#channel = new Channel();
    this.#pieces = '';
    this.tree.byId = new Map();
    this.requests.abandon();
    this.subscriptions.renew();
  }

  /** Stops until `start`. Input is kept for then, unless the UI was closed on purpose. */
  #end(error: LiitinError): void {
    const { requests } = this;
    this.error = error;
    if (error.code === 'closed') this.#user = undefined;
    this.#loseUi();
    for (const request of requests.held.keys()) {
      if (request.op !== Op.EDIT && requests.withdraw(request)) request.reject?.(error);
    }
    this.#setStatus('failed');
  }

  /** @returns Whether that is a change. */
  #setStatus(status: ClientStatus): boolean {
    if (status !== 'live') this.#channel.close();
    if (status === this.status) return false;
    this.status = status;
    this.subscriptions.update();
    this.observer.update();
    return true;
  }
}
