import type { ClientStatus } from '../../shared/client/client.js';
import type { NodeType, RemoteNode, View } from '../../shared/client/remote-node.js';
import { LiitinError } from '../../shared/values/error.js';
import type { Bindable, Scope, Target } from './bindable.js';
import type { ChildList } from './child-list.js';
import { ExtensionList } from './extension-list.js';
import { childListOf } from './load-child-list.js';
import { keeper, loading, loadKeeper } from './load-keeper.js';
import { page } from '../page/page.js';
import { dispatchError, describeElement, wrongElement } from '../page/report.js';

/** `local` with no `connect` attribute and no server-side parent. */
export type ConnectionStatus = 'local' | ClientStatus;

/** Ties something in the page to the server's component or extension that it shows. */
export class Binding implements Bindable, View {
  /** The component, unless there is none or the target cannot show it. */
  node: RemoteNode | undefined;

  readonly #target: Target;
  #status: ConnectionStatus = 'local';
  #type: NodeType | undefined;
  #children: ChildList | undefined;
  #extensions: ExtensionList | undefined;
  #scope: Scope | undefined;
  #slot = '';

  constructor(
    readonly element: HTMLElement,
    target: Target,
  ) {
    this.#target = target;
  }

  get status(): ConnectionStatus {
    return this.node?.status ?? this.#status;
  }

  /**
   * Shows a component and its tree.
   *
   * @param scope The elements of the tree that this one is part of, if it is not the root.
   */
  bind(node: RemoteNode, scope?: Scope): void {
    if (node === this.node) return;
    this.#release();
    this.node = node;
    this.#scope = scope;
    page().nodes.set(this.#target.identity ?? this.element, node);
    this.update();
    if (!this.node) return;
    this.render();
    // Rendering may have run code that ended this.
    if (this.node === node) node.addView(this);
  }

  /** Shows no component. The page's own attributes and properties hold again. */
  unbind(status: ConnectionStatus = 'local'): void {
    this.#release();
    this.#status = status;
    this.#target.update();
  }

  update(): void {
    const node = this.node!;
    // Before it loses its focus and its text.
    if (node.state.hidden) loadKeeper(this.element);
    keeper?.updating(this.element, node);
    // A rebuilt UI may come from another version of the server.
    const error = node.type !== this.#type && this.#mismatch(node);
    this.#type = node.type;
    if (error) {
      this.unbind('failed');
      return this.fail(error);
    }
    const slot = node.state['#slot'] ?? '';
    if (this.#scope && slot !== this.#slot) this.element.setAttribute('slot', (this.#slot = slot));
    this.#target.update();
    if (node.state['#children'])
      this.#children ??= childListOf(this.element, Binding, this.#scope, () => this.node && this.update());
    this.#children?.place(node);
  }

  render(): void {
    const { node } = this;
    this.#children?.settle();
    try {
      this.#target.render();
    } catch (error) {
      // One element's fault must not stop the rest of the message.
      reportError(error);
    }
    // After the element, whose parts a mixin may look for.
    if (node && (node.state['#extensions'] || this.#extensions))
      (this.#extensions ??= new ExtensionList(this.element)).show(node.extensions);
  }

  hasFocus(): boolean {
    return this.element.matches(':focus');
  }

  call(method: string, argument: unknown): unknown {
    return this.#target.call(method, argument);
  }

  fail(error: LiitinError): void {
    const { element, node } = this;
    const report = (): unknown => keeper?.holds(element, node, error) || dispatchError(error, element);
    // Input that was refused because its field had just been hidden may yet be saved.
    if (loading && error.code === 'refused') void loading.then(report);
    else report();
  }

  #release(): void {
    if (this.node) keeper?.releasing(this.element, this.node);
    this.node?.removeView(this);
    this.#children?.clear();
    this.#extensions?.show([]);
    page().nodes.delete(this.#target.identity ?? this.element);
    this.node = this.#type = this.#children = this.#extensions = undefined;
  }

  #mismatch(node: RemoteNode): LiitinError | undefined {
    const missing = this.#target.members.filter((member) => !node.type.members.includes(member));
    if (!missing.length) return undefined;
    // Tags and attributes alone have neither a dot nor a space.
    if (missing.some((member) => !/[. ]/.test(member))) return wrongElement(this.element, node);
    const message = `${describeElement(this.element)}: the server's contract has no ${missing.join(', ')}. Reload the page.`;
    return new LiitinError('version-mismatch', message);
  }
}
