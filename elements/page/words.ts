import type { ReactiveControllerHost } from 'lit';
import { page } from './page.js';

/** Every word, by name. Each element adds its own to this interface, and so can yours. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface WordTable {}

const CHANGED = 'lt-words';

/**
 * Replaces words, which are English by default, at any time.
 *
 * ```ts
 * setWords({ statusOffline: 'Yhdistetään…' }, 'fi');
 * ```
 *
 * @param language Where they apply, by the nearest `lang` attribute. Default: everywhere.
 */
export function setWords(words: Partial<WordTable>, language = ''): void {
  const tables = (page().words ??= {});
  Object.assign((tables[language.toLowerCase()] ??= {}), words);
  document.dispatchEvent(new Event(CHANGED));
}

/** The nearest `lang` attribute, through shadow roots, or else the browser's language. */
export function languageOf(element: Element): string {
  const { host } = element.getRootNode() as Partial<ShadowRoot>;
  return element.closest('[lang]')?.getAttribute('lang') || (host ? languageOf(host) : navigator.language);
}

/** A word in the language at `element`, with each `{name}` in it filled from `values`. */
export function word(
  element: Element,
  name: keyof WordTable,
  english: string,
  values?: Record<string, unknown>,
): string {
  const tables = page().words;
  const language = tables ? languageOf(element).toLowerCase() : '';
  const text = [language, language.split('-')[0]!, '']
    .map((key) => tables?.[key]?.[name])
    .find((found) => found !== undefined);
  return (text ?? english).replace(/{(\w+)}/g, (whole, key: string) => String(values?.[key] ?? whole));
}

/** Makes an element or a mixin update when words are replaced. Call it once, in the constructor. */
export function followWords(
  host: ReactiveControllerHost | { readonly abortSignal: AbortSignal; requestUpdate(): void },
): void {
  const update = (): void => host.requestUpdate();
  if (!('addController' in host))
    return document.addEventListener(CHANGED, update, { signal: host.abortSignal });
  host.addController({
    hostConnected: () => document.addEventListener(CHANGED, update),
    hostDisconnected: () => document.removeEventListener(CHANGED, update),
  });
}
