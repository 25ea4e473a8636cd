import { requireDefinition } from '../definitions.js';

/** The least time between sweeps, and how many times its own duration a sweep must be followed by. */
const SWEEP_MS = 1000;
const SWEEP_REST = 500;

const watched = new WeakSet<Node>();
const upgrading = new Set<string>();
let observer: MutationObserver | undefined;

/**
 * Makes `client.js` load the code of the tags inside a shadow root. It finds open ones by itself, so
 * this is for a closed one.
 */
export function watch(root: Document | ShadowRoot): void {
  observer ??= new MutationObserver((records) => {
    for (const { addedNodes } of records)
      for (const node of addedNodes) if (node instanceof Element) scan(node);
  });
  if (!watched.has(root)) observer.observe(root, { childList: true, subtree: true });
  watched.add(root);
  scan(root);
}

function scan(root: ParentNode): void {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT);
  for (let node: Node | null = root; node; node = walker.nextNode()) {
    const { localName: tag, shadowRoot } = node as Element;
    if (shadowRoot) watch(shadowRoot);
    if (!tag?.includes('-') || customElements.get(tag)) continue;
    if (tag.startsWith('lt-') || (node as Element).hasAttribute('connect'))
      requireDefinition(node as Element);
    // Its definition may give it a shadow root, which no observer would notice.
    else if (!upgrading.has(tag))
      customElements.whenDefined(tag).then(
        () => setTimeout(scan, 0, document),
        () => {},
      );
    upgrading.add(tag);
  }
}

/** Watches the page. The platform tells no one of `attachShadow`, so a slow sweep finds what that hides. */
export function autoload(): void {
  const start = performance.now();
  if (!document.hidden || !watched.has(document)) watch(document);
  setTimeout(autoload, Math.max(SWEEP_MS, (performance.now() - start) * SWEEP_REST));
}
