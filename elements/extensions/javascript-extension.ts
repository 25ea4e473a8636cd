import { javaScriptExtension } from '../../shared/extensions/javascript-extension.js';
import { ScriptController } from '../parts/script/script-controller.js';
import { Mixin } from '../model/mixin.js';

/** Runs the script of a `JavaScriptExtension` for the element that it is on. */
export class JavaScriptExtensionMixin extends Mixin(javaScriptExtension) {
  readonly #script: ScriptController = new ScriptController(this);

  override updated(): void {
    this.#script.update();
  }

  override disconnectedCallback(): void {
    this.#script.stop();
  }
}
