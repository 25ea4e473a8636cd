import { composite } from '../../shared/components/composite.js';
import { Component, type Init } from './component.js';
import { internalsOf } from './internals.js';
import type { ComponentLike } from './ui.js';

/**
 * A component that is made of others, and hides them behind an API of its own. It is no container:
 * only its subclass can reach what is inside. Its `readOnly` applies to all of that.
 *
 * ```ts
 * class Greeting extends Composite {
 *   readonly #label = new Label();
 *   constructor() {
 *     super();
 *     this.content = new HorizontalLayout().add(new Label({ text: 'Hello,' }), this.#label);
 *   }
 *   set name(name: string) {
 *     this.#label.text = name;
 *   }
 * }
 * ```
 */
export class Composite extends Component(composite) {
  constructor(init?: Init<typeof composite>) {
    super(init);
    internalsOf(this).shareReadOnly();
  }

  /** The root of its tree. It can be replaced at any time. */
  protected get content(): ComponentLike | undefined {
    return internalsOf(this).content;
  }

  protected set content(content: ComponentLike | undefined) {
    internalsOf(this).content = content;
  }
}
