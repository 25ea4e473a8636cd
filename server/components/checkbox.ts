import { checkbox } from '../../shared/components/checkbox.js';
import { Component } from '../model/component.js';

/** Yes or no, as a boolean `value`. */
export class Checkbox extends Component(checkbox) {}
