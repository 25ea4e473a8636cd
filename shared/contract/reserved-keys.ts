/**
 * The names that no state key may have, because a component or an element cannot work without its
 * own member of that name. This list is final: any other member yields to a key of its name.
 */
export const reservedKeys = [
  '__proto__',
  'abortSignal',
  'add',
  'attributes',
  'bind',
  'children',
  'classList',
  'className',
  'client',
  'connect',
  'connectionStatus',
  'constructor',
  'edit',
  'emit',
  'extend',
  'extensions',
  'isConnected',
  'key',
  'on',
  'ownerElement',
  'params',
  'parent',
  'registerRpc',
  'remove',
  'render',
  'resource',
  'server',
  'shadowRoot',
  'style',
  'then',
  'ui',
  'update',
  'updated',
] as const;

export type ReservedKey = (typeof reservedKeys)[number];
