import { dateField, isCalendarDate } from '../../shared/components/date-field.js';
import { ParsedField } from '../parts/parsed-field.js';

/**
 * A day of the calendar. `value`, `min` and `max` are 'YYYY-MM-DD' or `null`, and no time zone shifts them.
 * While the input is no whole date, or is out of bounds, `value` is `null` and `inputError` says why.
 */
export class DateField extends ParsedField(dateField, isCalendarDate, "a calendar date as 'YYYY-MM-DD'") {}
