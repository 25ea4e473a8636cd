import type { ScriptDefinition } from '../../../shared/parts/script-members.js';
import { locate } from './assets.js';

/** Where each scheme leads, from the app's root. */
const folders: Record<string, string> = { app: '', context: '', theme: 'theme/', vaadin: 'VAADIN/' };

/** What `translateVaadinUri` does. */
export function translateUri(uri: string, definition: ScriptDefinition): string {
  const [, scheme, path = ''] = /^(app|context|published|theme|vaadin):\/\/+(.*)$/.exec(uri) ?? [];
  if (!scheme) return uri;
  if (scheme !== 'published') return new URL(definition.root, location.href) + folders[scheme]! + path;
  const { files, scripts, styles } = definition;
  const name = encodeURIComponent(path.split('/').at(-1)!);
  const asset = [...files, ...scripts, ...styles].find(({ url }) => url.endsWith(`/${name}`));
  return asset ? locate(definition, asset).url : uri;
}
