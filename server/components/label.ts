import { label } from '../../shared/components/label.js';
import { Component } from '../model/component.js';

/** Shows `text`, always as text. */
export class Label extends Component(label) {}
