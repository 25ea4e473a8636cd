import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';
import { orBadInput } from '../parts/bad-input.js';
import { field } from '../parts/field.js';

/** Whether it is 'YYYY-MM-DD', and a day that the calendar has. */
export function isCalendarDate(text: unknown): text is string {
  if (typeof text !== 'string' || !/^(?!0000)\d{4}-\d\d-\d\d$/.test(text)) return false;
  // Such text is read as UTC, and 30 February as a day in March.
  return new Date(text).toJSON()?.startsWith(text) ?? false;
}

const date = prop<string | null>(null, { type: String });

export const dateField = componentContract({
  tag: 'lt-date-field',
  extends: field,
  state: {
    /** 'YYYY-MM-DD', or `null` while it is empty or the input is bad. */
    value: date,
    /** The earliest date that the user may enter. */
    min: date,
    /** The latest date that the user may enter. */
    max: date,
  },
  editable: { value: orBadInput(v.custom<string>(isCalendarDate, 'Expected a date as YYYY-MM-DD')) },
});
