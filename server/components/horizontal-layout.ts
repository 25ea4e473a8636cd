import { horizontalLayout } from '../../shared/components/horizontal-layout.js';
import { Container } from '../model/container.js';

/** Lays its children out in a row. */
export class HorizontalLayout extends Container(horizontalLayout) {}
