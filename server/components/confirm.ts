import * as v from 'valibot';
import type { ConfirmOptions, Ui } from '../model/ui.js';
import { UsageError } from '../base/errors.js';
import { validate } from '../base/validation.js';
import { internalsOf } from '../model/internals.js';
import { Button } from './button.js';
import { Dialog } from './dialog.js';
import { Label } from './label.js';

const question = v.strictObject({
  text: v.string(),
  caption: v.optional(v.string()),
  confirm: v.optional(v.string()),
  cancel: v.optional(v.string()),
  variant: v.optional(v.picklist(['default', 'primary', 'danger', 'quiet'])),
});

/** What `ui.confirm` does. It is made of a dialog and buttons, so any page that has those can show it. */
export function askToConfirm(ui: Ui, text: string, options?: ConfirmOptions): Promise<boolean> {
  try {
    validate(question, { ...options, text }, 'ui.confirm');
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
  const { caption, confirm, cancel, variant = 'primary' } = options ?? {};
  const dialog = new Dialog({ caption: caption || text, classNames: ['lt-confirm'] });
  if (caption) dialog.add(new Label({ text }));

  let confirmed = false;
  // By its class the dialog's element knows a caption that is a word, to be shown in the page's language.
  const buttons = [
    // First, so that it has the focus, and an Enter too many confirms nothing.
    new Button(cancel ? { caption: cancel } : { caption: 'Cancel', classNames: ['lt-confirm-cancel'] }),
    new Button({
      variant,
      ...(confirm ? { caption: confirm } : { caption: 'OK', classNames: ['lt-confirm-ok'] }),
    }),
  ];
  buttons.forEach((button, index) => {
    button.slot = 'footer';
    button.on('click', () => {
      confirmed = index === 1;
      dialog.open = false;
    });
  });
  const answer = new Promise<boolean>((resolve, reject) => {
    // Not with the `then` of a wait for the user, which would pause a handler that does not await the answer.
    Promise.prototype.then.call(dialog.add(...buttons).show(ui), () => resolve(confirmed), reject);
  });
  return internalsOf(dialog).waitForUser(answer);
}
