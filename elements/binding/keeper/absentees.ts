import { Draft } from '../../../shared/client/draft.js';
import { lostEdit } from '../../../shared/client/editor.js';
import type { RemoteNode } from '../../../shared/client/remote-node.js';
import { page } from '../../page/page.js';
import { dispatchError } from '../../page/report.js';
import { lineage, type Component } from './places.js';

/** How long after a rebuild a component may take to appear. */
const RETURN_MS = 2000;
const REMEMBERED = 50;

/** The way to a component, which holds in a rebuilt UI too. */
interface Route {
  readonly root: RemoteNode;
  readonly steps: { tag: string; key: unknown; index: number }[];
}

interface Absentee {
  readonly element: HTMLElement;
  readonly route: Route;
  readonly drafts: [key: string, draft: Draft][];
  /** When the page first had a rebuilt UI. */
  rebuiltAt?: number;
}

/**
 * A rebuild sends input again only for the components that the page has, and only if they know it for the person's.
 * This follows the input of those that have left the page: to where they return, or else back to the person.
 */
export class Absentees {
  readonly #routes = new WeakMap<Component, Route>();
  readonly #all = new Map<RemoteNode, Absentee>();

  /** The person has entered something in a component. Once that has left, there is no telling where it was. */
  locate(component: Component): void {
    const [root, ...nodes] = [...lineage(component.element!)]
      .flatMap((element) => page().nodes.get(element) ?? [])
      .filter((node, at, all) => all.slice(0, at).every((inner, i) => all[i + 1]!.children.includes(inner)))
      .reverse() as [RemoteNode, ...RemoteNode[]];
    const steps = nodes.map((node, at) => ({
      tag: node.type.tag,
      key: node.state['#key'],
      index: (nodes[at - 1] ?? root).children.indexOf(node),
    }));
    this.#routes.set(component, { root, steps });
  }

  leave(component: Component, element: HTMLElement, node: RemoteNode): void {
    const route = this.#routes.get(component);
    const drafts = [...(node.editor?.drafts ?? [])].filter(
      ([, { value, beneath }]) => !isSame(node, value, beneath),
    );
    if (route && drafts.length) this.#all.set(node, { element, route, drafts });
    if (this.#all.size > REMEMBERED) this.forget(this.#all.keys().next().value!);
  }

  forget(node: RemoteNode): void {
    this.#all.delete(node);
  }

  /** Call it when the tree may have changed. */
  check(): void {
    for (const [old, absentee] of this.#all) {
      if (absentee.route.root.stale || old.client.status !== 'live') continue;
      if (old.stale ? this.#offer(old, absentee) : this.#passOn(old, absentee)) this.forget(old);
    }
  }

  /** Lets a component that is back know what the server had given it. @returns Whether it, or another, is there. */
  #passOn(old: RemoteNode, { route, drafts }: Absentee): boolean {
    const node = old.siblings.get(old.id) ?? follow(route);
    if (!node?.views.length || node.state.hidden) return false;
    for (const [key, { value, beneath }] of drafts) {
      const own = node.edits.drafts;
      if (!own.has(key) && isSame(old, node.value(key), value)) own.set(key, new Draft(value));
      if (own.has(key) && isSame(old, own.get(key)!.value, value)) own.get(key)!.beneath = beneath;
    }
    return true;
  }

  /** Hands the page what a rebuilt UI turns out to lack. @returns Whether that is settled. */
  #offer(old: RemoteNode, absentee: Absentee): boolean {
    const node = follow(absentee.route);
    const isUnanswered = absentee.drafts.some(([, { abandoned }]) => abandoned.length);
    absentee.rebuiltAt ??= performance.now();
    // The application had the input, and has done away with its field.
    if (performance.now() - absentee.rebuiltAt > RETURN_MS) return true;
    if (!node && !isUnanswered) return false;
    for (const [key, { value }] of absentee.drafts) {
      if (node && isSame(old, node.value(key), value)) continue;
      const error = lostEdit(old.subject, key, value);
      if (node?.views.length) node.fail(error);
      else dispatchError(error, absentee.element);
    }
    return true;
  }
}

function follow({ root, steps }: Route): RemoteNode | undefined {
  let node: RemoteNode | undefined = root;
  for (const { tag, key, index } of steps) {
    node = node?.children.find(
      ({ type, state }, at) =>
        type.tag === tag && state['#key'] === key && (key !== undefined || at === index),
    );
  }
  return node;
}

function isSame({ client }: RemoteNode, a: unknown, b: unknown): boolean {
  return JSON.stringify(client.tree.encode(a, '')) === JSON.stringify(client.tree.encode(b, ''));
}
