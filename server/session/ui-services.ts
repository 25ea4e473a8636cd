import { askToConfirm } from '../components/confirm.js';
import { execute } from '../extensions/execute-javascript.js';
import { showNotification } from '../extensions/notify.js';
import { Theme } from '../extensions/theme.js';
import type { UiServices } from '../model/ui.js';

/** Wires the built-ins to the methods of `Ui`, which knows none of them. */
export const uiServices: UiServices = {
  notify: showNotification,
  confirm: askToConfirm,
  execute,
  theme: (ui, choice) => new Theme(choice).extend(ui),
};
