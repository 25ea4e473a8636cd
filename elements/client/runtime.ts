import { connectionNamed } from '../connection.js';
import { requireDefinition } from '../definitions.js';
import { mixins } from '../mixin-registry.js';
import { page } from '../page.js';
import { autoload } from './autoload.js';

const builtIns: Record<string, () => Promise<unknown>> = {
  'lt-button': () => import('../define/button.js'),
  'lt-connection-status': () => import('../define/connection-status.js'),
  'lt-grid': () => import('../define/grid.js'),
  'lt-composite': () => import('../define/composite.js'),
  'lt-custom-field': () => import('../define/custom-field.js'),
  'lt-form-layout': () => import('../define/form-layout.js'),
  'lt-horizontal-layout': () => import('../define/horizontal-layout.js'),
  'lt-javascript': () => import('../define/javascript.js'),
  'lt-label': () => import('../define/label.js'),
  'lt-link': () => import('../define/link.js'),
  'lt-outlet': () => import('../define/outlet.js'),
  'lt-password-field': () => import('../define/password-field.js'),
  'lt-text-field': () => import('../define/text-field.js'),
  'lt-vertical-layout': () => import('../define/vertical-layout.js'),
};

const builtInMixins: Record<string, () => Promise<unknown>> = {
  'lt-caps-lock-warning': () => import('../define/caps-lock-warning.js'),
  'lt-theme': () => import('../define/theme.js'),
  'lt-connect': () => import('../define/connect.js'),
  'lt-execute-javascript': () => import('../define/execute-javascript.js'),
  'lt-field-icon': () => import('../define/field-icon.js'),
  'lt-javascript-extension': () => import('../define/javascript-extension.js'),
  'lt-reset-button': () => import('../define/reset-button.js'),
  'lt-shortcut': () => import('../define/shortcut.js'),
  'lt-tooltip': () => import('../define/tooltip.js'),
};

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
