import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';

/** When an edit leaves the browser: at each key, on blur or Enter, or with the next call. */
export type Sync = 'input' | 'change' | 'deferred';

/** What all fields share. Each adds a `value` of its own type. */
export const field = componentContract({
  tag: 'lt-field',
  state: {
    /** What a form submits the value as. */
    name: '',
    /** A hint that shows while it is empty. */
    placeholder: '',
    /** Tells the browser what to fill in, as the native attribute does. */
    autocomplete: '',
    /** Marks the caption, and makes the field invalid to a form while it is empty. */
    required: false,
    /** When an edit leaves the browser. */
    sync: prop<Sync>('input'),
  },
  events: { enter: v.void(), blur: v.void() },
  clientRpc: { focus: v.void() },
});
