import { textField } from '../../shared/components/text-field.js';
import { Component } from '../model/component.js';

/** One line of text. It fires `change` when `value` does, and `enter` on that key. */
export class TextField extends Component(textField) {}
