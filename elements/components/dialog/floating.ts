/** What the dialogs of `ui.confirm` and `show(ui)` need, which stand in no layout of the page. */

import { word } from '../../page/words.js';

declare module '../../page/words.js' {
  interface WordTable {
    confirmOk: string;
    confirmCancel: string;
  }
}

const INHERITED = /^(font-(family|size|weight)|line-height|direction|color-scheme|--lt-.*)$/;

/** The UI's own children are in `<html>`, where they would inherit nothing of what a page gives its `<body>`. */
export function dressLikeBody(host: HTMLElement): void {
  if (host.parentNode !== document.documentElement) return;
  const { body } = document;
  const [style, inherited] = [getComputedStyle(body), getComputedStyle(document.documentElement)];
  for (const name of [...style].filter((name) => INHERITED.test(name))) {
    const value = style.getPropertyValue(name);
    // What it inherits anyway must go on following the page, as through a change of theme.
    if (value !== inherited.getPropertyValue(name)) host.style.setProperty(name, value);
  }
  if (body.lang) host.lang = body.lang;
}

/** The server has written these captions in English, and does not know the page's words. */
export function translateButtons(host: HTMLElement): void {
  const words = [
    ['lt-confirm-ok', 'confirmOk', 'OK'],
    ['lt-confirm-cancel', 'confirmCancel', 'Cancel'],
  ] as const;
  for (const [className, name, english] of words) {
    const button = host.querySelector(`:scope > .${className}`);
    const text = word(host, name, english);
    const shown = button?.querySelector('[slot=lt-word]');
    if (!button || text === (shown?.textContent ?? english)) continue;
    shown?.remove();
    button.append(Object.assign(document.createElement('span'), { slot: 'lt-word', textContent: text }));
  }
}
