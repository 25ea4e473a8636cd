import { css, type CSSResultGroup, type PropertyValues } from 'lit';
import { componentContract } from '../../shared/contract/component-contract.js';
import { loadKeeper } from '../binding/load-keeper.js';
import { Connector } from '../model/connector.js';
import { accentColor, borderColor, errorColor, radius } from '../themes/control-tokens.js';
import { frameStyles } from './frame.js';

/**
 * What buttons and fields share: they belong to a form, and render a native element with `id="control"`.
 *
 * @ignore A base class, with no tag to list in the manifest.
 */
export class ControlElement extends Connector(componentContract({ tag: 'lt-control' })) {
  static formAssociated = true;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  static override styles: CSSResultGroup = [
    frameStyles,
    css`
      :host {
        display: inline-flex;
        flex-direction: column;
        max-width: 100%;
      }
      #control {
        flex: auto;
        box-sizing: border-box;
        min-width: 0;
        margin: 0;
        padding: 0.45em 0.7em;
        border: 1px solid ${borderColor};
        border-radius: ${radius};
        color: inherit;
        font: inherit;
        line-height: 1.35;
      }
      #control:focus-visible {
        outline: 2px solid ${accentColor};
        outline-offset: -1px;
      }
      #control:disabled {
        opacity: 0.5;
        cursor: not-allowed;
      }
      :host(:state(invalid)) #control {
        border-color: ${errorColor};
        outline-color: ${errorColor};
      }
    `,
  ];

  get form(): HTMLFormElement | null {
    return this.attachInternals().form;
  }

  formDisabledCallback(): void {
    this.requestUpdate();
  }

  /** The native element. It is there from the first render. */
  protected get control(): HTMLInputElement {
    return this.renderRoot.querySelector('#control')!;
  }

  /** Does what a browser does by default: after every listener, unless one has prevented it. */
  protected byDefault(event: Event, act: (form: HTMLFormElement) => void): void {
    const { form } = this;
    if (form) setTimeout(() => event.defaultPrevented || act(form));
  }

  protected override update(changed: PropertyValues): void {
    // The browser obeys the page's attribute, even if the server has overruled it.
    if (!this.disabled) this.removeAttribute('disabled');
    super.update(changed);
    this.disableControl(this.disabled || this.matches(':disabled'));
  }

  /** Disables or enables the native element. It is called after each render. */
  protected disableControl(disabled: boolean): void {
    // To give the focus back when it is enabled.
    if (disabled && this.matches(':focus')) loadKeeper(this);
    this.control.disabled = disabled;
  }
}
