import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';
import { field } from '../parts/field.js';

/** As much of an item as the browser has. */
export interface SelectItem {
  key: string;
  caption: string;
  /** It is shown, but cannot be chosen. */
  disabled?: boolean;
}

export const select = componentContract({
  tag: 'lt-select',
  extends: field,
  state: {
    /** What can be chosen. A string is both key and caption. */
    items: prop<(SelectItem | string)[]>([]),
    /** The key of the chosen item. */
    value: prop<string | null>(null, { type: String }),
  },
  editable: { value: v.nullable(v.string()) },
});
