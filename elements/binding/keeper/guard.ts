import { layAgain, ledgerOf, MARK, read } from '../../dom/ledger.js';
import { bindingOf } from '../bindable.js';
import { cleanCopy, discardCopy } from './copies.js';

/** How often in a row a removal is ignored. A loop that empties an element until it is empty must come to an end. */
const REFUSALS = 8;

/**
 * Keeps what Liitin has put into the page there, while a library rewrites the page from markup that knows nothing
 * of it.
 */
export class Guard {
  readonly #onMove: (node: Node) => void;
  readonly #observer = new MutationObserver((records) => this.#handle(records));
  /** Each with the attributes that it had at first, if it is a part that shows no component. */
  readonly #seen = new WeakMap<Node, Attr[] | undefined>();
  readonly #roots = new WeakSet<Node>();
  readonly #parents = new WeakSet<Node>([document]);

  /** @param onMove Hears of each element that is put somewhere, or taken out. */
  constructor(onMove: (node: Node) => void) {
    this.#onMove = onMove;
    this.#watch(document);
  }

  /** Takes an element that has the mark, or has had it. */
  see(element: HTMLElement): void {
    this.#mend(element);
    this.#watch(element.getRootNode());
    const { putBack } = ledgerOf(element);
    const parent = element.parentNode;
    if (!this.#seen.has(element)) {
      const isPart = putBack && !bindingOf(element) && !element.localName.includes('-');
      this.#seen.set(
        element,
        isPart ? [...element.attributes].map((one) => one.cloneNode() as Attr) : undefined,
      );
      if (putBack) Object.defineProperties(element, CHILD);
    }
    if (!putBack || !parent || this.#parents.has(parent)) return;
    this.#parents.add(parent);
    if ('connect' in parent || bindingOf(parent)) Object.defineProperties(parent, PARENT);
  }

  /** Mends what a morph may have done before this code was there. */
  catchUp(nodes: Iterable<Node>): void {
    const elements = [...nodes].filter((node) => node instanceof HTMLElement);
    for (const element of elements) this.see(element);
    for (const putBack of new Set(
      elements.map((element) => !element.isConnected && ledgerOf(element).putBack),
    ))
      if (putBack) putBack();
  }

  flush(): void {
    this.#handle(this.#observer.takeRecords());
  }

  #watch(root: Node): void {
    if (this.#roots.has(root)) return;
    this.#roots.add(root);
    this.#observer.observe(root, { attributeFilter: [MARK], childList: true, subtree: true });
  }

  #handle(records: MutationRecord[]): void {
    const putBacks = new Set<() => void>();
    // From the inside out, as an element that is given up takes its children along.
    for (const { target, attributeName } of [...records].reverse())
      if (attributeName) this.#mend(target as HTMLElement);
    for (const { target, addedNodes, removedNodes } of records) {
      for (const node of [...addedNodes, ...removedNodes]) if (node instanceof Element) this.#onMove(node);
      for (const node of removedNodes) {
        const putBack = this.#seen.has(node) && ledgerOf(node as Element).putBack;
        // One that the page has given another place may stay there.
        if (putBack && !node.isConnected && !target.contains(node)) putBacks.add(putBack);
      }
    }
    for (const putBack of putBacks) putBack();
  }

  #mend(element: HTMLElement): void {
    const ledger = ledgerOf(element);
    const { overrides, putBack } = ledger;
    const found = element.getAttribute(MARK);
    if (found === ledger.mark) return;
    const attributes = putBack && !bindingOf(element) && this.#seen.get(element);
    if (attributes) return (split(element, attributes), putBack());
    ledger.mark = found;
    if (found === '') return discardCopy(element);
    if (found !== null) cleanCopy(element, found);
    else {
      // What the new markup has too is the page's own from now on.
      for (const [key, override] of overrides)
        if (!override.wiped && read(element, key) === override.shown) override.beneath = override.shown;
    }
    if (putBack) {
      // A morph has taken it for an element that is new in its markup. So it is that now, and another is made.
      ledger.putBack = undefined;
      if (!element.hasAttribute('connect')) bindingOf(element)?.unbind();
      putBack();
    }
    if (!overrides.size) element.removeAttribute(MARK);
    ledger.mark = element.getAttribute(MARK);
    layAgain(element);
    for (const override of overrides.values()) override.wiped = false;
  }
}

/** A morph has taken a part for an element that is new in its markup. The page gets a copy, with no shadow root. */
function split(part: HTMLElement, attributes: Attr[]): void {
  const copy = part.cloneNode() as HTMLElement;
  copy.append(...part.childNodes);
  part.before(copy);
  for (const name of part.getAttributeNames()) part.removeAttribute(name);
  for (const attribute of attributes) part.setAttributeNode(attribute.cloneNode() as Attr);
}

const refusals = new Map<Node, number>();

/**
 * Whether to ignore a removal. To put the element back afterwards would be too late for a composition of text, an
 * open dialog or a frame.
 */
function refuses(node: Node): boolean {
  // What floats above the page holds none of those, and its maker removes it as any element.
  if (!(node instanceof HTMLElement) || !ledgerOf(node).putBack || node.popover) return false;
  if (!refusals.size) queueMicrotask(() => refusals.clear());
  refusals.set(node, (refusals.get(node) ?? 0) + 1);
  return refusals.get(node)! <= REFUSALS;
}

function methods<This>(all: Record<string, (this: This, ...args: Node[]) => unknown>): PropertyDescriptorMap {
  const entries = Object.entries(all).map(([name, value]) => [
    name,
    { value, configurable: true, writable: true },
  ]);
  return Object.fromEntries(entries) as PropertyDescriptorMap;
}

const inherited = (element: Element): Element => Object.getPrototypeOf(element) as Element;

const CHILD = methods<Element>({
  remove(...args) {
    // A `<select>` takes the index of an option.
    if (args.length || !refuses(this)) Reflect.apply(inherited(this).remove, this, args);
  },
  replaceWith(...nodes) {
    if (refuses(this)) this.before(...nodes);
    else inherited(this).replaceWith.apply(this, nodes);
  },
});

const PARENT = methods<Element>({
  removeChild(child) {
    return child.parentNode === this && refuses(child)
      ? child
      : inherited(this).removeChild.call(this, child);
  },
});
