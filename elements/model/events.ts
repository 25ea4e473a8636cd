/** The types of the DOM events that elements dispatch. */

import type { AnyContract } from '../../shared/contract/contract.js';
import type { LiitinError } from '../../shared/values/error.js';
import type { Input } from '../../shared/contract/rpc.js';

/** The platform's event of this name, if it has an interface of its own, as `click` has. */
type Native<Name> = Name extends keyof HTMLElementEventMap
  ? Event extends HTMLElementEventMap[Name]
    ? never
    : HTMLElementEventMap[Name]
  : never;

/** Each of a contract's events: a `CustomEvent` with its detail, or the native event that it passes on. */
export type ElementEvents<C extends AnyContract> = {
  [Name in keyof C['events']]: [Native<Name>] extends [never]
    ? CustomEvent<Input<C['events'][Name]>>
    : Native<Name>;
};

/** Overloads that come before the platform's. */
export interface TypedEvents<C extends AnyContract> {
  addEventListener<Name extends keyof C['events']>(
    type: Name,
    listener: (event: ElementEvents<C>[Name]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Name extends keyof C['events']>(
    type: Name,
    listener: (event: ElementEvents<C>[Name]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'lt-error': CustomEvent<LiitinError>;
  }
}
