import { componentContract, field, prop } from 'liitin/shared';
import * as v from 'valibot';

/** A field of a user's own: a code in capitals, or `null`. */
export const codeField = componentContract({
  tag: 'my-code-field',
  extends: field,
  state: { value: prop(null, { type: String }) },
  editable: { value: v.nullable(v.string()) },
});
