import type { PropertyValues } from 'lit';
import { passwordField } from '../../shared/components/password-field.js';
import { Connector } from '../model/connector.js';
import { TextFieldElement } from './text-field.js';

/** A text field that masks its text. It has the events and parts of `<lt-text-field>`. */
export class PasswordFieldElement extends Connector(passwordField, TextFieldElement) {
  protected override update(changed: PropertyValues): void {
    super.update(changed);
    // This precedes the first paint.
    if (!this.hasUpdated) this.control.type = 'password';
  }
}
