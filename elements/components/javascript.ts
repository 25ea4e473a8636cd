import { css, html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { javaScriptComponent } from '../../shared/components/javascript.js';
import type { ConnectionStatus } from '../binding/binding.js';
import { Connector } from '../model/connector.js';
import { ScriptController } from '../parts/script/script-controller.js';
import { frameStyles, renderCaption, renderMessages } from '../parts/frame.js';

/**
 * Shows a `JavaScriptComponent`. The script gets a child of this element, in the light DOM.
 *
 * @slot - That child, after any that the page put here.
 * @csspart caption
 * @csspart description
 * @csspart error
 */
export class JavaScriptElement extends Connector(javaScriptComponent) {
  static override styles: CSSResultGroup = [
    frameStyles,
    css`
      :host {
        display: block;
      }
      /* The script's element gets the size that the server has set, less the caption and the messages. */
      :host(:is(:state(has-width), :state(has-height))) {
        display: flex;
        flex-direction: column;
      }
      ::slotted(*) {
        flex: auto;
        min-height: 0;
      }
    `,
  ];

  readonly #script: ScriptController = new ScriptController(this);

  /** Also `failed` if the script did not load, or its init function threw. */
  override get connectionStatus(): ConnectionStatus {
    // The base class asks in its constructor, before the private members exist.
    const failed = #script in this && this.#script.failed;
    return failed ? 'failed' : super.connectionStatus;
  }

  override render(): TemplateResult {
    return html`${renderCaption(this)}<slot></slot>${renderMessages(this)}`;
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    this.#script.update();
  }
}
