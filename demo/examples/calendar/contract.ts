import { componentContract, prop } from 'liitin/shared';
import * as v from 'valibot';

// Each time is as on the wall clock, held in a Date's UTC fields, so that both sides read it alike.
const span = { start: v.date(), end: v.date() };
const entry = v.object({ id: v.string(), title: v.string(), color: v.string(), ...span });
const view = v.picklist(['month', 'week']);

export type Entry = v.InferOutput<typeof entry>;
export type View = v.InferOutput<typeof view>;

export const calendar = componentContract({
  tag: 'demo-calendar',
  state: {
    view: prop<View>('month'),
    /** When it changes, the entries in sight are fetched again. It is empty until there is a server. */
    revision: '',
  },
  editable: { view },
  serverRpc: {
    fetchEntries: { input: v.object(span), output: v.array(entry) },
    /** The user has dragged or resized an entry. It goes back if the server throws. */
    move: v.object({ id: v.string(), ...span }),
  },
  events: { pick: v.object({ id: v.string() }) },
});
