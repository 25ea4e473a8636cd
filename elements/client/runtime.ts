// First, and so apart from Liitin's own code, which compresses better in one piece.
import 'socket.io-client';
import 'lit';
import type { SocketRoute } from '../../shared/wire/protocol.js';
import { connectionNamed } from '../connection/connection.js';
import { requireDefinition } from '../page/definitions.js';
import { mixins } from '../binding/mixin-registry.js';
import { page } from '../page/page.js';
import { autoload } from './autoload.js';
import { builtInMixins, builtIns, type Loaders } from './built-ins.js';
import { fetchCode } from './fetch-code.js';

/**
 * Loads tags and attributes as they appear: the built-in ones, and those that the bundle has added. The
 * page's first call also points the default connection at `endpoint`.
 *
 * @param route Where that app's sockets are, if its server has filled in the blank.
 */
export function start(
  endpoint: string,
  addedTags: Loaders,
  addedAttributes: Loaders,
  route: Partial<SocketRoute>,
): void {
  const { load: earlier } = page();
  const attributes = { ...builtInMixins, ...addedAttributes };
  const loaders = { ...builtIns, ...addedTags, ...attributes };
  page().fetchCode ??= fetchCode;
  page().load = (name) => earlier?.(name) ?? loaders[name]?.();
  for (const name in attributes) mixins().expect(name, (element) => requireDefinition(element, name));
  if (!earlier) {
    const connection = connectionNamed('');
    connection.home = { url: endpoint, route: route.namespace ? (route as SocketRoute) : undefined };
    connection.configure({});
  }
  // React and Vue make text of an object in `params`, unless the tag is defined before they first render it.
  void loaders['lt-outlet']!();
  autoload(addedTags);
}
