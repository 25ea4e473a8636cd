/** One parent's children, which a translation has changed. */
interface Translated {
  /** The children that Lit knows. */
  own: Node[];
  /** Those that the translation has put there. */
  readonly added: Set<Node>;
  /** The block that it is part of. Words move within one, so it is translated and restored as a whole. */
  readonly block: Node;
}

/**
 * Lets Lit write to text that a browser has translated. While it renders, an empty text node stands in for each
 * that is gone. A block that it changes gets its own nodes back, for the browser to translate again, and all others
 * stay translated.
 */
export class Translations {
  /** By the root that each parent is in. */
  readonly #roots = new WeakMap<Node, Map<Node, Translated>>();

  /** Takes changes that Lit did not make, up to the present. */
  take(records: MutationRecord[]): void {
    const translating = records.some(({ addedNodes, removedNodes }) =>
      [...addedNodes, ...removedNodes].some(isFont),
    );
    const byParent = new Map<Node, MutationRecord[]>();
    for (const record of records) {
      if (!byParent.has(record.target)) byParent.set(record.target, []);
      byParent.get(record.target)!.push(record);
    }
    for (const [parent, changes] of byParent) {
      const root = parent.getRootNode();
      const known = this.#roots.get(root)?.get(parent);
      if (!translating) {
        const gone = new Set(changes.flatMap(({ removedNodes }) => [...removedNodes]));
        if (known) known.own = known.own.filter((node) => !gone.has(node));
      } else if (!isFont(parent)) {
        const entry = known ?? {
          own: childrenBefore(parent, changes),
          added: new Set(),
          block: blockOf(parent),
        };
        for (const { addedNodes } of changes)
          for (const node of addedNodes)
            if ((isFont(node) || node instanceof Text) && !entry.own.includes(node)) entry.added.add(node);
        this.#roots.set(root, (this.#roots.get(root) ?? new Map<Node, Translated>()).set(parent, entry));
      }
    }
  }

  /** Call it before Lit renders into `container`, and what it returns afterwards. */
  open(container: Node | undefined): (() => void) | undefined {
    const root = container instanceof ShadowRoot ? container : container?.getRootNode();
    const parents = root && this.#roots.get(root);
    if (!root || !parents?.size) return undefined;
    const restore = (blocks: Set<Node>, how: (parent: Node, entry: Translated) => void): void => {
      for (const [parent, entry] of parents) {
        if (!blocks.has(entry.block)) continue;
        parents.delete(parent);
        how(parent, entry);
      }
    };
    const where = (test: (parent: Node, entry: Translated) => boolean): Set<Node> =>
      new Set([...parents].flatMap(([parent, entry]) => (test(parent, entry) ? [entry.block] : [])));

    // Lit finds its way by the order of its markers and elements.
    restore(
      where((parent, { own }) => !inOrder(parent, own)),
      putOwnBack,
    );
    const standIns = new Map<Node, Map<Text, Text>>();
    const before = new Map<Node, unknown[]>();
    for (const [parent, entry] of parents) {
      if (!root.contains(parent)) parents.delete(parent);
      else if (container!.contains(parent)) {
        standIns.set(parent, standIn(parent, entry.own));
        before.set(parent, contentOf(parent));
      }
    }

    return () => {
      const changed = where(
        (parent) => before.has(parent) && !isEqual(before.get(parent)!, contentOf(parent)),
      );
      restore(changed, (parent, { added }) => {
        for (const node of added) if (node.parentNode === parent) parent.removeChild(node);
        for (const [empty, text] of standIns.get(parent) ?? []) empty.data ||= text.data;
        standIns.delete(parent);
      });
      for (const texts of standIns.values()) for (const empty of texts.keys()) empty.remove();
    };
  }
}

function isFont(node: Node): boolean {
  return node.nodeName === 'FONT';
}

function blockOf(node: Node): Node {
  const isInline = node instanceof Element && /^(inline|contents)$/.test(getComputedStyle(node).display);
  return isInline ? blockOf(node.parentNode!) : node;
}

function childrenBefore(parent: Node, changes: readonly MutationRecord[]): Node[] {
  let nodes: Node[] = [...parent.childNodes];
  for (const { addedNodes, removedNodes, previousSibling } of [...changes].reverse()) {
    const added = new Set<Node>(addedNodes);
    nodes = nodes.filter((node) => !added.has(node));
    nodes.splice(nodes.indexOf(previousSibling!) + 1, 0, ...removedNodes);
  }
  return nodes;
}

function inOrder(parent: Node, own: readonly Node[]): boolean {
  const expected = own.filter((node) => !(node instanceof Text) || node.parentNode);
  const wanted = new Set(expected);
  return isEqual(
    expected,
    [...parent.childNodes].filter((node) => wanted.has(node)),
  );
}

function putOwnBack(parent: Node, { own, added }: Translated): void {
  let previous: Node | undefined;
  // Around what has the focus, which a move would take away.
  const fixed = own.findIndex(
    (node) => node.parentNode === parent && (node as Element).matches?.(':focus-within'),
  );
  own.forEach((node, index) => {
    const next = index < fixed ? own[fixed]! : previous ? previous.nextSibling : parent.firstChild;
    if (index !== fixed && next !== node) parent.insertBefore(node, next);
    previous = node;
  });
  for (const node of added) if (node.parentNode === parent) parent.removeChild(node);
}

/** Puts an empty text node where each of Lit's was. @returns The original of each. */
function standIn(parent: Node, own: readonly Node[]): Map<Text, Text> {
  const originals = new Map<Text, Text>();
  let previous: Node | undefined;
  for (const node of own) {
    const next = previous ? previous.nextSibling : parent.firstChild;
    previous = node;
    if (node.parentNode === parent) continue;
    originals.set((previous = parent.insertBefore(new Text(), next)) as Text, node as Text);
  }
  return originals;
}

function contentOf(parent: Node): unknown[] {
  return [...parent.childNodes].flatMap((node) => [node, node.nodeValue]);
}

function isEqual(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
