import { requireDefinition } from '../page/definitions.js';
import { mixins } from '../binding/mixin-registry.js';

/** The least time between sweeps, and how many times its own duration a sweep must be followed by. */
const SWEEP_MS = 1000;
const SWEEP_REST = 500;

/** The tags that the bundle has beside the built-in ones. */
let added: object;
const upgrading = new Set<string>();

/** Loads the undefined tags in a subtree, and watches its open shadow roots. */
function discover(subtree: ParentNode): void {
  const { watcher } = mixins();
  const walker = document.createTreeWalker(subtree, NodeFilter.SHOW_ELEMENT);
  for (let node: Node | null = subtree; node; node = walker.nextNode()) {
    const { localName: tag, shadowRoot } = node as Element;
    if (shadowRoot) watcher.observe(shadowRoot);
    if (!tag?.includes('-') || customElements.get(tag)) continue;
    if (tag.startsWith('lt-') || tag in added || (node as Element).hasAttribute('connect'))
      requireDefinition(node as Element);
    else if (!upgrading.has(tag)) {
      upgrading.add(tag);
      // Its definition may give it a shadow root, which no observer would notice.
      const restart = (): unknown => setTimeout(() => watcher.restart());
      customElements.whenDefined(tag).then(restart, () => {});
    }
  }
}

/** The platform tells no one of `attachShadow`, so a slow sweep finds what that hides. */
function sweep(): void {
  const { watcher } = mixins();
  const start = performance.now();
  if (!document.hidden) watcher.observe(document);
  setTimeout(sweep, Math.max(SWEEP_MS, (performance.now() - start) * SWEEP_REST));
}

/** Watches the page, alongside any other bundle that does. */
export function autoload(tags: object): void {
  const { watcher } = mixins();
  const { discover: earlier } = watcher;
  added = tags;
  watcher.discover = (subtree) => (earlier?.(subtree), discover(subtree));
  watcher.observe(document);
  if (!earlier) setTimeout(sweep, SWEEP_MS);
}
