/** Decides which components of a remade tree are, to the user, the same controls as before. */

import type { ComponentNode } from '../../tree/component-node.js';

/** A component as the user meets it. */
export interface Likeness {
  node: ComponentNode;
  /** What it is called, if that is all that it is known by. */
  label: string;
  /** Its tag, its actions and any key. */
  kind: string;
  /** Equal for controls that mean the same, though a count or a price in the caption differs. */
  meaning: string;
  /** Equal only if it and all within it read the same. */
  wording: string;
  parts: Likeness[];
}

export type Values = Readonly<Record<string, unknown>>;

type Rename = [old: string, now: string];

const MAX_GUESSES = 20;
const NUMBER = /[-+−]?\p{Nd}+(?:[.,:\s]\p{Nd}+)*/gu;

/** The events by which the user acts on it. Focus is no action. */
export function actionsOf(node: ComponentNode): string[] {
  return node.listenedEvents.filter((event) => event !== 'blur' && event !== 'focus');
}

/**
 * @param record Its id. A `key` that only names the record says nothing of what a control does.
 * @param states To go by, in place of what the components have now.
 */
export function describe(
  node: ComponentNode,
  record: unknown,
  states?: ReadonlyMap<ComponentNode, Values>,
): Likeness {
  const { caption, description, classNames, keys, name, text, href, placeholder } =
    states?.get(node) ?? node.state.values;
  const actions = actionsOf(node);
  const isNamed = node.key !== undefined && node.key !== record && node.key !== node.slot;
  // A button with no caption is known by its icon.
  const called = textsOf(
    caption || !actions.length ? [caption, keys, name] : [description, classNames, keys, name],
  );
  const kind = `${node.subject} ${actions} ${isNamed ? `key ${node.key}` : ''}`;
  const label = isNamed ? '' : called;
  const parts = node.dependents.map((part) => describe(part, record, states));
  const within = parts.map(({ wording }) => wording);
  const wording = `${kind} ${called} ${textsOf([text, href, placeholder])} (${within})`;
  return { node, label, kind, meaning: meaningOf(kind, label), wording, parts };
}

/** The texts of a record that have changed, each with its new one. */
export function renamesOf(before: Values, after: Values): Rename[] {
  return Object.entries(before).flatMap(([name, old]): Rename[] => {
    const now = after[name];
    return old && typeof old === 'string' && typeof now === 'string' && old !== now ? [[old, now]] : [];
  });
}

/** @returns For each component of `after` that has one, its predecessor. Where there is doubt, it has none. */
export function pair(
  before: Likeness,
  after: Likeness,
  renames: readonly Rename[],
): Map<ComponentNode, ComponentNode> {
  const [olds, nexts] = [flatten(before), flatten(after)];
  if (renames.length) follow(renames, olds, nexts);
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
  if (pairs.size < Math.min(olds.length, nexts.length))
    for (const [old, next] of soleMatches(olds, nexts, 'meaning')) join(olds[old]!, nexts[next]!);
  return pairs;
}

function meaningOf(kind: string, label: string): string {
  return `${kind} ${label.replace(NUMBER, '0')}`;
}

/** "Call Ada" is still the same button as "Call Grace", if that is what the record's name has become. */
function follow(renames: readonly Rename[], olds: Likeness[], nexts: Likeness[]): void {
  const [before, after] = [olds, nexts].map((list) => new Set(list.map(({ meaning }) => meaning)));
  for (const old of olds.filter(({ meaning }) => !after!.has(meaning))) {
    const meanings = renamed(old.label, renames).map((label) => meaningOf(old.kind, label));
    old.meaning = meanings.find((meaning) => after!.has(meaning) && !before!.has(meaning)) ?? old.meaning;
  }
}

/** What a label may have become: with all the new texts, or with any one of them in one place. */
function renamed(label: string, renames: readonly Rename[]): string[] {
  const labels = [renames.reduce((text, [old, now]) => text.replaceAll(old, () => now), label)];
  for (const [old, now] of renames) {
    for (let at = label.indexOf(old); at >= 0 && labels.length < MAX_GUESSES; at = label.indexOf(old, at + 1))
      labels.push(label.slice(0, at) + now + label.slice(at + old.length));
  }
  return labels;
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
