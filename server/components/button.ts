import { button } from '../../shared/components/button.js';
import { Component } from '../model/component.js';

/** A button whose text is its `caption`. It fires `click`. */
export class Button extends Component(button) {}
