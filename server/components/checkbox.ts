import { checkbox } from '../../shared/components/checkbox.js';
import { Component } from '../component.js';

/** Yes or no, as a boolean `value`. */
export class Checkbox extends Component(checkbox) {}
