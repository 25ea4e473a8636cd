import { formLayout } from '../../shared/components/form-layout.js';
import { Container } from '../model/container.js';

/** Lays fields out in as many columns as fit. A child with the class `lt-full-row` has a row to itself. */
export class FormLayout extends Container(formLayout) {}
