/** The templates of a custom layout: finding a theme's, and turning markup into nodes. */

import { sanitizeTemplate } from '../../dom/sanitize.js';

export interface LayoutTemplate {
  readonly content: DocumentFragment;
  /** What its `<style>` elements held. */
  readonly sheet: CSSStyleSheet;
}

const STYLE_ELEMENT = /<style\b[^>]*>([^]*?)<\/style\s*>/gi;
const loaded = new Map<string, Promise<string>>();

/** The URL that the theme at `element` gives in `--lt-layout-<name>`, if it does. */
export function templateUrl(element: Element, name: string): string | undefined {
  const property = `--lt-layout-${name}`;
  try {
    // Only in a registered property is a URL resolved against the stylesheet that it is in.
    CSS.registerProperty({ name: property, syntax: '<url> | none', inherits: true, initialValue: 'none' });
  } catch {
    // It is registered already.
  }
  const quoted = /^url\("(.+)"\)$/s.exec(getComputedStyle(element).getPropertyValue(property))?.[1];
  return quoted?.replace(/\\(["\\])/g, '$1');
}

/** Fetches a template once for the page, or again after a failure. */
export function loadTemplate(url: string): Promise<string> {
  if (!loaded.has(url)) {
    const loading = fetch(url).then((response) => {
      if (!response.ok) throw new Error(`status ${response.status}`);
      return response.text();
    });
    loaded.set(url, loading);
    loading.catch(() => loaded.delete(url));
  }
  return loaded.get(url)!;
}

/**
 * A template is the application's own, so it may have styles and custom elements. It may not have
 * script, or a stylesheet could bring that into the page.
 *
 * @param base What its relative URLs start from, if not from the page.
 */
export function parseTemplate(markup: string, base?: string): LayoutTemplate {
  // Styles are taken out before parsing, at which a strict style-src would refuse them.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([...markup.matchAll(STYLE_ELEMENT)].map(([, rules]) => rules).join('\n'));
  const content = sanitizeTemplate(markup.replace(STYLE_ELEMENT, ''));
  if (base) for (const attribute of ['src', 'href', 'poster']) rebase(content, attribute, base);
  return { content, sheet };
}

function rebase(content: DocumentFragment, attribute: string, base: string): void {
  for (const element of content.querySelectorAll(`[${attribute}]:not(a, [href^='#'])`)) {
    const url = element.getAttribute(attribute)!;
    if (URL.canParse(url, base)) element.setAttribute(attribute, new URL(url, base).href);
  }
}
