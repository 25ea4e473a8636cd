import { createHash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { inspect } from 'node:util';
import type { Socket } from 'socket.io';
import { PROTOCOL_VERSION, type Failure, type Hello } from '../../shared/wire/protocol.js';
import { Budgets, COST, Holding } from '../base/budget.js';
import { isDeliberate, UsageError } from '../base/errors.js';
import { delayOf } from '../base/waiting.js';
import { Directory } from '../cluster/directory.js';
import { newNodeId } from '../cluster/token.js';
import type { Resource } from '../model/resource.js';
import type { Ui } from '../model/ui.js';
import { Storage } from '../store/storage.js';
import type { Topic } from '../store/topics.js';
import { LinkAccount } from './link-account.js';
import type { Link, LinkListener } from './link.js';
import type { Settings } from './options.js';
import { isHello } from './screening.js';
import { CLOSED, Session, type AppFiles, type SessionApp } from './session.js';

/** A test's page that is linked within the process has no socket, unless it was given a stand-in. */
const NO_SOCKET = new Proxy({} as Socket, {
  get(_, key) {
    if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
    throw new UsageError(
      `authenticate read socket.${key}, but openUi(app) has no socket. Pass openUi(app, { socket }), or an endpoint.`,
    );
  },
});

/** One app's UIs, and the door to them: each link is authenticated, and resumes its UI or gets a new one. */
export class Gateway implements SessionApp {
  /** Tells this node from the others. */
  readonly id = newNodeId();
  readonly budgets: Budgets;
  readonly storage: Storage;
  readonly directory: Directory;
  readonly counters = { calls: 0, errors: 0, bytesReceived: 0, bytesSent: 0 };
  /** By secret. */
  readonly sessions = new Map<string, Session>();
  /** Those of attached components, by key. */
  readonly resources = new Map<string, Resource>();
  components = 0;
  closed = false;

  /** Those of the UIs that `ui.close()` ended within the last `graceMs`, on any node. */
  readonly #closedSecrets = new Set<string>();
  readonly #closings: Topic<string>;

  constructor(
    readonly settings: Settings,
    readonly files: AppFiles,
  ) {
    this.budgets = new Budgets(settings.limits.totalBytes);
    this.storage = new Storage(
      settings.store,
      this.budgets.store,
      (error) => this.report(error),
      () => void this.directory.renew(),
    );
    this.directory = new Directory(this.id, this.storage.connection, settings.nodeUrl);
    // No topic of the application's has this name.
    this.#closings = this.storage.topics.named('', 'ui.close()');
    this.#closings.subscribe((secret) => this.#noteClosed(secret));
  }

  /** A page that is offline now must not take its closed UI for a lost one, and have it rebuilt. */
  announceClosed(secret: string): void {
    this.#noteClosed(secret);
    // While the store is down, only this node knows.
    this.#closings.publish(secret).catch(() => {});
  }

  accept(link: Link, hello: Partial<Hello>, headers: IncomingHttpHeaders, socket = NO_SOCKET): LinkListener {
    let session: Session | undefined;
    let open = true;
    const account = new LinkAccount(hello, this.budgets, this.settings.limits);
    const refuse = (failure: Failure, retry = false): void => link.end({ failure, retry });

    const admit = (user: unknown, valid: Hello): void => {
      if (!open) return;
      if (this.closed) return link.end();
      if (this.#closedSecrets.has(valid.secret ?? '')) return link.end(CLOSED);
      const identity = identify(user);
      const known = this.sessions.get(valid.secret ?? '');
      // Another user with the right secret gets a UI of their own, and the owner's is left as it is.
      const resumed = known?.identity === identity;
      const { uis } = this.settings.limits;
      if (!resumed && this.sessions.size >= uis) {
        return refuse(
          [
            'rate-limited',
            `The server has all the UIs that limits.uis, ${uis}, allows. It will be tried again.`,
          ],
          true,
        );
      }
      const noRoom = account.admit(resumed);
      if (noRoom) return link.end(noRoom);
      session = resumed ? known : new Session(this, identity, valid.tab);
      session.user = user;
      session.endpoint = toEndpoint(valid.endpoint);
      this.sessions.set(session.secret, session);
      if (resumed) session.connect(link, valid);
      else session.start(link, valid);
    };

    const noRoom = account.knock();
    let decided = Promise.resolve();
    if (noRoom) link.end(noRoom);
    else if (hello.version !== PROTOCOL_VERSION) {
      const theirs = typeof hello.version === 'number' ? hello.version : 'none';
      refuse([
        'version-mismatch',
        `The page speaks protocol version ${theirs}, and the server ${PROTOCOL_VERSION}. Reload the page.`,
      ]);
    } else if (!isHello(hello)) {
      refuse(['invalid-argument', 'The handshake is malformed. A token must be a string.']);
    } else {
      const authenticate = async (): Promise<unknown> =>
        this.settings.authenticate?.({
          token: (hello.token ?? undefined) as string | undefined,
          headers,
          socket,
        });
      decided = authenticate()
        .then((user) => admit(user, hello))
        .catch((error: unknown) => {
          if (!isDeliberate(error)) this.report(error);
          refuse([
            'unauthorized',
            isDeliberate(error)
              ? error.message
              : 'The server refused this page. Sign in, and call connect() again.',
          ]);
        });
    }
    void decided.then(() => session ?? account.release());

    return {
      frame: (frame) => session?.receive(link, frame),
      closed(forGood) {
        open = false;
        if (session) account.release();
        session?.disconnect(link, forGood);
      },
    };
  }

  report(error: unknown, ui?: Ui): void {
    const { onError } = this.settings;
    if (!onError) return console.error(error);
    // An onError that fails, at once or later, must not take the process with it.
    new Promise((resolve) => resolve(onError(error, { ui }))).catch((failure: unknown) =>
      console.error(error, failure),
    );
  }

  /** Admits nobody more, and hands each page over when its work is done or `deadline` has come. */
  async drain(deadline: Promise<void>): Promise<void> {
    this.closed = true;
    await Promise.all([...this.sessions.values()].map(({ handover }) => handover.complete(deadline)));
  }

  #noteClosed(secret: string): void {
    if (this.#closedSecrets.has(secret)) return;
    this.#closedSecrets.add(secret);
    const note = new Holding(this.budgets.total).set(2 * COST.record);
    const forget = (): void => {
      this.#closedSecrets.delete(secret);
      note.release();
    };
    setTimeout(forget, delayOf(this.settings.limits.graceMs)).unref();
  }
}

/** Users are the same if their `id` is, or else their `sub`, or else all of them. A renewed token then still resumes. */
function identify(user: unknown): string {
  if (user === undefined) return '';
  const { id, sub } = ((typeof user === 'object' && user) || {}) as { id?: unknown; sub?: unknown };
  const who = id ?? sub ?? user;
  const whole = { depth: null, sorted: true, maxArrayLength: null, maxStringLength: null };
  // Persistent values are stored under this, and what `inspect` writes may differ between versions of Node.js.
  const text = typeof who === 'string' || typeof who === 'number' ? JSON.stringify(who) : inspect(who, whole);
  return createHash('sha256').update(text).digest('base64url');
}

/** It ends up in URLs that the same page is given, so it must be a plain web address. */
function toEndpoint(text: string | undefined): string | undefined {
  const url = text && text.length < 2048 && URL.canParse(text) ? new URL(text) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url.origin + url.pathname : undefined;
}
