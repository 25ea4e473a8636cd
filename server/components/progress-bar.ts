import { progressBar } from '../../shared/components/progress-bar.js';
import { Component } from '../model/component.js';

/** Shows how far a task has come, or with no `value` that it is under way. */
export class ProgressBar extends Component(progressBar) {}
