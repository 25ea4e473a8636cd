import { componentContract } from 'liitin/shared';
import * as v from 'valibot';

export const counter = componentContract({
  tag: 'my-counter',
  state: { count: 0 },
  serverRpc: { add: v.object({ step: v.number() }) },
  clientRpc: { nag: v.string() },
});
