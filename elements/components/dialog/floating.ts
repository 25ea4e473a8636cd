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
  const style = getComputedStyle(body);
  for (const name of style)
    if (INHERITED.test(name)) host.style.setProperty(name, style.getPropertyValue(name));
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
    if (!button) continue;
    const textContent = word(host, name, english);
    const span = Object.assign(document.createElement('span'), { slot: 'lt-word', textContent });
    button.replaceChildren(...(textContent === english ? [] : [span]));
  }
}
