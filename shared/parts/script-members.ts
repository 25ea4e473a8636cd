/** What the contracts of the JavaScript component and the JavaScript extension have in common. */

import * as v from '../contract/schemas.js';
import { prop } from '../contract/prop.js';

/** A file for the browser. The `url` of one that the app serves is relative to the app's endpoint. */
export interface Asset {
  url: string;
  integrity?: string;
}

/** What to load and run. */
export interface ScriptDefinition {
  /** The app's endpoint and its root folder, as the page reaches them. */
  endpoint: string;
  root: string;
  /** The name of a global function, unless there is a `module`. */
  init?: string;
  module?: Asset;
  scripts: Asset[];
  styles: Asset[];
  files: Asset[];
}

/** A function's name and its positional arguments. */
export type Invocation = [name: string, args: unknown[]];

const invoke = { input: v.tuple([v.string(), v.array(v.unknown())]), output: v.unknown() };

export const scriptMembers = {
  state: {
    state: prop<object>({}, { attribute: false }),
    definition: prop<ScriptDefinition | null>(null, { attribute: false }),
    /** The names given to `addFunction`. */
    functions: prop<string[]>([], { attribute: false }),
  },
  serverRpc: { invoke },
  clientRpc: { invoke },
};

/** The members of the init function's `this`, which no other function may be named after. */
export const connectorMembers: readonly string[] = [
  'addResizeListener',
  'getConnectorId',
  'getElement',
  'getParentId',
  'getRpcProxy',
  'getState',
  'onStateChange',
  'onUnregister',
  'registerRpc',
  'removeResizeListener',
  'translateVaadinUri',
];

/** Splits `com.example.ClickRpc.click` into its interface and its method. A plain name's interface is `''`. */
export function splitName(name: string): [rpc: string, method: string] {
  const dot = name.lastIndexOf('.');
  return [name.slice(0, Math.max(dot, 0)), name.slice(dot + 1)];
}
