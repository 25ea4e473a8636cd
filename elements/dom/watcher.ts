/** Past this many changes at once, one query of their parent is cheaper than one for each. */
const MANY = 32;

type Root = Document | ShadowRoot;

export interface WatcherClient {
  /** An element has, or has had, an attribute that is looked for. */
  sync(element: Element): void;
  /** Nodes have been removed or moved. */
  prune(): void;
}

/** Finds attributes in the document and in chosen shadow roots, as they come and go, with one observer. */
export class Watcher {
  /** Also hears of each subtree that appears. */
  discover: ((subtree: ParentNode) => void) | undefined;

  readonly #client: WatcherClient;
  readonly #observer = new MutationObserver((records) => this.#handle(records));
  readonly #selectors = new Set<string>();
  readonly #attributeFilter = new Set<string>();
  /** The document, and Liitin's own shadow roots while they are in it. */
  readonly #roots = new Set<Root>([document]);
  /** The page's roots, which it need never take back, each with whether it was connected when last seen. */
  readonly #lent = new Map<WeakRef<Root>, boolean>();
  /** How long the filter was when each root was last observed. */
  readonly #observed = new WeakMap<Root, number>();
  #selector = '';
  #restarting = false;

  constructor(client: WatcherClient) {
    this.#client = client;
  }

  /** Looks for elements with `attribute`, and for changes to any of `observed` on them. */
  lookFor(attribute: string, observed: readonly string[]): void {
    this.#selector = [...this.#selectors.add(`[${CSS.escape(attribute)}]`)].join();
    for (const name of observed) this.#attributeFilter.add(name);
    this.restart();
  }

  /** Searches everything again: once, however many definitions a script makes. */
  restart(): void {
    if (this.#restarting) return;
    this.#restarting = true;
    queueMicrotask(() => {
      this.#restarting = false;
      for (const root of [
        ...this.#roots,
        ...[...this.#lent.keys()].flatMap((reference) => reference.deref() ?? []),
      ])
        this.observe(root);
    });
  }

  add(root: ShadowRoot): void {
    this.#roots.add(root);
    this.observe(root);
  }

  delete(root: ShadowRoot): void {
    this.#roots.delete(root);
    // Its host may have left a root that is not watched.
    if (this.#selector && root.querySelector(this.#selector)) queueMicrotask(() => this.#client.prune());
  }

  lend(root: ShadowRoot): void {
    if (![...this.#lent.keys()].some((reference) => reference.deref() === root))
      this.#lent.set(new WeakRef(root), root.isConnected);
    this.observe(root);
  }

  /** Watches a root, and searches what it holds now. */
  observe(root: Root): void {
    if (!this.#selector && !this.discover) return;
    const { size } = this.#attributeFilter;
    if (this.#observed.get(root) !== size) {
      this.#observer.observe(root, {
        childList: true,
        subtree: true,
        attributeFilter: [...this.#attributeFilter],
      });
      this.#observed.set(root, size);
    }
    if (root.firstElementChild) this.#search(root);
  }

  #search(subtree: ParentNode): void {
    const selector = this.#selector;
    if (selector) {
      if (subtree instanceof Element && subtree.matches(selector)) this.#client.sync(subtree);
      for (const element of subtree.querySelectorAll(selector)) this.#client.sync(element);
    }
    this.discover?.(subtree);
  }

  #handle(records: MutationRecord[]): void {
    const changed = new Set<Element>();
    const subtrees = new Set<ParentNode>();
    for (const record of records) {
      if (record.attributeName) changed.add(record.target as Element);
      else if (records.length > MANY || record.addedNodes.length > MANY)
        subtrees.add(record.target as ParentNode);
      else for (const node of record.addedNodes) if (node instanceof Element) subtrees.add(node);
    }
    this.#client.prune();
    for (const element of changed) this.#client.sync(element);
    for (const subtree of subtrees)
      if (subtree.isConnected && !subtrees.has(subtree.parentNode!)) this.#search(subtree);
    for (const [reference, wasConnected] of this.#lent) {
      const root = reference.deref();
      if (root) this.#lent.set(reference, root.isConnected);
      else this.#lent.delete(reference);
      if (root?.isConnected && !wasConnected) this.#search(root);
    }
  }
}
