import { css, html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { textField } from '../../shared/components/text-field.js';
import { Connector } from '../connector.js';
import { controlStyles } from './control-styles.js';
import { frameStyles, renderCaption, renderMessages } from './frame.js';
import { NativeInput } from './native-input.js';

/**
 * One line of text.
 *
 * @fires input - The native event, when `value` has the new text.
 * @fires change - When the user has finished a change.
 * @fires enter - When the user presses Enter.
 * @csspart caption
 * @csspart input
 * @csspart description
 * @csspart error
 */
export class TextFieldElement extends Connector(textField) {
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  static override styles: CSSResultGroup = [
    frameStyles,
    controlStyles,
    css`
      :host {
        width: 15em;
      }
      #control {
        width: 100%;
        background: var(--lt-field-background, transparent);
      }
      #control[readonly] {
        border-style: dashed;
      }
    `,
  ];

  readonly #input = new NativeInput(this);

  constructor() {
    super();
    this.registerRpc({ focus: () => this.focus() });
  }

  override render(): TemplateResult {
    return html`${renderCaption(this)}
      <input
        id="control"
        part="input"
        name=${this.name || nothing}
        placeholder=${this.placeholder || nothing}
        aria-describedby="description error"
        aria-invalid=${this.errorMessage ? 'true' : nothing}
        ?required=${this.required}
        ?disabled=${this.disabled}
        ?readonly=${this.readOnly}
        @keydown=${this.#onKeyDown}
      />
      ${renderMessages(this)}`;
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    this.#input.show();
  }

  #onKeyDown({ key, isComposing, keyCode }: KeyboardEvent): void {
    // That Enter confirms a composition. Safari tells so only by the key code.
    if (key !== 'Enter' || isComposing || keyCode === 229) return;
    this.#input.commit();
    this.emit('enter');
  }
}
