import createPurifier, { type Config, type DOMPurify } from 'dompurify';
import { policy } from '../page/trusted-types.js';

/** Liitin's own, so that it shares no hooks or settings with the page's. */
let purifier: DOMPurify | undefined;

/** Parses markup, and keeps of it what cannot run and `config` allows. */
function sanitize(markup: string, config: Config): DocumentFragment {
  purifier ??= createPurifier(window);
  const fragment =
    purifier.sanitize(markup, {
      ...config,
      RETURN_DOM_FRAGMENT: true,
      // With none given, it would make a policy named "dompurify".
      TRUSTED_TYPES_POLICY: policy() as unknown as Config['TRUSTED_TYPES_POLICY'],
    }) ?? new DocumentFragment();
  for (const link of fragment.querySelectorAll('a[target]'))
    link.setAttribute('rel', `${link.getAttribute('rel') ?? ''} noopener`.trim());
  return fragment;
}

/** For markup from anyone: text with structure, links and media. It cannot cover the page or ask for input. */
export function sanitizeContent(markup: string): DocumentFragment {
  return sanitize(markup, {
    USE_PROFILES: { html: true },
    ALLOW_DATA_ATTR: false,
    SANITIZE_NAMED_PROPS: true,
    ADD_ATTR: ['part', 'target'],
    FORBID_TAGS: ['style', 'form', 'input', 'button', 'select', 'textarea', 'dialog', 'slot', 'template'],
    FORBID_ATTR: ['style', 'class', 'for', 'slot', 'popover', 'autoplay'],
  });
}

/** For the application's own markup, bound for a shadow root. It keeps slots, custom elements and mixins, but no script. */
export function sanitizeTemplate(markup: string): DocumentFragment {
  return sanitize(markup, {
    FORCE_BODY: true,
    // These nodes go into a shadow root, where a name such as "title" can clobber nothing.
    SANITIZE_DOM: false,
    ADD_TAGS: ['slot'],
    ADD_ATTR: (name) => /^(lt-.*|part|exportparts|target)$/.test(name),
    CUSTOM_ELEMENT_HANDLING: { tagNameCheck: /-/, attributeNameCheck: /^(?!on)/ },
  });
}
