import type { Wire } from '../values/codec.js';
import { commonEnds } from '../values/common-ends.js';
import { LiitinError } from '../values/error.js';
import * as Op from '../wire/op.js';
import type { Typing } from '../wire/protocol.js';
import { Draft, keepsText } from './draft.js';
import type { Addressee, Outbox, Request } from './requests.js';
import type { ClientStatus } from './status.js';
import { unapplied } from './unapplied.js';

export interface EditOptions {
  /** Keep the edit in the browser until the next call or event, or an edit of this key that is not deferred. */
  defer?: boolean;
  /** The value continues the text before it, as typing does. */
  typed?: boolean;
}

/** What an editor needs of the client. */
export interface EditorClient extends Outbox {
  readonly status: ClientStatus;
  readonly tree: { encode(value: unknown, subject: string): Wire };
  /** Those that may have a draft which has not been sent. */
  readonly editors: Set<Editor>;
  sendDrafts(occasion: 'call' | 'link'): void;
}

interface Witness {
  fail(error: LiitinError): void;
}

/** What an editor needs of its node. */
interface EditedNode extends Addressee, Witness {
  readonly views: readonly Witness[];
  /** The server's value of a key. */
  value(key: string): unknown;
  update(): void;
}

/** Reconciles the user's edits to one node with the server's values. Typing wins here. */
export class Editor {
  readonly drafts = new Map<string, Draft>();

