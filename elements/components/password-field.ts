import type { PropertyValues } from 'lit';
import { passwordField } from '../../shared/components/password-field.js';
import { Connector } from '../connector.js';
import { TextFieldElement } from './text-field.js';

/** A text field that masks its text. It has the events and parts of `<lt-text-field>`. */
export class PasswordFieldElement extends Connector(passwordField, TextFieldElement) {
  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (!changed.has('autocomplete')) return;
    // The first update has every key, so this precedes the first paint.
    const control = this.renderRoot.querySelector('input')!;
    control.type = 'password';
    control.setAttribute('autocomplete', this.autocomplete);
  }
}
