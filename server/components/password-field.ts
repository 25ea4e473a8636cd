import { passwordField } from '../../shared/components/password-field.js';
import { Component } from '../model/component.js';
import { TextField } from './text-field.js';

/** A text field that masks its text. */
export class PasswordField extends Component(passwordField, TextField) {}
