import { htmlContent } from '../../shared/components/html.js';
import { Component } from '../model/component.js';

/** Shows `html` as markup. The browser takes out whatever could run, style the page or ask for input. */
export class Html extends Component(htmlContent) {}
