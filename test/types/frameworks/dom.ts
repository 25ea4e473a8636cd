import 'liitin/types/dom';
import { Connector } from 'liitin/elements';
import { componentContract, type LiitinError } from 'liitin/shared';
import * as v from 'valibot';

const field = document.querySelector('lt-text-field')!;
field.value satisfies string;
// @ts-expect-error: no such mode
field.sync = 'never';
field.addEventListener('enter', (event) => event satisfies CustomEvent<void>);
field.addEventListener('keydown', (event) => event.key);
field.addEventListener('lt-error', (event) => event.detail satisfies LiitinError);
document.createElement('lt-button').addEventListener('click', (event) => event.clientX);

const detail = v.object({ id: v.number() });
const picker = componentContract({ tag: 'x-picker', events: { picked: detail, select: detail } });
class PickerElement extends Connector(picker) {}
const element: PickerElement & HTMLElement = new PickerElement();
element.addEventListener('picked', (event) => event.detail.id satisfies number);
element.addEventListener('select', (event) => event.detail.id satisfies number);
// @ts-expect-error: the detail has no name
element.addEventListener('picked', (event) => event.detail.name);
