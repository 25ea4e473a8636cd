import type { ButtonElement, ShortcutMixin } from 'liitin/elements';
import { Button, Dialog, internalsOf, Shortcut, type ConfirmOptions, type Ui } from 'liitin/server';
import type { TestComponent, TestPage } from 'liitin/testing';

declare const ui: Ui;
declare const page: TestPage;
declare const element: ButtonElement;
declare const mixin: ShortcutMixin;

const options: ConfirmOptions = { caption: 'Delete?', confirm: 'Delete', cancel: 'Keep', variant: 'danger' };
ui.confirm('Its orders stay.', options) satisfies Promise<boolean>;
// @ts-expect-error: a question needs a text
void ui.confirm();
// @ts-expect-error: no such option
void ui.confirm('Sure?', { ok: 'Yes' });
// @ts-expect-error: no such variant
void ui.confirm('Sure?', { variant: 'error' });

const dialog = new Dialog();
[dialog.show(), dialog.show(ui)] satisfies Promise<void>[];
// @ts-expect-error: that is no UI
void dialog.show(dialog);
internalsOf(dialog).waitForUser(Promise.resolve(1)) satisfies Promise<number>;
page.dialogs satisfies TestComponent[];

new Button({ whileBusy: 'ignore' }).whileBusy satisfies 'run' | 'ignore';
element.whileBusy = 'run';
// @ts-expect-error: no such policy
new Button({ whileBusy: 'queue' });

new Shortcut({ keys: 'Alt+N', behindModal: false }).behindModal = true;
mixin.behindModal = false;
// @ts-expect-error: it is a flag
new Shortcut({ behindModal: 'never' });

mixin.emit('press', undefined, undefined, (phase) => phase satisfies 'busy' | 'waiting' | 'done');
