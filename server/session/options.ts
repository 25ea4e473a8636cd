import type { IncomingHttpHeaders } from 'node:http';
import type { ServerOptions, Socket } from 'socket.io';
import { processBudget } from '../base/budget.js';
import { UsageError } from '../base/errors.js';
import { refuseUnknown } from '../base/validation.js';
import type { Ui } from '../model/ui.js';
import { Store } from '../store/store.js';

export interface Limits {
  /** The largest message that a browser may send. Default: 1 MiB. */
  messageBytes: number;
  /** How deeply a value from a browser may nest. Default: 64. */
  depth: number;
  /** The values and keys in one value from a browser. An object or an array counts as four. Default: 120,000. */
  values: number;
  /** What a handshake may take of the memory, with its token. Default: 512 KiB. */
  helloBytes: number;
  /** What one page may make the server hold. Default: 64 MiB, and at most a quarter of `totalBytes`. */
  uiBytes: number;
  /** What all pages together may make this process hold. Default: 40% of the heap limit. */
  totalBytes: number;
  /** Calls and events a second for one UI, which is also the largest burst. Default: 1,000. */
  callsPerSecond: number;
  /** Subscriptions of one UI. Default: 20,000. */
  subscriptions: number;
  /** UIs in this process, disconnected ones included. Default: 50,000. */
  uis: number;
  /** What may wait for one UI's browser. Default: 8 MiB. */
  backlogBytes: number;
  /** How long a disconnected UI is kept. Default: 5 minutes. */
  graceMs: number;
  /** How long a tab's persistent values are kept, at least, after its last UI. Default: 24 hours. */
  persistentMs: number;
}

export interface Credentials {
  /** What the page gave to `connect({ token })`. */
  token: string | undefined;
  /** The headers of the request that opened the link. */
  headers: IncomingHttpHeaders;
}

/** What `authenticate` is given. */
export interface Handshake extends Credentials {
  /** The page's Socket.IO socket. What middleware has added to the request is on `socket.request`. */
  socket: Socket;
}

export interface AppOptions<User = unknown> {
  /** Builds the UI of one open page, and exposes its components by name. */
  ui(ui: Ui<User>): unknown;
  /** The URL path under which Liitin serves all that it serves. Default: `/liitin`. */
  path?: string;
  /** Origins beside the server's own whose pages may connect, such as `https://example.com`. */
  origins?: readonly string[];
  /** Runs on every connect and resume. Its result is `ui.user`; a throw refuses. */
  authenticate?(handshake: Handshake): User | PromiseLike<User>;
  limits?: Partial<Limits>;
  /** Options for the Socket.IO server that Liitin makes, such as `pingInterval`. */
  socket?: Partial<Omit<ServerOptions, 'path' | 'parser' | 'serveClient'>>;
  /** Where shared and persistent values are kept. Default: this process's memory. */
  store?: Store;
  /** Where the other nodes reach this one, such as `http://10.0.0.5:3000`. Default: where it listens. */
  nodeUrl?: string;
  /** Hears of each unexpected exception and ignored rejection. By default they are logged. */
  onError?(error: unknown, context: { ui: Ui<User> | undefined }): void;
  /** A folder of pages to serve from `/`. */
  static?: string | URL;
  /** A folder that holds a built `client.js` and its chunks, to serve in place of the default. */
  bundle?: string | URL;
  /** Serves the inspector, and sends unexpected exceptions with their stacks to the browser. Never in production. */
  debug?: boolean;
}

/** The options, checked and with their defaults. */
export interface Settings extends AppOptions {
  path: string;
  origins: readonly string[];
  limits: Limits;
}

const defaultLimits: Limits = {
  messageBytes: 1024 * 1024,
  depth: 64,
  values: 120_000,
  helloBytes: 512 * 1024,
  uiBytes: 64 * 1024 * 1024,
  totalBytes: processBudget.limit,
  callsPerSecond: 1000,
  subscriptions: 20_000,
  uis: 50_000,
  backlogBytes: 8 * 1024 * 1024,
  graceMs: 5 * 60_000,
  persistentMs: 24 * 60 * 60_000,
};

const optionNames = [
  'ui',
  'path',
  'origins',
  'authenticate',
  'limits',
  'socket',
  'store',
  'nodeUrl',
  'onError',
  'static',
  'bundle',
  'debug',
];

export function resolveOptions(options: AppOptions): Settings {
  if (typeof options?.ui !== 'function') refuse('ui is missing. Pass createApp({ ui(ui) { … } })');
  // A misspelt "authenticate" would leave the app open.
  refuseUnknown(options, optionNames, 'an option', refuse);
  const { path = '/liitin', origins = [], store, nodeUrl, socket = {} } = options;
  if (!/^(\/[\w.~-]+)+\/?$/.test(path))
    refuse(`path "${path}" is no URL path below the root. Write it like "/liitin"`);
  if (!Array.isArray(origins)) refuse('origins must be an array, like ["https://example.com"]');
  if (store !== undefined && !(store instanceof Store))
    refuse('store is no store. Pass what redisStore() or memoryStore() returns');
  if (nodeUrl !== undefined && !(URL.canParse(nodeUrl) && /^https?:\/\/[^/?#]+\/?$/.test(nodeUrl)))
    refuse(`nodeUrl "${nodeUrl}" is no origin. Write it like "http://10.0.0.5:3000"`);
  if (typeof socket !== 'object' || !socket)
    refuse('socket must hold options, like { pingInterval: 10_000 }');
  for (const name of ['path', 'parser'].filter((name) => name in socket))
    refuse(
      `socket.${name} would hide the server from its pages. Make your own, and pass app.attach(server, { io })`,
    );
  return {
    ...options,
    path: path.replace(/\/$/, ''),
    origins: origins.map(toOrigin),
    limits: resolveLimits(options.limits ?? {}),
  };
}

function resolveLimits(given: Partial<Limits>): Limits {
  const limits = { ...defaultLimits };
  refuseUnknown(given, Object.keys(limits), 'a limit', refuse);
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const { [name]: value = limits[name] } = given;
    const least = name === 'graceMs' ? 0 : 1;
    if (typeof value !== 'number' || !(value >= least))
      refuse(`limits.${name} is ${value}. Give a number of ${least} or more`);
    limits[name] = value;
  }
  // Whoever allows larger messages means them to be taken.
  const scale = Math.max(1, limits.messageBytes / defaultLimits.messageBytes);
  limits.values = given.values ?? Math.floor(limits.values * scale);
  limits.uiBytes = given.uiBytes ?? Math.floor(Math.min(limits.uiBytes, limits.totalBytes / 4) * scale);
  return limits;
}

function toOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.host || url.host.includes('*') || url.pathname.length > 1) {
    refuse(
      `"${text}" in origins is no origin. List each in full and with no path, like "https://example.com"`,
    );
  }
  return `${url.protocol}//${url.host}`;
}

function refuse(problem: string): never {
  throw new UsageError(`createApp: ${problem}.`);
}
