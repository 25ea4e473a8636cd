import { randomBytes } from 'node:crypto';
import { decode, type Wire } from '../../shared/values/codec.js';
import { LiitinError } from '../../shared/values/error.js';
import * as Op from '../../shared/wire/op.js';
import type { ClientOp, Goodbye, Hello } from '../../shared/wire/protocol.js';
import { guardedController } from '../base/abort.js';
import type { Budgets } from '../base/budget.js';
import { isDeliberate, toFailure } from '../base/errors.js';
import { isPromiseLike } from '../base/validation.js';
import { delayOf } from '../base/waiting.js';
import { callsOf } from '../model/client-calls.js';
import type { AssetKind, ExpectedFile, FileTerms } from '../model/files.js';
import type { ComponentHost } from '../model/host.js';
import { resourcesOf, type Resource } from '../model/resource.js';
import { Ui, type UiHost, type UiServices } from '../model/ui.js';
import type { Storage } from '../store/storage.js';
import { TabValues } from '../store/tab-values.js';
import type { ComponentNode } from '../tree/component-node.js';
import { dispatch } from './dispatch.js';
import type { Circumstance } from './edit-history.js';
import { Exposures } from './exposures.js';
import { faultEvent, summaryOf } from './fault.js';
import { Gestures } from './gestures.js';
import { Handover } from './handover.js';
import { Inbox } from './inbox.js';
import { Intake } from './intake.js';
import { Ledger } from './ledger.js';
import type { Link } from './link.js';
import { Mirror } from './mirror.js';
import type { Limits, Settings } from './options.js';
import { Outbox } from './outbox.js';
import { OutgoingCalls } from './outgoing-calls.js';
import { isFrame, MALFORMED, refuseStandIn, screen } from './screening.js';
import { Turn } from './turn.js';
import { uiServices } from './ui-services.js';

export const CLOSED: Goodbye = {
  failure: ['closed', 'The server has closed this UI. Call connect() to open another.'],
  retry: false,
};

/** What serves an app's files and takes its uploads. */
export interface AppFiles {
  declare(path: string, kind: AssetKind): string;
  expect(session: Session, node: ComponentNode, terms: FileTerms): ExpectedFile;
}

/** What a UI needs of its app. */
export interface SessionApp {
  /** Tells this node from the others. */
  readonly id: string;
  readonly settings: Settings;
  readonly budgets: Budgets;
  readonly storage: Storage;
  readonly files: AppFiles;
  readonly counters: { calls: number; errors: number };
  readonly sessions: Map<string, Session>;
  readonly resources: Map<string, Resource>;
  components: number;
  announceClosed(secret: string): void;
  report(error: unknown, ui: Ui): void;
}

/** The life of one UI, from its page's first link to its end. {@link Ui} is its public face. */
export class Session implements UiHost, ComponentHost {
  readonly secret = randomBytes(24).toString('base64url');
  readonly ui: Ui = new Ui(this);
  readonly mirror: Mirror = new Mirror(this);
  readonly outbox: Outbox = new Outbox(this);
  readonly calls: OutgoingCalls = new OutgoingCalls(this);
  readonly exposures: Exposures = new Exposures(this);
  readonly handover: Handover = new Handover(this);
  readonly gestures: Gestures = new Gestures(this);
  readonly turn: Turn = new Turn();
  readonly inbox: Inbox;
  readonly ledger: Ledger;
  readonly limits: Limits;
  /** Its page's tab, and the serial of the latest link. A client that names no tab has one for this UI alone. */
  readonly tab: { readonly id: string; serial: number };
  user: unknown;
  /** Where its page reaches the app. */
  endpoint: string | undefined;
  /** What its page is told if `ui()` threw. */
  failure: LiitinError | undefined;
  ended = false;

  readonly #intake = new Intake(this);
  #values: TabValues | undefined;
  #link: Link | undefined;
  #heard = false;
  #grace: NodeJS.Timeout | undefined;
  #abort: AbortController | undefined;
  #inHandler = false;
  #handlers = 0;
  /** How many handlers, listeners and factories are running, and the pings that wait for them. */
  #work = 0;
  #pings: number[] = [];

