import type { Output, Schema } from '../../shared/contract/rpc.js';
import type { AnyContract } from '../../shared/contract/contract.js';
import type { NotifyOptions } from '../../shared/extensions/notify.js';
import type { CONTRACT } from './connectable.js';
import type { AnyExtension } from './extension.js';
import { execute } from '../extensions/execute-javascript.js';
import { showNotification } from '../extensions/notify.js';
import { Theme, type ThemeChoice } from '../extensions/theme.js';
import type { Session } from '../session/session.js';
import type { StoredValue } from '../store/stored-value.js';
import { SESSION } from '../tree/brand.js';

/** A component or an extension. */
export interface Exposable {
  readonly [CONTRACT]: AnyContract;
}

/** Makes the component for one element. `signal` aborts when that element goes. */
export type Factory<Params = undefined> = (
  params: Params,
  context: { signal: AbortSignal },
) => Exposable | PromiseLike<Exposable>;

/** The server's side of one open page. */
export class Ui<User = unknown> {
  readonly #session: Session;
  #theme: Theme | undefined;

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
  }

  /** @internal */
  get [SESSION](): Session {
    return this.#session;
  }

  /** What `authenticate` returned for the page's latest link. */
  get user(): User {
    return this.#session.user as User;
  }

  /** Aborts when the UI ends: the place to stop its timers and subscriptions. */
  get abortSignal(): AbortSignal {
    return this.#session.abortSignal;
  }

  /** The whole page's theme: `'birch'`, or `{ name: 'aurora', scheme: 'dark', accent: 'teal' }`, or one of your own. */
  get theme(): ThemeChoice | undefined {
    return this.#theme?.theme;
  }

  set theme(choice: ThemeChoice | undefined) {
    if (choice === undefined) this.#theme = void this.#theme?.remove();
    else if (this.#theme) this.#theme.theme = choice;
    else this.#theme = new Theme(choice).extend(this);
  }

  /** The extensions that it has now, in a new array. */
  get extensions(): AnyExtension[] {
    return this.#session.exposures.root.extensions.map(({ component }) => component as AnyExtension);
  }

  /** Lets elements show `component` by `connect="name"`, and attaches it. */
  expose<T extends Exposable>(name: string, component: T): T;
  /** Gives each element with `connect="name"` a component of its own, detached when the element goes. */
  expose(name: string, factory: Factory): void;
  /** The same, made from the element's `params`, which must pass the schema. */
  expose<S extends Schema>(name: string, params: S, factory: Factory<Output<S>>): void;
  expose(name: string, first: unknown, factory?: unknown): unknown {
    return this.#session.exposures.expose(name, first, factory);
  }

  /**
   * A value of this tab and this user, which survives a reload and a lost UI. Resolves when it is loaded.
   *
   * @param initial What it is until something is stored.
   */
  persistent<T>(name: string, initial: T): Promise<StoredValue<T>> {
    return this.#session.values.load(name, initial);
  }

  /**
   * Runs an expression or the body of a function in the page, and gives its result. The arguments travel
   * as data, and are `$0`, `$1` and so on. A last resort: the page's policy must allow `'unsafe-eval'`.
   */
  executeJavaScript(source: string, ...args: unknown[]): Promise<unknown> {
    return execute(this, source, args);
  }

  /** Shows a short message over the page, and returns a function that takes it away. */
  notify(text: string, options?: NotifyOptions): () => void {
    return showNotification(this.#session, text, options);
  }

  /** Ends the UI, as for a logout. Its page is told so, and does not reconnect by itself. */
  close(): void {
    this.#session.close();
  }
}
