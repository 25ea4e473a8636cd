import { textField } from '../../shared/components/text-field.js';
import { Connector } from '../model/connector.js';
import { FieldElement } from '../parts/field.js';

/**
 * One line of text.
 *
 * @fires input - The native event, when `value` has the new text.
 * @fires change - When the user has finished a change.
 * @fires enter - When the user presses Enter.
 * @csspart caption
 * @csspart input
 * @csspart description
 * @csspart error
 */
export class TextFieldElement extends Connector(textField, FieldElement) {}
