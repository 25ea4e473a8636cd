import type { RemoteNode } from '../../shared/client/remote-node.js';

/** The elements made for one subscription's tree. A component that moves within it keeps its element. */
export type Scope = Map<RemoteNode, HTMLElement>;

/** What a binding needs from the element, mixin or wrapper that it drives. */
export interface Target {
  /** What stands for the component in a value, if that is not the element. */
  identity?: object;
  /** The members of its contract. */
  members: readonly string[];
  /** The node's state or the status may have changed. */
  update(): void;
  /** Renders now, if there is anything to. */
  render(): void;
  call(method: string, argument: unknown): unknown;
}

/** A binding, as the lists and wrappers that it is made of see one. */
export interface Bindable {
  readonly element: HTMLElement;
  readonly node: RemoteNode | undefined;
  bind(node: RemoteNode, scope?: Scope): void;
  unbind(): void;
  update(): void;
  render(): void;
}

/** A binding's children may be wrappers, which have bindings in turn. So the class is handed down to them. */
export type BindingClass = new (element: HTMLElement, target: Target) => Bindable;

/** Where an element or a mixin keeps its binding. It is the same symbol in every copy of Liitin. */
export const BINDING: unique symbol = Symbol.for('liitin.binding');

export function bindingOf(connector: object): Bindable | undefined {
  return (connector as { [BINDING]?: Bindable })[BINDING];
}

/** Where a mixin class keeps what the registry needs of it. */
export const DEFINITION: unique symbol = Symbol.for('liitin.mixin');
