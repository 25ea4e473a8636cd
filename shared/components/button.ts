import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';

/** `primary` is for a screen's main action, `danger` for one that destroys, and `quiet` for a minor one. */
export type ButtonVariant = 'default' | 'primary' | 'danger' | 'quiet';

/** A click, as the server hears of it. One made with the keyboard is at position 0, 0. */
export type MouseDetails = v.InferOutput<typeof mouseDetails>;

export const mouseDetails = v.object({
  clientX: v.number(),
  clientY: v.number(),
  button: v.number(),
  altKey: v.boolean(),
  ctrlKey: v.boolean(),
  metaKey: v.boolean(),
  shiftKey: v.boolean(),
});

export const button = componentContract({
  tag: 'lt-button',
  state: {
    /** How much it stands out. */
    variant: prop<ButtonVariant>('default'),
    /** What it does to the `<form>` that it is in. */
    type: prop<'button' | 'submit' | 'reset'>('button'),
    /** With `ignore`, clicks are dropped until the handlers of the last have finished. */
    whileBusy: prop<'run' | 'ignore'>('run', { optional: true }),
  },
  events: { click: mouseDetails },
});
