import { define, Mixin } from 'liitin/elements';
import {
  Button,
  Component,
  Container,
  Extension,
  HorizontalLayout,
  Label,
  TextField,
  Ui,
  VerticalLayout,
} from 'liitin/server';
import { extensionContract, wrapperContract } from 'liitin/shared';
import * as v from 'valibot';
import { Search } from './component.js';

declare const ui: Ui<{ id: number }>;

export const badge = extensionContract({
  attribute: 'my-badge',
  primary: 'text',
  state: { text: '' },
  serverRpc: { seen: v.number() },
});
// @ts-expect-error a primary that is no key
extensionContract({ attribute: 'my-badge', primary: 'txet', state: { text: '' } });

export class Badge extends Extension(badge, { targets: [Button, TextField, VerticalLayout] }) {}
export class Global extends Extension(badge, { targets: [Ui] }) {}
export class Anywhere extends Extension(badge) {}

new Badge({ text: '3' })
  .extend(new Button())
  .extend(new Search())
  .extend(new VerticalLayout())
  .remove()
  .text.trim();
new Global().extend(ui);
new Anywhere().extend(ui).extend(new Label());
ui.expose('badge', new Badge()).text.trim();
// @ts-expect-error not a target
new Badge().extend(new Label());
// @ts-expect-error not a target, though its state is alike
new Badge().extend(new HorizontalLayout());
// @ts-expect-error not a target
new Badge().extend(ui);
// @ts-expect-error not a target
new Global().extend(new Button());
// @ts-expect-error an extension is no target
new Anywhere().extend(new Badge());
// @ts-expect-error an extension is no child
new VerticalLayout().add(new Badge());
// @ts-expect-error an extension's contract makes no component
Component(badge);

export class BadgeMixin extends Mixin(badge) {
  override updated(changed: Map<string, unknown>) {
    if (changed.has('text')) this.ownerElement.title = this.text;
    this.server.seen(1);
    // @ts-expect-error a wrong argument
    this.server.seen('1');
  }
}
define(BadgeMixin);

export const canvas = wrapperContract({
  tag: 'canvas',
  state: { width: 300, style: '', checked: false },
  editable: { checked: v.boolean() },
  events: { 'wa-invalid': v.string() },
  methods: { toDataURL: { input: v.void(), output: v.string() } },
  properties: { readOnly: 'readonly' },
});
export class Canvas extends Container(canvas) {}
const drawing = new Canvas({ width: 10 }).add(new Label({ slot: 'footer' }));
new VerticalLayout().add(drawing);
drawing.on('wa-invalid', (detail) => detail.trim());
drawing.on('change', ({ value }) => value === true);
(await drawing.client.toDataURL()).trim();
// @ts-expect-error the wrapper's own type
drawing.width = '10px';
// @ts-expect-error a property for no key
wrapperContract({ tag: 'a', properties: { hfer: 'href' } });
