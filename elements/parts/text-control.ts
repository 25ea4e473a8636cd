import { LiitinError } from '../../shared/values/error.js';
import { dispatchError, describeElement } from '../page/report.js';

export type TextControl = HTMLInputElement | HTMLTextAreaElement;

interface Owned {
  readonly ownerElement: Element;
  readonly abortSignal: AbortSignal;
}

const TEXTLESS = /^(button|checkbox|color|file|hidden|image|radio|range|reset|submit)$/;

/** Whether it is a native element that the user types in. */
export function isTextControl(element: unknown): element is TextControl {
  return (
    element instanceof HTMLTextAreaElement ||
    (element instanceof HTMLInputElement && !TEXTLESS.test(element.type))
  );
}

/** The element that takes focus for `owner`: the native control in its shadow root, or else itself. */
export function controlOf(owner: Element): HTMLElement {
  const root = owner.shadowRoot;
  const delegate = root?.delegatesFocus ? root.querySelector('input, textarea, select, button, a') : null;
  return (root?.getElementById('control') ?? delegate ?? owner) as HTMLElement;
}

/** Gives a mixin its owner's control once that has rendered, unless the mixin has gone by then. */
export function whenControl({ ownerElement, abortSignal }: Owned, use: (control: HTMLElement) => void): void {
  const rendered = async (): Promise<void> => {
    await (ownerElement as { updateComplete?: Promise<unknown> }).updateComplete;
    if (!abortSignal.aborted) use(controlOf(ownerElement));
  };
  const { localName } = ownerElement;
  if (localName.includes('-')) void customElements.whenDefined(localName).then(rendered);
  else void rendered();
}

/** The same, for a mixin that needs a place to type in. An owner that has none gets an `lt-error`. */
export function whenTextControl(mixin: Owned, attribute: string, use: (control: TextControl) => void): void {
  const owner = mixin.ownerElement;
  whenControl(mixin, (control) => {
    const inner = [owner.shadowRoot, owner].map((root) => root?.querySelector('input, textarea'));
    const found = [control, ...inner].find(isTextControl);
    if (found) return use(found);
    const message = `${describeElement(owner)} ${attribute}: there is no text input here. Put it on a text field, an <input> or a <textarea>.`;
    dispatchError(new LiitinError('wrong-element', message), owner);
  });
}
