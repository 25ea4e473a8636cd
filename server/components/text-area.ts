import { textArea } from '../../shared/components/text-area.js';
import { Component } from '../model/component.js';
import { TextField } from './text-field.js';

/** A text field of several lines. It fires `enter` on Ctrl+Enter or ⌘+Enter. */
export class TextArea extends Component(textArea, TextField) {}
