import type { ClientStatus } from '../shared/client/client.js';
import type { NodeType, RemoteNode, View } from '../shared/client/remote-node.js';
import { LiitinError } from '../shared/error.js';
import { ChildList, type Scope } from './child-list.js';
import { page } from './page.js';
import { report, subjectOf } from './report.js';

/** `local` with no `connect` attribute and no server-side parent. */
export type ConnectionStatus = 'local' | ClientStatus;

/** What a binding needs from the element that it drives. */
export interface Target {
  /** The members of its contract. */
  members: readonly string[];
  /** The node's state or the status may have changed. */
  update(): void;
  /** Renders now, if there is anything to. */
  render(): void;
  call(method: string, argument: unknown): unknown;
}

/** Ties one element to the server component that it shows. */
export class Binding implements View {
  /** The component, unless there is none or the element cannot show it. */
  node: RemoteNode | undefined;

  readonly #target: Target;
  #status: ConnectionStatus = 'local';
  #type: NodeType | undefined;
  #children: ChildList | undefined;
  #scope: Scope | undefined;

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
    this.update();
    if (!this.node) return;
    page().nodes.set(this.element, node);
    this.render();
    node.addView(this);
  }

  /** Shows no component. The page's own attributes and properties hold again. */
  unbind(status: ConnectionStatus = 'local'): void {
    this.#release();
    this.#status = status;
    this.#target.update();
  }

  update(): void {
    const node = this.node!;
    // A rebuilt UI may come from another version of the server.
    const error = node.type !== this.#type && this.#mismatch((this.#type = node.type));
    if (error) {
      this.unbind('failed');
      return this.fail(error);
    }
    this.#target.update();
    if (node.state.children || this.#children)
      (this.#children ??= new ChildList(this.element, this.#scope)).place(node);
  }

  render(): void {
    this.#children?.settle();
    try {
      this.#target.render();
    } catch (error) {
      // One element's fault must not stop the rest of the message.
      reportError(error);
    }
  }

  call(method: string, argument: unknown): unknown {
    return this.#target.call(method, argument);
  }

  fail(error: LiitinError): void {
    report(error, this.element);
  }

  #release(): void {
    this.node?.removeView(this);
    this.#children?.clear();
    page().nodes.delete(this.element);
    this.node = this.#type = this.#children = undefined;
  }

  #mismatch({ tag, members }: NodeType): LiitinError | undefined {
    const missing = this.#target.members.filter((member) => !members.includes(member));
    if (!missing.length) return undefined;
    const subject = subjectOf(this.element);
    // Tags alone have neither a dot nor a space.
    return missing.some((member) => !/[. ]/.test(member))
      ? new LiitinError(
          'wrong-element',
          `${subject}: the component is a <${tag}>. Use that tag, or <lt-outlet>.`,
        )
      : new LiitinError(
          'version-mismatch',
          `${subject}: the server's contract has no ${missing.join(', ')}. Reload the page.`,
        );
  }
}
