import type { RemoteNode } from '../../shared/client/remote-node.js';
import { LiitinError } from '../../shared/values/error.js';
import { bindingOf, type BindingClass, type Scope } from './bindable.js';
import { awaitCode, requireDefinition } from '../page/definitions.js';
import { page } from '../page/page.js';
import type { wrap as Wrap } from './wrapper.js';
import { claim, discard, ledgerOf } from '../dom/ledger.js';
import { keeper, loadKeeper } from './load-keeper.js';
import { reorder } from '../dom/reorder.js';
import { dispatchError, wrongElement } from '../page/report.js';

/** Loaded with the first wrapper. */
let wrap: typeof Wrap | undefined;

/** The elements that the server's tree puts into one element's light DOM. */
export class ChildList {
  readonly #parent: Element;
  readonly #Binding: BindingClass;
  readonly #scope: Scope;
  #shown = new Map<HTMLElement, RemoteNode>();
  #leaving: [HTMLElement, RemoteNode][] = [];
  /** The list of ids that was last placed. The client replaces a list when it changes. */
  #ids: unknown;
  readonly #putBack = (): void => this.show([...this.#shown.values()]);

  constructor(parent: Element, Binding: BindingClass, scope: Scope = new Map()) {
    this.#parent = parent;
    this.#Binding = Binding;
    this.#scope = scope;
  }

  /** Shows a container's children. */
  place(container: RemoteNode): void {
    if (this.#ids !== (this.#ids = container.state['#children'])) this.show(container.children);
  }

  /** Adds and moves elements. Those that must go wait for `settle`, as another list may take them first. */
  show(nodes: readonly RemoteNode[]): void {
    const scope = this.#scope;
    const previous = this.#shown;
    const made: [HTMLElement, RemoteNode][] = [];
    this.#shown = new Map();
    for (const node of nodes) {
      let element = scope.get(node);
      // A morph may have turned it into one of the page's own.
      if (!element || !ledgerOf(element).putBack) {
        scope.set(node, (element = document.createElement(node.type.tag)));
        made.push([element, node]);
      }
      while (!previous.has(element) && element.contains(this.#parent)) leaveFormerAncestor(this.#parent);
      claim(element, this.#putBack);
      this.#shown.set(element, node);
    }
    for (const entry of previous) if (!this.#shown.has(entry[0])) this.#leaving.push(entry);
    // As they are now, since the page may have moved some.
    const present = [...this.#parent.children].filter(
      (element) => ledgerOf(element).putBack === this.#putBack,
    );
    const next = [...this.#shown.keys()];
    reorder(this.#parent, present, next, keeper?.staying(present, next));
    // Ahead of the children's own code, so that it is there when they are.
    loadKeeper(next[0]);
    for (const [element, node] of made) this.#bind(element, node);
  }

  settle(): void {
    for (const [element, node] of this.#leaving.splice(0)) {
      if (ledgerOf(element).putBack !== this.#putBack || this.#shown.has(element)) continue;
      this.#scope.delete(node);
      discard(element);
      bindingOf(element)?.unbind();
    }
  }

  clear(): void {
    this.show([]);
    this.settle();
  }

  #bind(element: HTMLElement, node: RemoteNode): void {
    const tag = element.localName;
    if (this.#scope.get(node) !== element) return;
    if (node.isExtension) return dispatchError(wrongElement(this.#parent, node), this.#parent);
    if (node.type.wrapping) {
      if (wrap) return void wrap(element, node, this.#Binding, this.#scope);
      const loading = import('./wrapper.js').then((module) => {
        ({ wrap } = module);
        this.#bind(element, node);
      });
      return awaitCode(loading, node.subject, element);
    }
    if (!customElements.get(tag)) {
      requireDefinition(element);
      preloadWithin(node);
      return void customElements.whenDefined(tag).then(() => this.#bind(element, node));
    }
    // A definition upgrades only the elements that are in the document at the time.
    customElements.upgrade(element);
    const binding = bindingOf(element);
    if (binding) binding.bind(node, this.#scope);
    else
      dispatchError(
        new LiitinError('wrong-element', `<${tag}>: its class must extend Connector(contract).`),
        element,
      );
  }
}

/** Descendants get their elements only once their parent has its code, and would each wait a round trip more. */
function preloadWithin(node: RemoteNode): void {
  for (const inner of [...node.children, ...node.extensions]) {
    // Its own element will report a failure.
    page()
      .load?.(inner.type.tag)
      ?.catch(() => {});
    preloadWithin(inner);
  }
}

/** When a container moves into its former descendant, that must first be taken out of it. */
function leaveFormerAncestor(element: Element): void {
  const { nodes } = page();
  const parent = element.parentElement!;
  if (nodes.get(parent)?.children.includes(nodes.get(element)!)) leaveFormerAncestor(parent);
  // Its own `remove` may be guarded.
  else new DocumentFragment().append(element);
}
