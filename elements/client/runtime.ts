import { connectionNamed } from '../connection.js';
import { requireDefinition } from '../definitions.js';
import { mixins } from '../mixin-registry.js';
import { page } from '../page.js';
import { autoload } from './autoload.js';
import { builtInMixins, builtIns } from './built-ins.js';

/** Points the default connection at `endpoint`, and loads tags as they appear. Only the page's first call counts. */
export function start(endpoint: string): void {
  if (page().load) return;
  page().load = (name) => (builtIns[name] ?? builtInMixins[name])?.();
  for (const name in builtInMixins) mixins().expect(name, (element) => requireDefinition(element, name));
  const connection = connectionNamed('');
  connection.defaultUrl = endpoint;
  connection.configure({});
  autoload();
}
