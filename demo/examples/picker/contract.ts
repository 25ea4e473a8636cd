import { componentContract } from 'liitin/shared';
import * as v from 'valibot';

export const picker = componentContract({
  tag: 'demo-picker',
  state: { value: '', placeholder: '', buttonCaption: 'Pick' },
  editable: { value: v.string() },
  events: { pick: v.void() },
});
