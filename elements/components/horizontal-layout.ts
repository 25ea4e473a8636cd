import { css, type CSSResultGroup } from 'lit';
import { horizontalLayout } from '../../shared/components/horizontal-layout.js';
import { Connector } from '../model/connector.js';
import { LayoutElement } from '../parts/layout.js';

/** Lays its children out in a row, which on a narrow screen or on paper goes on below if it must. */
export class HorizontalLayoutElement extends Connector(horizontalLayout, LayoutElement) {
  static override styles: CSSResultGroup = [
    LayoutElement.styles,
    css`
      @media (width < 50em) {
        #content {
          flex-wrap: wrap;
        }
        /* It is meant to take what the others leave, not a line of its own. */
        ::slotted([style*='width:\\ 100%']) {
          flex: 1 8em;
        }
      }
    `,
  ];
}