  readonly #client: EditorClient;
  readonly #node: EditedNode;
  readonly #revisions = new Map<string, number>();
  #composing = false;
  /** The view that took the input. A refusal may come after it has gone, as the reason why it went. */
  #view: Witness | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(client: EditorClient, node: EditedNode) {
    this.#client = client;
    this.#node = node;
  }

  /** The draft that the element must show for a key, if it is not to show the server's value. */
  shown(key: string): Draft | undefined {
    const draft = this.drafts.get(key);
    return draft && (draft.ahead || this.#composing) ? draft : undefined;
  }

  /** Starts or ends a composition, during which none of `keys` takes a value from the server. */
  compose(composing: boolean, keys: readonly string[]): void {
    if (composing) for (const key of keys) this.#begin(key);
    this.#composing = composing;
    this.#node.update();
  }

  /** Takes the user's new value. If the server refuses it, the node's view hears of that. */
  edit(key: string, value: unknown, { defer, typed = false }: EditOptions = {}): void {
    // What cannot travel throws here, where the caller sees it.
    this.#client.tree.encode(value, `${this.#node.subject} ${key}`);
    const draft = this.#begin(key);
    // Input on top of a value that the server has replaced cannot wait: only the server can join the two.
    const waitsFor = defer && draft.revision === (this.#revisions.get(key) ?? 0) ? 'call' : 'link';
    // A blur or Enter hands in the same value again, and does not change how it was made.
    if (value !== draft.value) draft.typed = typed;
    Object.assign(draft, { value, waitsFor, error: undefined });
    this.#view = this.#node.views[0];
    // Last in line, behind any text that waits for a pause in typing.
    this.#client.editors.delete(this);
    this.#client.editors.add(this);
    if (waitsFor === 'link') this.#flush();
    this.#node.update();
  }

  /** Lets deferred edits go: at once, or when there has been no other for `ms`. One that came too fast goes again. */
  release(ms?: number): void {
    for (const [key, draft] of this.drafts) {
      if (draft.error?.code === 'rate-limited') this.edit(key, draft.value);
      draft.waitsFor &&= 'link';
    }
    clearTimeout(this.#pause);
    if (ms) this.#pause = setTimeout(this.#flush, ms);
    else this.#flush();
  }

  /** Sends the drafts that have waited for `occasion`. A call takes all of them along. */
  send(occasion: 'call' | 'link'): void {
    for (const [key, draft] of this.drafts) {
      if (!draft.waitsFor || (occasion === 'link' && draft.waitsFor === 'call')) continue;
      draft.waitsFor = undefined;
      this.#client.request(this.#editRequest(key, draft, draft.value, typingOf(draft)));
      draft.base = draft.value;
    }
  }

  /** The server has set a key on purpose, not in answer to an edit. `lastEdit` is the last it had seen. */
  revise(key: string, revision: number, lastEdit: number): void {
    this.#revisions.set(key, revision);
    const draft = this.drafts.get(key);
    if (!draft) return;
    for (const request of draft.pending) if (request.id <= lastEdit) draft.pending.delete(request);
    // Input made while a call is under way is newer than that call's effect, so the server must see it.
    this.send(this.#composing || this.#client.requests.oldest ? 'call' : 'link');
    if (draft.pending.size || this.#composing) draft.beneath = this.#node.value(key);
    else this.drafts.delete(key);
  }

  /**
   * After a rebuild, sends each draft again where the same value lies beneath it, and hands each
   * other one to the page.
   *
   * @param before The node's state in the lost UI.
   * @param found Whether the new UI has this node.
   * @returns Whether all input has found its place.
   */
  restore(before: Record<string, unknown>, found: boolean): boolean {
    const node = this.#node;
    const json = (value: unknown): string => JSON.stringify(this.#client.tree.encode(value, ''));
    let complete = true;
    for (const [key, draft] of this.drafts) {
      if (!draft.ahead) draft.value = before[key];
      const sent = [before[key], ...draft.abandoned.splice(0)];
      const now = json(node.value(key));
      // An app that stores each edit gives one of the user's own values back: that is the same field too.
      if (found && [draft.beneath, ...sent].map(json).includes(now)) {
        if (json(sent.at(-1)) !== now) this.#client.send(this.#editRequest(key, draft, sent.at(-1)));
        // The new UI must refuse it too, to know that the field shows other text than it has.
        if (draft.error) this.#client.send(this.#editRequest(key, draft, draft.value));
        continue;
      }
      this.drafts.delete(key);
      for (const request of draft.pending) this.#client.requests.withdraw(request);
      if (json(draft.value) === json(draft.beneath)) continue;
      complete = false;
      node.fail(lostEdit(node.subject, key, draft.value));
    }
    return complete;
  }

  /** With no link a draft just grows, and leaves as one edit. */
  readonly #flush = (): void => {
    if (this.#client.status === 'live') this.#client.sendDrafts('link');
  };

  #begin(key: string): Draft {
    let draft = this.shown(key);
    if (!draft) {
      const value = this.#node.value(key);
      draft = this.drafts.get(key) ?? new Draft(value);
      Object.assign(draft, { value, base: value, revision: this.#revisions.get(key) ?? 0 });
      this.drafts.set(key, draft);
    }
    return draft;
  }

  #editRequest(key: string, draft: Draft, value: unknown, typing?: Typing): Request {
    const node = this.#node;
    const settle = (): void => {
      draft.pending.delete(request);
      node.update();
    };
    const request: Request = {
      op: Op.EDIT,
      id: ++this.#client.requests.issued,
      node,
      rest: [key, this.#client.tree.encode(value, key), ...(typing ? [typing] : [])],
      resolve: settle,
      reject: ({ code, message, issues }) => {
        const error = unapplied(new LiitinError(code, message, { issues, value }));
        if (keepsText(value, code) && draft.value === value) draft.error = error;
        (node.views[0] ?? this.#view ?? node).fail(error);
        settle();
      },
      abandon() {
        draft.abandoned.push(value);
        draft.pending.delete(request);
      },
    };
    draft.pending.add(request);
    return request;
  }
}

function typingOf({ typed, base, value, revision }: Draft): Typing | undefined {
  if (!typed || typeof base !== 'string' || typeof value !== 'string') return undefined;
  const [start, end] = commonEnds(base, value);
  return [revision, start, end, base.length - start - end];
}

/** The error that hands the page input which has no place on the server. */
export function lostEdit(subject: string, key: string, value: unknown): LiitinError {
  const message = `${subject} ${key}: the field that took this input is gone, or has another value. The input is in this error's "value".`;
  return unapplied(new LiitinError('lost-edit', message, { value }));
}
