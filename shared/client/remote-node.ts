import type { Wrapping } from '../contract/wrapping.js';
import type { Wire } from '../values/codec.js';
import type { LiitinError } from '../values/error.js';
import * as Op from '../wire/op.js';
import type { Phase, Structure } from '../wire/protocol.js';
import { watchedPromise } from '../values/watched-promise.js';
import { Editor, type EditorClient } from './editor.js';
import type { ClientStatus } from './status.js';
import { unapplied } from './unapplied.js';

export type State = Record<string, unknown> & Structure;

/** A contract, as the server describes it. */
export interface NodeType {
  tag: string;
  members: readonly string[];
  defaults: State;
  wrapping?: Wrapping;
}

/** Something that shows a node: an element, or a handle of the test kit. */
export interface View {
  /** The node's state, drafts or link may have changed. */
  update(): void;
  /** Every view has had its `update` for this message. */
  render?(): void;
  hasFocus?(): boolean;
  /** Runs a call from the server, and returns its result. */
  call(method: string, argument: unknown): unknown;
  /** A failure that no caller awaits. */
  fail(error: LiitinError): void;
}

/** What a node, and whatever shows it, needs of the client. */
export interface NodeClient extends EditorClient {
  readonly tree: {
    readonly byId: Map<number, RemoteNode>;
    encode(value: unknown, subject: string): Wire;
    decode(wire: Wire): unknown;
  };
  /** Takes the failures of a node that has no view. */
  readonly observer: { fail(error: LiitinError): void };
  /** Why the status is `failed`. */
  readonly error: LiitinError | undefined;
  idle(): Promise<void>;
}

/** The browser's copy of a server component. It lasts through a rebuild if the new UI has its match. */
export class RemoteNode {
  /** The keys that the server has set. */
  state: State = {};
  /** Oldest first. */
  views: View[] = [];
  /** Calls from the server that wait for the first view. Each is told whether one came. */
  waiting: ((viewed: boolean) => void)[] = [];
  /** How many subscriptions have it as their root. */
  roots = 0;
  /** The tree's `byId` when this node was last heard of. */
  siblings: Map<number, RemoteNode>;
  editor: Editor | undefined;

  constructor(
    readonly client: NodeClient,
    public id: number,
    public type: NodeType,
  ) {
    this.siblings = client.tree.byId;
  }

  /** Whether it belongs to a UI that was lost. */
  get stale(): boolean {
    return this.siblings !== this.client.tree.byId;
  }

  get status(): ClientStatus {
    const { status } = this.client;
    return status !== 'failed' && this.stale ? 'offline' : status;
  }

  get subject(): string {
    return this.isExtension ? `[${this.type.tag}]` : `<${this.type.tag}>`;
  }

  get isExtension(): boolean {
    return this.type.members[0]![0] === '[';
  }

  get children(): RemoteNode[] {
    return this.#resolve(this.state['#children']);
  }

  get extensions(): RemoteNode[] {
    return this.#resolve(this.state['#extensions']);
  }

  get edits(): Editor {
    return (this.editor ??= new Editor(this.client, this));
  }

  /** The server's value of a key. */
  value(key: string): unknown {
    return (Object.hasOwn(this.state, key) ? this.state : this.type.defaults)[key];
  }

  /** Adds a view that has rendered, and runs the calls that waited for one. */
  addView(view: View): void {
    this.views.push(view);
    this.releaseCalls(true);
  }

  removeView(view: View): void {
    this.views = this.views.filter((other) => other !== view);
  }

  releaseCalls(viewed: boolean): void {
    for (const call of this.waiting.splice(0)) call(viewed);
  }

  update(): void {
    for (const view of this.views) view.update();
  }

  fail(error: LiitinError): void {
    (this.views[0] ?? this.client.observer).fail(error);
  }

  /** Reports an event, if the server listens to it. */
  notify(
    event: string,
    detail: unknown,
    report?: (error: LiitinError) => void,
    progress?: (phase: Phase) => void,
  ): Promise<unknown> | void {
    if (this.state['#on']?.includes(event)) return this.invoke(Op.EVENT, event, detail, report, progress);
  }

  /** Makes a call or reports an event. Withheld edits go first. */
  invoke(
    op: typeof Op.CALL | typeof Op.EVENT,
    name: string,
    argument: unknown,
    report = (error: LiitinError): void => this.fail(error),
    progress?: (phase: Phase) => void,
  ): Promise<unknown> {
    const { client } = this;
    return watchedPromise(report, (resolve, reject) => {
      const rest = [name, client.tree.encode(argument, `${this.subject} ${name}`)];
      if (argument === undefined) rest.pop();
      client.sendDrafts('call');
      client.request({
        op,
        id: ++client.requests.issued,
        node: this,
        rest,
        resolve,
        progress,
        // The user asks for nothing by leaving a field, so nothing is amiss if the field or its UI went first.
        reject: (error) =>
          name === 'blur' &&
          op === Op.EVENT &&
          (error === client.error || /^(refused|outcome-)/.test(error.code))
            ? resolve(undefined)
            : reject(unapplied(error)),
      });
    });
  }

  #resolve(ids: number[] = []): RemoteNode[] {
    return ids.flatMap((id) => this.siblings.get(id) ?? []);
  }
}
