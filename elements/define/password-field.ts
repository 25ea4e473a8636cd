import { PasswordFieldElement } from '../components/password-field.js';
import { define } from '../model/define-element.js';

define(PasswordFieldElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-password-field': PasswordFieldElement;
  }
}
