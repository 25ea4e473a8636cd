import { numberField } from '../../shared/components/number-field.js';
import { ParsedField } from '../parts/parsed-field.js';

/**
 * A number, written as in the page's language. While the text is no number, or breaks `min`, `max` or
 * `step`, `value` is `null` and `inputError` says why.
 */
export class NumberField extends ParsedField(numberField, Number.isFinite, 'a finite number') {}
