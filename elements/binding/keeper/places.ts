import type { RemoteNode } from '../../../shared/client/remote-node.js';
import { page } from '../../page/page.js';

/** How many components that have left a page are remembered. */
const REMEMBERED = 200;

/** A component that the person has had to do with. It outlasts both its element and its node. */
export interface Component {
  node: RemoteNode;
  /** None while nothing shows it. */
  element: HTMLElement | undefined;
}

/** An element inside a component's, and the way to its counterpart when that has been made anew. */
export interface Place {
  readonly component: Component;
  readonly element: Element;
  readonly host: HTMLElement;
  /** For each shadow root on the way in: a tag, and which of those with that tag. */
  readonly path: [tag: string, index: number][] | undefined;
}

/** A node and those around it, from the inside out, through shadow roots. */
export function* lineage(node: Node | null): Generator<Node> {
  for (; node; node = node instanceof ShadowRoot ? node.host : node.parentNode) yield node;
}

export function isWithin(node: Node, others: ReadonlySet<Node>): boolean {
  return others.size > 0 && [...lineage(node)].some((at) => others.has(at));
}

/** Whether it has left the page or been hidden. It asks for no styles, and so is cheap. */
export function isAway(element: Element): boolean {
  return !element.isConnected || [...lineage(element)].some((at) => (at as HTMLElement).hidden === true);
}

/** The element of a component that is on the screen, with its current state. */
export function shownNow({ element, node }: Component): HTMLElement | undefined {
  return element && !isAway(element) && !node.stale && node.siblings.get(node.id) === node
    ? element
    : undefined;
}

/** Finds a component again, and an element inside it, after the server or the page has replaced them. */
export class Places {
  readonly #components = new WeakMap<RemoteNode, Component>();
  /** For each UI, by id. A component that is added again comes with its old id, but as a new node. */
  readonly #departed = new WeakMap<object, Map<number, Component>>();

  componentOf(element: HTMLElement, node: RemoteNode): Component {
    if (!this.#components.has(node)) this.#components.set(node, { node, element });
    return this.#components.get(node)!;
  }

  /** Where an element is, if that is in a component. */
  of(element: Element): Place | undefined {
    const { nodes } = page();
    const host = [...lineage(element)].find((at) => nodes.has(at)) as HTMLElement | undefined;
    if (!host) return undefined;
    let path: Place['path'] = [];
    for (let at = element; path && at !== host;) {
      const root = at.getRootNode();
      // The page's own child of a container has no counterpart.
      if (root === host.getRootNode()) path = undefined;
      else {
        path.unshift([at.localName, [...tagged(root as ShadowRoot, at.localName)].indexOf(at)]);
        at = (root as ShadowRoot).host;
      }
    }
    const component = this.componentOf(host, nodes.get(host)!);
    component.element = host;
    return { component, element, host, path };
  }

  /** The element that stands in a place now. */
  find({ component, element, host, path }: Place): Element | undefined {
    const same = page().nodes.get(host) === component.node && host.isConnected;
    if (!path || (same && element.isConnected)) return element;
    let found: Element | undefined = same ? host : component.element;
    for (const [tag, index] of path)
      found = found?.shadowRoot ? tagged(found.shadowRoot, tag)[index] : undefined;
    return found;
  }

  show(element: HTMLElement, node: RemoteNode): void {
    const departed = this.#departed.get(node.siblings);
    const component = this.#components.get(node) ?? departed?.get(node.id);
    // A mixin's node is shown by no element of its own.
    if (!component || component.element?.isConnected || page().nodes.get(element) !== node) return;
    departed?.delete(node.id);
    this.#components.set(node, Object.assign(component, { node, element }));
  }

  leave(element: HTMLElement, node: RemoteNode): void {
    const component = this.#components.get(node);
    if (component?.element !== element || component.node !== node) return;
    const others = node.views.map((view) => (view as { element?: HTMLElement }).element);
    component.element = others.find((other) => other !== element);
    const departed = this.#departed.get(node.siblings) ?? new Map<number, Component>();
    this.#departed.set(node.siblings, departed.set(node.id, component));
    if (departed.size > REMEMBERED) departed.delete(departed.keys().next().value!);
  }
}

function tagged(root: ShadowRoot, tag: string): NodeListOf<Element> {
  return root.querySelectorAll(CSS.escape(tag));
}
