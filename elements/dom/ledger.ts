/**
 * What Liitin has done to the page's own DOM. It is written on each element too, in an attribute. So a copy
 * of the element says what in it is not the page's, and a morph, which drops the attribute, gives itself away.
 */

import { page } from '../page/page.js';

/** Empty on an element that Liitin made. On one of the page's, JSON: the page's own value of each overridden key. */
export const MARK = 'lt-laid';

/** A value that has been laid over one of the page's, and the page's to go back to. */
export interface Override {
  owner?: object;
  shown?: string | null;
  beneath: string | null;
  priority?: string;
  /** Whether the page has written over it. */
  wiped?: boolean;
}

export interface Ledger {
  /** A key is `.name` for a class, `:name` for an inline style, or else an attribute's name. */
  readonly overrides: Map<string, Override>;
  /** The mark as last written. One that reads otherwise has been copied or morphed. */
  mark: string | null;
  writing?: boolean;
  /** Present on an element that Liitin made, for as long as it is wanted. */
  putBack?: () => void;
}

export function ledgerOf(element: Element): Ledger {
  const ledgers = (page().ledgers ??= new WeakMap());
  if (!ledgers.has(element)) ledgers.set(element, { overrides: new Map(), mark: null });
  return ledgers.get(element) as Ledger;
}

/** Says that an element is Liitin's, and how it gets back to its place if the page takes it out. */
export function claim(element: Element, putBack: () => void): void {
  const ledger = ledgerOf(element);
  ledger.putBack = putBack;
  if (ledger.mark !== '') element.setAttribute(MARK, (ledger.mark = ''));
}

/** Takes a claimed element out of the page. */
export function discard(element: Element): void {
  ledgerOf(element).putBack = undefined;
  element.remove();
}

export function read(element: HTMLElement, key: string): string | null {
  const name = key.slice(1);
  if (key[0] === '.') return element.classList.contains(name) ? '' : null;
  return key[0] === ':' ? element.style.getPropertyValue(name) : element.getAttribute(key);
}

export function write(element: HTMLElement, key: string, text: string | null, priority?: string): void {
  const name = key.slice(1);
  if (key[0] === '.') element.classList.toggle(name, text !== null);
  else if (key[0] === ':') element.style.setProperty(name, text, priority);
  else if (text === null) element.removeAttribute(key);
  else element.setAttribute(key, text);
}

/** Lays a value over the page's own. `null` hides that, and `undefined` gives it back, if `owner` was the last to lay. */
export function lay(
  element: HTMLElement,
  owner: object | undefined,
  key: string,
  value: string | null | undefined,
  priority?: string,
): void {
  const ledger = ledgerOf(element);
  const { overrides } = ledger;
  let override = overrides.get(key);
  if (value === undefined && override?.owner !== owner) return;
  const current = read(element, key);
  if (override?.shown !== current) override = { beneath: current, wiped: !!override };
  const text = value === undefined ? override.beneath : value;
  ledger.writing = true;
  if (text !== current) write(element, key, text, value ? priority : '');
  // As the browser spells it.
  overrides.set(key, { ...override, owner, priority, shown: read(element, key) });
  if (value === undefined) overrides.delete(key);
  // Another's mark stays until it has been read.
  if (ledger.mark !== '' && element.getAttribute(MARK) === ledger.mark) {
    const laid = [...overrides].flatMap(([key, { shown, beneath }]) =>
      shown === beneath ? [] : [[key, beneath]],
    );
    const mark = laid.length ? JSON.stringify(laid) : null;
    if (mark !== ledger.mark) write(element, MARK, (ledger.mark = mark));
  }
  ledger.writing = false;
}

/**
 * Lays everything again, over whatever the page has written.
 *
 * @param written An attribute that the page has just set, perhaps to the very value that was shown.
 */
export function layAgain(element: HTMLElement, written?: string): void {
  const { overrides, writing } = ledgerOf(element);
  if (writing) return;
  for (const [key, override] of overrides) {
    const current = read(element, key);
    if (key === written) override.beneath = current;
    // An attribute that only has to be there may have the page's value.
    lay(
      element,
      override.owner,
      key,
      override.shown === '' ? (current ?? '') : override.shown,
      override.priority,
    );
  }
}
