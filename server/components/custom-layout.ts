import { customLayout } from '../../shared/components/custom-layout.js';
import { UsageError } from '../base/errors.js';
import { Container } from '../model/container.js';
import { internalsOf } from '../model/internals.js';
import type { AnyComponent, ComponentLike } from '../model/ui.js';

/**
 * Lays its children out in an HTML template. A child's `slot` names its location.
 *
 * ```ts
 * new CustomLayout({ template: '<p>Ship <slot name="count"></slot> boxes</p>' }).put('count', field);
 * ```
 */
export class CustomLayout extends Container(customLayout) {
  /** Puts a component at a location, in place of what is there. */
  put(location: string, component: ComponentLike): this {
    if (typeof location !== 'string')
      throw new UsageError(
        `${internalsOf(this).subject}: a location is a string. Call put(location, component).`,
      );
    const replaced = this.children.filter(
      (child) => internalsOf(child).slot === location && child !== component,
    );
    this.add(component);
    internalsOf(component).slot = location;
    return this.remove(...replaced);
  }

  /** The component at a location, or the first of them. */
  at(location: string): AnyComponent | undefined {
    return this.children.find((child) => internalsOf(child).slot === location);
  }
}
