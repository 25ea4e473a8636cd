/** Decides which components of a remade tree are, to the user, the same controls as before. */

import type { ComponentNode } from '../../tree/component-node.js';

/** A component as the user meets it. */
export interface Likeness {
  node: ComponentNode;
  /** Equal for controls that mean the same, though a count or a price in the caption differs. */
  meaning: string;
  /** Equal only if it and all within it read the same. */
  wording: string;
  parts: Likeness[];
}

type Values = Readonly<Record<string, unknown>>;

const NUMBER = /[-+−]?\p{Nd}+(?:[.,:\s]\p{Nd}+)*/gu;

/** The events by which the user acts on it. Focus is no action. */
export function actionsOf(node: ComponentNode): string[] {
  return node.listenedEvents.filter((event) => event !== 'blur' && event !== 'focus');
}

/** @param record A `key` that only names the record says nothing of what a control does. */
export function describe(
  node: ComponentNode,
  valuesOf: (node: ComponentNode) => Values,
  record: unknown,
): Likeness {
  const { caption, description, classNames, keys, name, text, href, placeholder } = valuesOf(node);
  const actions = actionsOf(node);
  const isNamed = node.key !== undefined && node.key !== record && node.key !== node.slot;
  // A button with no caption is known by its icon.
  const label = textsOf(
    caption || !actions.length ? [caption, keys, name] : [description, classNames, keys, name],
  );
  const meaning = `${node.subject} ${actions} ${isNamed ? `key ${node.key}` : label.replace(NUMBER, '0')}`;
  const parts = node.dependents.map((part) => describe(part, valuesOf, record));
  const within = parts.map(({ wording }) => wording);
  return {
    node,
    meaning,
    wording: `${meaning} ${label} ${textsOf([text, href, placeholder])} (${within})`,
    parts,
  };
}

/** @returns For each component of `after` that has one, its predecessor. Where there is doubt, it has none. */
export function pair(before: Likeness, after: Likeness): Map<ComponentNode, ComponentNode> {
  const pairs = new Map<ComponentNode, ComponentNode>();
  const taken = new Set<ComponentNode>();
  const join = (old: Likeness, next: Likeness): void => {
    if (pairs.has(next.node) || taken.has(old.node) || old.node.contract !== next.node.contract) return;
    pairs.set(next.node, old.node);
    taken.add(old.node);
    pairSiblings(old.parts, next.parts, join);
  };
  pairSiblings([before], [after], join);
  // The only one of its kind is found wherever it has gone, as when a layout is put around it.
  const [olds, nexts] = [flatten(before), flatten(after)];
  if (pairs.size < Math.min(olds.length, nexts.length))
    for (const [old, next] of soleMatches(olds, nexts, 'meaning')) join(olds[old]!, nexts[next]!);
  return pairs;
}

function pairSiblings(
  olds: Likeness[],
  nexts: Likeness[],
  join: (old: Likeness, next: Likeness) => void,
): void {
  if (!olds.length || !nexts.length) return;
  const exact = soleMatches(olds, nexts, 'wording');
  // In a list that has shifted, the third "Remove" is no longer the third item's.
  const isInPlace =
    olds.length === nexts.length &&
    exact.every(([old, next]) => old === next) &&
    olds.every(({ meaning }, at) => meaning === nexts[at]!.meaning);
  if (isInPlace) return olds.forEach((old, at) => join(old, nexts[at]!));
  for (const [old, next] of [...exact, ...soleMatches(olds, nexts, 'meaning')])
    join(olds[old]!, nexts[next]!);
}

/** The indexes of those that are alike, and like no other on either side. */
function soleMatches(olds: Likeness[], nexts: Likeness[], by: 'meaning' | 'wording'): [number, number][] {
  const [before, after] = [olds, nexts].map((list) => {
    const places = new Map<string, number>();
    list.forEach((likeness, at) => places.set(likeness[by], places.has(likeness[by]) ? -1 : at));
    return places;
  });
  return [...after!]
    .map(([text, next]): [number, number] => [before!.get(text) ?? -1, next])
    .filter(([old, next]) => old >= 0 && next >= 0);
}

function flatten(likeness: Likeness): Likeness[] {
  return [likeness, ...likeness.parts.flatMap(flatten)];
}

function textsOf(values: unknown[]): string {
  return values
    .flat()
    .filter((value) => typeof value === 'string')
    .join('\n');
}
