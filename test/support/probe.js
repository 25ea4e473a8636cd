import { componentContract, extensionContract, prop } from 'liitin/shared';
import * as v from 'valibot';

/** A component with one of everything. */
export const probe = componentContract({
  tag: 'x-probe',
  state: { count: 0, items: prop([]), data: prop(null), note: '', itemLabel: 'item' },
  editable: { note: v.pipe(v.string(), v.maxLength(10, 'Ten at most.')) },
  serverRpc: {
    add: v.object({ step: v.number() }),
    echo: { input: v.unknown(), output: v.unknown() },
    run: { input: v.unknown(), output: v.unknown() },
  },
  clientRpc: { nag: v.unknown(), ask: { input: v.string(), output: v.number() } },
  events: { picked: v.object({ id: v.number() }) },
});

/** An extension with one of everything. */
export const badge = extensionContract({
  attribute: 'x-badge',
  primary: 'text',
  state: { text: 'none', size: 0, isRound: false },
  serverRpc: { bump: { input: v.void(), output: v.number() } },
  clientRpc: { measure: { input: v.void(), output: v.number() } },
  events: { poked: v.string() },
});
