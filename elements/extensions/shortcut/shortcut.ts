import { LiitinError } from '../../../shared/values/error.js';
import { shortcut } from '../../../shared/extensions/shortcut.js';
import { isBehindModal } from '../../dom/top-modal.js';
import { Mixin } from '../../model/mixin.js';
import { dispatchError, describeElement } from '../../page/report.js';
import { AriaToken } from '../../parts/aria-token.js';
import { controlOf, isTextControl, whenControl } from '../../parts/text-control.js';
import { KeyCombination } from './key-combination.js';

/**
 * `lt-shortcut`: a key combination that focuses a field and clicks anything else. On `<html>`, which
 * owns the extensions of a UI, it only fires.
 *
 * @fires press - After the click or the focus.
 */
export class ShortcutMixin extends Mixin(shortcut) {
  #combination: KeyCombination | undefined;
  #announced: AriaToken | undefined;

  override connectedCallback(): void {
    // On the window, so that the page's own listeners have their turn first.
    addEventListener('keydown', (event) => this.#onKeyDown(event), { signal: this.abortSignal });
    if (this.#isGlobal) return;
    whenControl(this, (control) => {
      this.#announced = new AriaToken(control, 'aria-keyshortcuts');
      this.requestUpdate();
    });
  }

  override updated(changed: ReadonlyMap<PropertyKey, unknown>): void {
    if (changed.has('keys')) this.#parse();
    this.#announced?.set(this.disabled ? '' : (this.#combination?.toString() ?? ''));
  }

  override disconnectedCallback(): void {
    this.#announced?.set('');
  }

  get #isGlobal(): boolean {
    return this.ownerElement === document.documentElement;
  }

  #parse(): void {
    const { keys, ownerElement: owner } = this;
    this.#combination = KeyCombination.parse(keys);
    if (this.#combination || !keys) return;
    const message = `${describeElement(owner)} lt-shortcut: "${keys}" is no key combination. Join any of Ctrl, Alt, Shift, Meta and Mod to one key, as in "Mod+S".`;
    dispatchError(new LiitinError('invalid-argument', message), owner);
  }

  #onKeyDown(event: Event): void {
    const combination = this.#combination;
    // Autofill sends a keydown that is no keyboard event.
    if (!(event instanceof KeyboardEvent) || event.defaultPrevented || event.isComposing) return;
    if (this.disabled || !combination?.matches(event)) return;
    const focused = event.composedPath()[0];
    if (focused instanceof HTMLElement && usesItself(focused, combination)) return;
    if (this.#isGlobal ? !this.behindModal && isCovered() : !isUsable(controlOf(this.ownerElement))) return;
    event.preventDefault();
    if (event.repeat) return;
    this.#act();
    this.emit('press');
  }

  #act(): void {
    const owner = this.ownerElement as HTMLElement;
    if (this.#isGlobal || this.action === 'none') return;
    const control = controlOf(owner);
    const isField = isTextControl(control) || control.isContentEditable || control.localName === 'select';
    if (this.action === 'focus' || (this.action !== 'click' && isField)) control.focus();
    else control.click();
  }
}

/** Whether the focused element needs these keys, to type with or to be pressed by. */
function usesItself(element: HTMLElement, { modifiers, key }: KeyCombination): boolean {
  if (modifiers.some((name) => name !== 'Shift') || /^(Escape|F\d+)$/.test(key)) return false;
  if (element.isContentEditable || element.matches('textarea, select')) return true;
  if (isTextControl(element)) return key !== 'Enter';
  if (key === 'Enter')
    return element.matches(
      'a[href], button, summary, [role=button], [type=button], [type=submit], [type=reset]',
    );
  if (key.startsWith('Arrow')) return element.matches('input');
  return key === 'Space' && element.matches('button, summary, input, [role=button]');
}

/** Whether the user could reach it with the pointer: it is shown, enabled, and not behind a modal dialog. */
function isUsable(control: Element): boolean {
  // A dialog's host has no box of its own.
  const box = control.shadowRoot?.querySelector('dialog:modal') ?? control;
  if (!box.checkVisibility({ visibilityProperty: true })) return false;
  if (control.matches(':disabled, [aria-disabled=true]') || isBehindModal(box)) return false;
  for (let node: Element | null = box; node && !node.matches('dialog:modal'); node = flatParent(node))
    if (node.hasAttribute('inert')) return false;
  return true;
}

/** Whether a modal dialog is open, or will be as soon as its code has come. */
function isCovered(): boolean {
  return isBehindModal(document.documentElement) || !!document.querySelector('lt-dialog:not(:defined)');
}

function flatParent(element: Element): Element | null {
  return (
    element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host ?? null
  );
}
