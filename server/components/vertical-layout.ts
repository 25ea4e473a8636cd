import { verticalLayout } from '../../shared/components/vertical-layout.js';
import { Container } from '../model/container.js';

/** Lays its children out in a column. */
export class VerticalLayout extends Container(verticalLayout) {}
