import type { Node } from 'estree';

/** Where Rollup's parser found a node. */
export interface Span {
  start: number;
  end: number;
}

/** Each node of one type in a syntax tree. */
export function nodesOf<Type extends Node['type']>(
  tree: object,
  type: Type,
): Extract<Node, { type: Type }>[] {
  const found: object[] = [];
  const visit = (node: object): void => {
    if ((node as Node).type === type) found.push(node);
    for (const child of Object.values(node)) if (child && typeof child === 'object') visit(child);
  };
  visit(tree);
  return found as Extract<Node, { type: Type }>[];
}

/** Puts what each edit makes of a node's text in its place. The nodes must not overlap. */
export function rewrite(code: string, edits: [node: object, edit: (text: string) => string][]): string {
  const sorted = (edits as [Span, (text: string) => string][]).sort(([a], [b]) => a.start - b.start);
  let [text, at] = ['', 0];
  for (const [{ start, end }, edit] of sorted) {
    text += code.slice(at, start) + edit(code.slice(start, end));
    at = end;
  }
  return text + code.slice(at);
}
