import { wrapperContract } from 'liitin/shared';
import * as v from 'valibot';

/** To Bootstrap a button is a native `<button>` with classes, so this needs no browser code. */
export const bootstrapButton = wrapperContract({
  tag: 'button',
  state: { type: 'button' },
  properties: { caption: 'textContent' },
  events: { click: v.unknown() },
});
