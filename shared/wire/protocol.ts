/** The wire protocol, as types. docs/protocol.md tells it in words, with a sample exchange. */

import type { Wrapping } from '../contract/wrapping.js';
import type { Wire } from '../values/codec.js';
import type * as Op from './op.js';

/** Both sides must speak the same version. It changes when an older peer would misread the wire. */
export const PROTOCOL_VERSION = 1;

/** Room kept in `limits.messageBytes` for what surrounds a message: packet type, event name, numbers. */
export const FRAME_OVERHEAD = 64;

/** The name under which every client subscribes to its UI itself, for the UI's extensions. */
export const UI_NAME = '';

/** Where an app's sockets are, as `socket.json` tells it. */
export interface SocketRoute {
  /** The Socket.IO server's path, relative to the app's. */
  path: string;
  namespace: string;
}

/** That of an app which makes its own Socket.IO server. */
export const OWN_ROUTE: SocketRoute = { path: 'socket.io/', namespace: '/' };

/** What a Socket.IO server says to a page that has the wrong route. */
export const NO_NAMESPACE = 'Invalid namespace';

/** The string in `client.js` in whose place the server writes any other route, to save the page from asking. */
export const ROUTE_BLANK = 'liitin:socket';

/** Opens every link, as Socket.IO's `auth` payload. */
export interface Hello {
  version: number;
  token?: unknown;
  /** The URL at which this client reaches the app, from which resource URLs are made. */
  endpoint?: string;
  /** The secret of the UI to resume. */
  secret?: string;
  /** The number of the last frame that arrived from that UI. */
  received: number;
  /** The id of the last request made before this link. Those up to it are paced, never refused. */
  issued: number;
  /** Random, and the same after a reload. It names the tab's persistent values. */
  tab?: string;
  /** Higher for each link of that tab. The UI with the highest owns those values. */
  serial?: number;
  /** The body of frame 1, if that holds only subscriptions. A new UI answers them with its welcome. */
  first?: ClientOp[];
}

/** Accepts a link. A `secret` other than the hello's means a new UI. */
export interface Welcome {
  secret: string;
  /** The number of the last frame that arrived from this client. */
  received: number;
  /** Opaque, and equal for equal users. */
  user: string;
  messageBytes: number;
}

export type Failure = [code: string, message: string, issues?: readonly string[]];

/** Refuses a link, or ends one. */
export interface Goodbye {
  failure?: Failure;
  /** Whether dialling again may help. */
  retry: boolean;
  /** From a node that shuts down: of the requests that it has not answered, only these had started. */
  running?: number[];
}

/**
 * A numbered message, or a piece of one, with an acknowledgement. Number 0 has no body and only
 * acknowledges. Pieces are strings: parts of the message's JSON, ended by an empty one.
 */
export type Frame = [number: number, received: number, body?: unknown[] | string, wantsAck?: 1];

/** A state key, or the way from a key down into its value. */
export type Path = string | [key: string, ...steps: Wire[]];

/** Whether a handler works, or waits for the user. */
export type Phase = 'busy' | 'waiting';

/** A result for the negative of a request's id is no answer: its value is the handler's new {@link Phase}. */
export type Reply =
  [op: typeof Op.RESULT, id: number, value?: Wire] | [op: typeof Op.ERROR, id: number, ...Failure];

export type Call = [
  op: typeof Op.CALL,
  id: number,
  node: number,
  method: string,
  argument?: Wire,
  wantsResult?: 1,
];

export type Patch =
  | [op: typeof Op.SET, node: number, path: Path, value: Wire]
  | [op: typeof Op.DELETE, node: number, path: Path]
  | [op: typeof Op.SPLICE, node: number, path: Path, start: number, deleteCount: number, items: Wire[]];

export type StateOp =
  | Patch
  | [
      op: typeof Op.TYPE,
      type: number,
      tag: string,
      members: readonly string[],
      defaults: Wire,
      wrapping?: Wrapping,
    ]
  | [op: typeof Op.CREATE, node: number, type: number, state: Wire]
  | [op: typeof Op.DROP, node: number]
  | [op: typeof Op.REVISE, node: number, key: string, revision: number, lastEdit: number];

/** In a message from the server, the state operations come first. */
export type ServerOp = StateOp | Call | Reply;

/**
 * How typing made an edit's text: the revision that the user saw, the lengths of the unchanged start
 * and end, and how much between them was erased.
 */
export type Typing = [revision: number, start: number, end: number, erased: number];

export type ClientOp =
  | Call
  | Reply
  | [op: typeof Op.SUBSCRIBE, id: number, name: string, params?: Wire]
  | [op: typeof Op.UNSUBSCRIBE, id: number]
  | [op: typeof Op.EVENT, id: number, node: number, name: string, detail?: Wire]
  | [op: typeof Op.EDIT, id: number, node: number, key: string, value: Wire, typing?: Typing]
  | [op: typeof Op.PING, id: number];

/** What a node's state holds beside its contract's keys. */
export interface Structure {
  /** The ids of its children, in order. */
  '#children'?: number[];
  '#extensions'?: number[];
  /** The events that have a listener on the server. */
  '#on'?: string[];
  '#key'?: string | number;
  '#slot'?: string;
}
