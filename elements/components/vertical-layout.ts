import { css, type CSSResultGroup } from 'lit';
import { verticalLayout } from '../../shared/components/vertical-layout.js';
import { Connector } from '../connector.js';
import { LayoutElement } from './layout.js';

/** Lays its children out in a column. */
export class VerticalLayoutElement extends Connector(verticalLayout, LayoutElement) {
  static override styles: CSSResultGroup = [
    LayoutElement.styles,
    css`
      #content {
        flex-direction: column;
      }
    `,
  ];
}
