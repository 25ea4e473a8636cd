import * as v from 'valibot';
import { componentContract } from '../component-contract.js';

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
  events: { click: mouseDetails },
});
