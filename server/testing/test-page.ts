import { Client, type ClientStatus, type Token } from '../../shared/client/client.js';
import type { Dial } from '../../shared/client/link.js';
import type { RemoteNode } from '../../shared/client/remote-node.js';
import { dialSocket } from '../../shared/client/socket-link.js';
import type { Tab } from '../../shared/client/tab.js';
import type { AnyContract, ComponentRef } from '../../shared/contract/contract.js';
import type { LiitinError } from '../../shared/values/error.js';
import { notify, type NotificationKind } from '../../shared/extensions/notify.js';
import { UI_NAME } from '../../shared/wire/protocol.js';
import type { App } from '../app.js';
import { dialDirect } from './direct-link.js';
import { TestComponent, type LooseContract } from './test-component.js';
import { Web } from './web.js';

export interface OpenUiOptions {
  /** For the app's `authenticate`. */
  token?: Token;
  /** Request headers, such as a cookie. */
  headers?: Record<string, string>;
  /** For an app in this process: what its `authenticate` gets as `socket`, such as `{ request: { session } }`. */
  socket?: object;
  /** An earlier page, whose tab this one loads in. It gets that tab's persistent values, as after a reload. */
  reloads?: TestPage;
}

/** What the test kit gives for a component inside a value. */
export interface TestReference extends ComponentRef {
  /** Its handle, if the page has it. */
  readonly component: TestComponent | undefined;
}

/** What `ui.notify` was given. */
export interface TestNotification {
  readonly text: string;
  readonly kind: NotificationKind;
}

/** A page with no browser: the same protocol client, with handles in place of elements. */
export class TestPage {
  /** The failures that nothing awaited. A page would have dispatched each as `lt-error`. */
  readonly errors: LiitinError[] = [];
  /** All that `ui.notify` has shown, oldest first. */
  readonly notifications: TestNotification[] = [];
  /** @internal */
  readonly client: Client;

  /** The function that ends each subscription, with its component. */
  readonly #subscriptions = new Map<() => void, RemoteNode>();
  readonly #web: Web;
  #notifier: TestComponent | undefined;
  #ui: RemoteNode | undefined;
  #opening: { resolve(): void; reject(error: LiitinError): void } | undefined;

  /** @internal */
  constructor(dial: Dial, token?: Token, web = new Web(), tab: Tab = { serial: 0 }) {
    const references = { create: createReference, nodeOf: TestComponent.nodeOf };
    this.client = new Client(dial, references, {
      token,
      tab,
      update: () => {
        if (this.client.error) this.#opening?.reject(this.client.error);
        else if (this.status === 'live') this.#opening?.resolve();
        // Not at once: this may be called while the client is being made, or is sending.
        queueMicrotask(() => this.#showNotifications());
      },
      fail: (error) => (this.#opening ? this.#opening.reject(error) : this.#fail(error)),
    });
    this.#web = web.serve(this.client);
    this.client.subscriptions.add(UI_NAME, undefined, { show: (node) => (this.#ui = node), fail() {} });
  }

  /** The UI's own extensions, as of the last `idle()`. */
  get extensions(): TestComponent[] {
    return this.#ui?.extensions.map((extension) => TestComponent.of(extension)) ?? [];
  }

  /** The dialogs of `ui.confirm` and `dialog.show(ui)` that are open, oldest first, as of the last `idle()`. */
  get dialogs(): TestComponent[] {
    return this.#ui?.children.map((child) => TestComponent.of(child)) ?? [];
  }

  get status(): ClientStatus {
    return this.client.status;
  }

  /** @internal */
  async open(): Promise<this> {
    try {
      await new Promise<void>((resolve, reject) => {
        this.#opening = { resolve, reject };
        this.client.start();
      });
      return this;
    } catch (error) {
      this.client.close();
      throw error;
    } finally {
      this.#opening = undefined;
    }
  }

  /**
   * Does what an element with `connect="name"` does. Name a contract's type to have the handle
   * typed: `page.subscribe<typeof counter>('counter')`.
   */
  subscribe<C extends AnyContract = LooseContract>(
    name: string,
    params?: unknown,
  ): Promise<TestComponent<C>> {
    return new Promise((resolve, reject) => {
      const end = this.client.subscriptions.add(name, params, {
        show: (node) => {
          if (!node) return;
          this.#subscriptions.set(end, node);
          resolve(TestComponent.of(node) as unknown as TestComponent<C>);
        },
        // A microtask later, as this may be called before `add` has returned.
        fail: (error) =>
          queueMicrotask(() => {
            if (this.#subscriptions.has(end)) return this.#fail(error);
            end();
            reject(error);
          }),
      });
    });
  }

  /** Does what removing the element does, and waits for the server. */
  unsubscribe(component: TestComponent<AnyContract>): Promise<void> {
    const [end] = [...this.#subscriptions].find(([, node]) => node === TestComponent.nodeOf(component)) ?? [];
    if (end && this.#subscriptions.delete(end)) end();
    return this.idle();
  }

  /** Resolves when the server has answered everything, and what it had changed by then has arrived. */
  idle(): Promise<void> {
    return this.client.idle();
  }

  /** Requests a URL that the server has given, such as a resource's. The app need not listen. */
  fetch(url: string, init?: RequestInit): Promise<Response> {
    return this.#web.fetch(url, init);
  }

  /** Does what closing the tab does, and resolves when the server has freed the UI. */
  async close(): Promise<void> {
    await this.client.close();
    await this.#web.close();
  }

  #showNotifications(): void {
    const notifier = this.extensions.find(({ tag }) => tag === notify.tag);
    if (!notifier || notifier === this.#notifier) return;
    this.#notifier = notifier;
    (notifier as unknown as TestComponent<typeof notify>).registerRpc({
      show: ({ text, kind = 'info' }) => void this.notifications.push({ text, kind }),
      dismiss() {},
    });
  }

  #fail(error: LiitinError): void {
    // A failed connection tells each subscription.
    if (!this.errors.includes(error)) this.errors.push(error);
  }
}

function createReference(find: () => RemoteNode | undefined): TestReference {
  return {
    get tag() {
      return find()?.type.tag ?? '';
    },
    get component() {
      const node = find();
      return node && TestComponent.of(node);
    },
  };
}

/**
 * Opens a UI as a page would: on an app in this process, which need not listen, or over a real socket
 * to an endpoint. Rejects if the server refuses, or cannot be reached.
 *
 * ```ts
 * const page = await openUi(app);
 * const counter = await page.subscribe('counter');
 * await counter.call('add', { step: 1 });
 * assert.equal(counter.state.count, 1);
 * await page.close();
 * ```
 */
export async function openUi(
  target: App | string | URL,
  { token, headers = {}, socket, reloads }: OpenUiOptions = {},
): Promise<TestPage> {
  await reloads?.close();
  const tab = reloads?.client.observer.tab;
  if (typeof target === 'string' || target instanceof URL) {
    const dial = dialSocket(String(target).replace(/\/$/, ''), { extraHeaders: headers });
    return new TestPage(dial, token, new Web(headers), tab).open();
  }
  const lowered = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
  const dial = dialDirect(target, Object.fromEntries(lowered), socket);
  return new TestPage(dial, token, new Web(headers, target), tab).open();
}
