import { css, type CSSResultGroup } from 'lit';
import { horizontalLayout } from '../../shared/components/horizontal-layout.js';
import { Connector } from '../model/connector.js';
import { LayoutElement } from '../parts/layout.js';

/** Lays its children out in a row. */
export class HorizontalLayoutElement extends Connector(horizontalLayout, LayoutElement) {
  static override styles: CSSResultGroup = [
    LayoutElement.styles,
    css`
      #content {
        flex-direction: row;
      }
    `,
  ];
}
