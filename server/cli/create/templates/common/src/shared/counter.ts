import { componentContract } from 'liitin/shared';
import * as v from 'valibot';

/** What the server class and the element agree on. Both get their types from it. */
export const counter = componentContract({
  tag: 'my-counter',
  state: { count: 0 },
  serverRpc: { add: v.object({ step: v.pipe(v.number(), v.integer()) }) },
});
