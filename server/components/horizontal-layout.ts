import { horizontalLayout } from '../../shared/components/horizontal-layout.js';
import { Container } from '../container.js';

/** Lays its children out in a row. */
export class HorizontalLayout extends Container(horizontalLayout) {}
