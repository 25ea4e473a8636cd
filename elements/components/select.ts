import { css, html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { select, type SelectItem } from '../../shared/components/select.js';
import { Connector } from '../model/connector.js';
import { mutedColor, surfaceColor, textColor } from '../themes/tokens.js';
import { FieldElement } from '../parts/field.js';

/**
 * One of a list of `items`. Its `value` is that item's key, or `null`.
 *
 * @fires input - The native event, when `value` has changed.
 * @fires change - The same.
 * @fires enter - When the user presses Enter.
 * @csspart caption
 * @csspart input
 * @csspart arrow
 * @csspart description
 * @csspart error
 */
export class SelectElement extends Connector(select, FieldElement) {
  static override styles: CSSResultGroup = [
    FieldElement.styles,
    css`
      #box {
        position: relative;
        display: flex;
        flex: auto;
      }
      #control {
        padding-inline-end: 2.1em;
        text-overflow: ellipsis;
        appearance: none;
      }
      /* Not the colour itself, from which the border may derive. */
      #control.empty {
        -webkit-text-fill-color: ${mutedColor};
      }
      option {
        background: ${surfaceColor};
        -webkit-text-fill-color: initial;
      }
      option:enabled {
        color: ${textColor};
      }
      #arrow {
        position: absolute;
        inset-block-start: calc(50% - 0.35em);
        inset-inline-end: 0.9em;
        width: 0.36em;
        height: 0.36em;
        border: solid ${mutedColor};
        border-width: 0 2px 2px 0;
        rotate: 45deg;
        pointer-events: none;
      }
      :is(:disabled, [readonly]) + #arrow {
        opacity: 0.4;
      }
      @media (forced-colors: active) {
        #control.empty {
          color: GrayText;
        }
      }
    `,
  ];

  /** As the list has them. While it is open they stay, or another would come under the pointer. */
  #items: SelectItem[] = [];
  #isWaiting = false;

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (this.#isWaiting) return;
    if (this.#isOpen) return this.#updateWhenClosed();
    this.#items = (this.items ?? []).map((item) =>
      typeof item === 'string' ? { key: item, caption: item } : item,
    );
  }

  protected override readControl(): string | null {
    // By position, since an item's key may be empty too.
    return this.#items[this.#select.selectedIndex - 1]?.key ?? null;
  }

  protected override writeControl(): void {
    this.#select.selectedIndex = this.#chosen + 1;
  }

  protected override renderControl(): TemplateResult {
    const { readOnly, required } = this;
    const chosen = this.#chosen;
    // The platform has no read-only list, so such a one offers only what it has.
    return html`<div id="box">
      <select
        id="control"
        part="input"
        class=${chosen < 0 ? 'empty' : nothing}
        aria-describedby="description error"
        aria-readonly=${readOnly || nothing}
      >
        <option value="" ?hidden=${required} ?disabled=${(required || readOnly) && chosen >= 0}>
          ${this.placeholder}
        </option>
        ${this.#items.map(
          ({ key, caption, disabled }, index) =>
            html`<option value=${key} ?disabled=${(disabled || readOnly) && index !== chosen}>
              ${caption}
            </option>`,
        )}
      </select>
      <span id="arrow" part="arrow"></span>
    </div>`;
  }

  get #select(): HTMLSelectElement {
    return this.control as HTMLElement as HTMLSelectElement;
  }

  get #isOpen(): boolean {
    return this.hasUpdated && CSS.supports('selector(:open)') && this.#select.matches(':open');
  }

  /** No event tells that a list has closed. By the next frame, the choice has been read from the old items. */
  #updateWhenClosed(): void {
    this.#isWaiting = this.#isOpen;
    if (this.#isWaiting) requestAnimationFrame(() => this.#updateWhenClosed());
    else this.requestUpdate();
  }

  get #chosen(): number {
    return this.#items.findIndex(({ key }) => key === this.value);
  }
}
