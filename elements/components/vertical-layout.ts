import { css, type CSSResultGroup } from 'lit';
import { verticalLayout } from '../../shared/components/vertical-layout.js';
import { Connector } from '../model/connector.js';
import { LayoutElement } from '../parts/layout.js';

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
