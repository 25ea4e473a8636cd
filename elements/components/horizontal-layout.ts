import { css, type CSSResultGroup } from 'lit';
import { horizontalLayout } from '../../shared/components/horizontal-layout.js';
import { Connector } from '../model/connector.js';
import { LayoutElement } from '../parts/layout.js';

/** With fewer pixels than this for each child, squeezing them would leave them unreadable. */
const LEAST = 128;

/** Lays its children out in a row, which on a narrow screen, in a narrow place or on paper goes on below if it must. */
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
      .narrow#content {
        flex-wrap: wrap;
      }
      .narrow::slotted([style*='width:\\ 100%']) {
        flex: 1 8em;
      }
    `,
  ];

  /** A container query would do, but a container cannot take its width from its content. */
  protected override firstUpdated(): void {
    const { classList } = this.renderRoot.querySelector('slot')!;
    const fit = (): unknown => classList.toggle('narrow', this.offsetWidth < LEAST * this.childElementCount);
    // To change its height from the observer would be reported as a loop.
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(this);
  }
}
