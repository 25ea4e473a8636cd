import { ButtonElement } from '../components/button.js';
import { TextFieldElement } from '../components/text-field.js';
import { OutletElement } from '../model/outlet.js';
import { register, type Definable } from '../model/register.js';

/** For each tag or attribute, what loads and defines its class. */
export type Loaders = Record<string, () => Promise<unknown>>;

/**
 * Nearly every page has some of these. Compressed with the core they are smaller, and cost no round
 * trip. Their tags are still defined only on first use.
 */
const atHand = (type: Definable) => (): Promise<void> => Promise.resolve(type).then(register);

const common = (): Promise<void> => import('./common.js').then((module) => module.defineCommon());

export const builtIns: Loaders = {
  'lt-button': atHand(ButtonElement),
  'lt-outlet': atHand(OutletElement),
  'lt-text-field': atHand(TextFieldElement),

  'lt-horizontal-layout': common,
  'lt-vertical-layout': common,
  'lt-label': common,
  'lt-composite': () => import('../define/composite.js'),
  'lt-connection-status': () => import('../define/connection-status.js'),
  'lt-custom-field': () => import('../define/custom-field.js'),
  'lt-custom-layout': () => import('../define/custom-layout.js'),
  'lt-dialog': () => import('../define/dialog.js'),
  'lt-form-layout': () => import('../define/form-layout.js'),
  'lt-grid': () => import('../define/grid.js'),
  'lt-html': () => import('../define/html.js'),
  'lt-image': () => import('../define/image.js'),
  'lt-javascript': () => import('../define/javascript.js'),
  'lt-link': () => import('../define/link.js'),
  'lt-password-field': () => import('../define/password-field.js'),
  'lt-progress-bar': () => import('../define/progress-bar.js'),
  'lt-checkbox': () => import('../define/checkbox.js'),
  'lt-date-field': () => import('../define/date-field.js'),
  'lt-number-field': () => import('../define/number-field.js'),
  'lt-select': () => import('../define/select.js'),
  'lt-text-area': () => import('../define/text-area.js'),
  'lt-upload': () => import('../define/upload.js'),
};

export const builtInMixins: Loaders = {
  'lt-caps-lock-warning': () => import('../define/caps-lock-warning.js'),
  'lt-connect': () => import('../define/connect.js'),
  'lt-execute-javascript': () => import('../define/execute-javascript.js'),
  'lt-field-icon': () => import('../define/field-icon.js'),
  'lt-html-caption': () => import('../define/html-caption.js'),
  'lt-javascript-extension': () => import('../define/javascript-extension.js'),
  'lt-notify': () => import('../define/notify.js'),
  'lt-reset-button': () => import('../define/reset-button.js'),
  'lt-shortcut': () => import('../define/shortcut.js'),
  'lt-theme': () => import('../define/theme.js'),
  'lt-tooltip': () => import('../define/tooltip.js'),
};
