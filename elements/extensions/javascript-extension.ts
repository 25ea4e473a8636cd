import { javaScriptExtension } from '../../shared/extensions/javascript-extension.js';
import { BINDING } from '../binding/bindable.js';
import type { JavaScriptElement } from '../components/javascript.js';
import { ScriptController } from '../parts/script/script-controller.js';
import { Mixin } from '../model/mixin.js';

/** Runs the script of a `JavaScriptExtension` for the element that it is on. */
export class JavaScriptExtensionMixin extends Mixin(javaScriptExtension) {
  readonly #script: ScriptController = new ScriptController({
    connector: this,
    element: this.ownerElement,
    send: (invocation) => this.server.invoke(invocation),
    // A JavaScript component has no element to extend until its own script has started.
    ready: () => (this.ownerElement as Partial<JavaScriptElement>).started,
  });

  constructor() {
    super();
    this.registerRpc({ invoke: (invocation) => this.#script.call(invocation, this[BINDING].node) });
  }

  override updated(): void {
    this.#script.update(this[BINDING].node);
  }

  override disconnectedCallback(): void {
    this.#script.update(undefined);
  }
}
