import type { RemoteNode } from '../../shared/client/remote-node.js';

/** One line of the component tree. */
export interface Row {
  readonly node: RemoteNode;
  readonly depth: number;
  readonly parent?: RemoteNode;
  /** `undefined` if there is nothing below it. */
  readonly expanded?: boolean;
}

export function below(node: RemoteNode): RemoteNode[] {
  return [...node.extensions, ...node.children];
}

/** The trees of `nodes` as lines, less what is below those that are `folded`. */
export function rowsOf(nodes: RemoteNode[], folded: (node: RemoteNode) => boolean): Row[] {
  const nested = new Set(nodes.flatMap(below));
  const rows: Row[] = [];
  const visit = (node: RemoteNode, depth: number, parent?: RemoteNode): void => {
    const inside = below(node);
    const expanded = inside.length ? !folded(node) : undefined;
    rows.push({ node, depth, parent, expanded });
    if (expanded) for (const child of inside) visit(child, depth + 1, node);
  };
  for (const node of nodes) {
    // Every page has the UI's own node, which is of interest only for its extensions.
    if (!nested.has(node) && (node.type.tag !== 'lt-ui' || node.extensions.length)) visit(node, 0);
  }
  return rows;
}
