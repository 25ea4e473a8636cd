import { dialog } from '../../shared/components/dialog.js';
import { Container } from '../model/container.js';

/**
 * A modal dialog, shown while it is `open`. The user can close it unless it is `readOnly`, which fires
 * `change`. Children whose `slot` is `footer` go into its row of buttons.
 *
 * ```ts
 * const confirm = new Dialog({ caption: 'Delete it?' }).add(new Button({ caption: 'Delete', slot: 'footer' }));
 * layout.add(confirm);
 * confirm.open = true;
 * ```
 */
export class Dialog extends Container(dialog) {}