  /** @param identity Equal for equal users. */
  constructor(
    readonly app: SessionApp,
    readonly identity: string,
    tab: string | undefined,
  ) {
    this.tab = { id: tab ?? this.secret, serial: 0 };
    this.limits = app.settings.limits;
    this.inbox = new Inbox(this.limits, this);
    this.ledger = new Ledger(this.limits, app.budgets.total);
  }

  get abortSignal(): AbortSignal {
    this.#abort ??= guardedController(() => (error) => this.report(error));
    if (this.ended) this.#abort.abort();
    return this.#abort.signal;
  }

  get values(): TabValues {
    return (this.#values ??= new TabValues(this.app.storage, this));
  }

  get root(): ComponentNode {
    return this.exposures.root;
  }

  get services(): UiServices {
    return uiServices;
  }

  get path(): string {
    return this.app.settings.path;
  }

  get circumstance(): Circumstance {
    return this.#inHandler ? 'in-handler' : this.#handlers ? 'handler-pending' : 'none';
  }

  /** Takes its first link. */
  start(link: Link, hello: Hello): void {
    const { first } = hello;
    if (first) this.outbox.channel.receive([1, 0, first]);
    this.connect(link, hello);
    this.#build();
    this.#intake.take(first ?? []);
  }

  /** Takes a new link, in place of any other. */
  connect(link: Link, hello: Hello): void {
    const { channel } = this.outbox;
    const previous = this.#link;
    this.#link = link;
    previous?.end();
    clearTimeout(this.#grace);
    this.inbox.replayUpTo = hello.issued;
    this.tab.serial = Math.max(this.tab.serial, hello.serial ?? 0);
    this.#values?.refresh();
    const { secret, identity: user } = this;
    // JSON has no Infinity.
    const messageBytes = Math.min(this.limits.messageBytes, Number.MAX_SAFE_INTEGER);
    link.welcome({ secret, received: channel.received, user, messageBytes });
    channel.open((frame) => link.write(frame), hello.secret === secret ? hello.received : 0);
    this.outbox.schedule();
  }

  disconnect(link: Link, forGood: boolean): void {
    if (link !== this.#link) return;
    // A page that has never spoken may not have got the secret, and has nothing here to lose.
    if (forGood || !this.#heard) return this.end();
    this.#link = undefined;
    this.outbox.channel.close();
    if (!this.ended) this.#grace = setTimeout(() => this.end(), delayOf(this.limits.graceMs)).unref();
  }

  receive(link: Link, frame: unknown[]): void {
    if (link !== this.#link || this.ended) return;
    if (!isFrame(frame)) return this.end(MALFORMED);
    const { channel } = this.outbox;
    const body = channel.receive(frame);
    this.#heard = true;
    if (body === false) return link.end();
    if (frame[0]) channel.owesAck = true;
    this.outbox.schedule();
    if (body) this.#intake.take(body as ClientOp[]);
  }

  run(operation: ClientOp): void {
    if (this.ended) return;
    this.ledger.ran(operation);
    switch (operation[0]) {
      case Op.SUBSCRIBE:
        return this.exposures.subscribe(operation[1], operation[2], operation[3]);
      case Op.UNSUBSCRIBE:
        return this.exposures.unsubscribe(operation[1]);
      case Op.RESULT:
      case Op.ERROR:
        return this.calls.answer(operation);
      case Op.PING:
        if (!this.#work || this.#pings.length >= this.limits.callsPerSecond)
          return this.outbox.result(operation[1]);
        return void this.#pings.push(operation[1]);
      default:
        return dispatch(this, operation);
    }
  }

  /** Turns a value from the page into one for the application, or throws. */
  read(wire: Wire | undefined, subject: string): unknown {
    refuseStandIn(wire, this.limits.values, subject);
    if (!screen(wire, this.limits.depth, subject)) return wire;
    return decode(wire, (id) => {
      const node = this.mirror.byId.get(id);
      if (node?.host === this && !node.is('hidden')) return node.component;
      throw new LiitinError(
        'refused',
        `${subject}: it refers to a component that is not shown on this page.`,
      );
    });
  }

  /** Answers a request with an error. */
  refuse(id: number, error: unknown, subject = ''): void {
    this.outbox.error(id, this.#toPublic(error, subject));
  }

  report(error: unknown): void {
    if (this.app.settings.debug) this.#link?.write(faultEvent(error));
    this.app.report(error, this.ui);
  }

  inHandler<T>(run: () => T): T {
    this.#inHandler = true;
    try {
      return run();
    } finally {
      this.#inHandler = false;
    }
  }

  /** Notes that the page waits for something. @returns A function to call when it no longer does. */
  beginWork(): () => void {
    let running = true;
    this.#work++;
    return () => {
      if (running && --this.#work === 0) for (const id of this.#pings.splice(0)) this.outbox.result(id);
      running = false;
    };
  }

  /** As `beginWork`, for the handler of a call or an event. */
  readonly beginHandler = (): (() => void) => {
    const done = this.beginWork();
    this.#handlers++;
    return () => {
      this.#handlers--;
      done();
    };
  };

  adopt(node: ComponentNode): void {
    node.host = this;
    if (this.#counts(node)) this.app.components++;
    this.ledger.count(1);
    this.mirror.attached(node);
    for (const resource of resourcesOf(node)) this.app.resources.set(resource.key, resource);
    for (const call of callsOf(node) ?? []) this.calls.add(call);
  }

  disown(node: ComponentNode): void {
    this.calls.cancel(node);
    for (const { key } of resourcesOf(node)) this.app.resources.delete(key);
    this.mirror.detached(node);
    this.ledger.count(-1);
    if (this.#counts(node)) this.app.components--;
    node.host = undefined;
  }

  declareAsset(path: string, kind: AssetKind): string {
    return this.app.files.declare(path, kind);
  }

  expectFile(node: ComponentNode, terms: FileTerms): ExpectedFile {
    return this.app.files.expect(this, node, terms);
  }

  /** Ends the UI on purpose. What has changed so far is sent first, and so is the reply to a handler that does this. */
  close(): void {
    if (this.ended) return;
    this.outbox.flush();
    this.#dispose();
    this.app.announceClosed(this.secret);
    setImmediate(() => {
      this.outbox.flush();
      this.#hangUp(CLOSED);
    });
  }

  /** Ends the UI now. Unless the goodbye says otherwise, a page that is still open gets a rebuilt one. */
  end(goodbye?: Goodbye): void {
    this.#dispose();
    this.#hangUp(goodbye);
  }

  /** Runs the app's `ui()`. The page's requests wait until that has finished. */
  #build(): void {
    const fail = (error: unknown): void => {
      this.failure = this.#toPublic(error, 'ui()');
      // The page keeps what it shows and what was typed, and gets its UI when the store is back.
      if (this.failure.code === 'store-unavailable')
        return this.end({ failure: toFailure(this.failure), retry: true });
      this.exposures.clear();
      this.#abort?.abort();
    };
    try {
      const outcome = this.app.settings.ui(this.ui);
      if (!isPromiseLike(outcome)) return;
      this.inbox.pause();
      void Promise.resolve(outcome)
        .catch(fail)
        .then(() => this.inbox.resume());
    } catch (error) {
      fail(error);
    }
  }

  #counts({ component, contract }: ComponentNode): boolean {
    return component !== this.ui && !contract.attribute;
  }

  #dispose(): void {
    if (this.ended) return;
    this.ended = true;
    this.app.sessions.delete(this.secret);
    clearTimeout(this.#grace);
    this.inbox.stop();
    this.#values?.release();
    this.exposures.clear();
    this.#abort?.abort();
    this.ledger.close();
  }

  #hangUp(goodbye: Goodbye | undefined): void {
    const link = this.#link;
    this.#link = undefined;
    this.outbox.close();
    link?.end(goodbye);
  }

  /** What the page may be told of an error. An unexpected one goes to `onError`, and its text stays here. */
  #toPublic(error: unknown, subject: string): LiitinError {
    if (isDeliberate(error)) return error;
    this.report(error);
    const cause = this.app.settings.debug
      ? summaryOf(error)
      : "The cause is in the server's log, or went to its onError.";
    return new LiitinError('handler-failed', `${subject} failed on the server. ${cause}`);
  }
}
