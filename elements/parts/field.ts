import { css, html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { field } from '../../shared/parts/field.js';
import { BINDING } from '../binding/bindable.js';
import { Connector } from '../model/connector.js';
import { fromAttribute } from '../binding/element-state.js';
import { afterPress } from '../dom/press.js';
import { fieldBackground, mutedColor } from '../themes/control-tokens.js';
import { ControlElement } from './control.js';
import { renderCaption, renderMessages } from './frame.js';
import { NativeInput } from './native-input.js';

/**
 * What all fields share: to a form, each is as a native control. By default that is an `<input>` whose text is
 * the value. Extend it as `Connector(contract, FieldElement)`, with a contract that extends `field` and adds an
 * editable `value`.
 *
 * @fires input - The native event, when `value` has changed.
 * @fires change - When the user has finished a change.
 * @fires enter - When the user presses Enter.
 * @csspart caption
 * @csspart input
 * @csspart description
 * @csspart error
 * @ignore A base class, with no tag to list in the manifest.
 */
export class FieldElement extends Connector(field, ControlElement) {
  static override styles: CSSResultGroup = [
    ControlElement.styles,
    css`
      :host {
        /* Unlike a width, this lets a layout stretch it. */
        contain: inline-size;
        contain-intrinsic-inline-size: 15em;
        min-width: 0;
      }
      #control {
        width: 100%;
        background: ${fieldBackground};
      }
      #control[readonly] {
        border-style: dashed;
      }
      ::placeholder {
        color: ${mutedColor};
      }
    `,
  ];

  declare value: unknown;
  /** @internal A subclass has its contract's. */
  declare edit: (key: 'value', value: unknown, options?: { defer?: boolean }) => void;
  declare readonly labels: NodeList;
  declare readonly validity: ValidityState;
  declare readonly validationMessage: string;
  declare readonly willValidate: boolean;
  declare readonly checkValidity: () => boolean;
  declare readonly reportValidity: () => boolean;

  #input: NativeInput | undefined;
  /** The message that is on the screen. */
  #error = '';

  static {
    const members = [
      'labels',
      'validity',
      'validationMessage',
      'willValidate',
      'checkValidity',
      'reportValidity',
    ] as const;
    for (const name of members) {
      Object.defineProperty(this.prototype, name, {
        get(this: FieldElement) {
          const internals = this.attachInternals();
          // What a script has just assigned counts.
          if (name !== 'labels' && this.hasUpdated) this.performUpdate();
          const member = internals[name];
          return typeof member === 'function' ? member.bind(internals) : member;
        },
      });
    }
  }

  constructor() {
    super();
    this.registerRpc({ focus: () => this.focus() });
    // A label may have come or changed, and nothing tells of that.
    this.addEventListener('focus', () => this.requestUpdate());
    this.addEventListener('blur', (event) => {
      // One that the server has taken away loses focus too, and has nothing to tell it.
      if (!this.disabled && this.checkVisibility()) this.emit('blur', undefined, event);
    });
  }

  /** What is in the `value` key. It differs from `value` only where that hides bad input. */
  protected get rawValue(): unknown {
    return this.value;
  }

  /** The value that the control stands for now. Default: its text. */
  protected readControl(): unknown {
    return this.control.value;
  }

  /** Whether the control stands for this value already. Override it if values are objects, which `===` tells apart. */
  protected controlShows(value: unknown): boolean {
    return this.readControl() === value;
  }

  /** Makes the control show `value`. It is called only if it does not, and never during a composition. */
  protected writeControl(): void {
    this.control.value = (this.value ?? '') as string;
  }

  /** Takes what the control has as the user's edit. Call it after a change that fires no `input` event. */
  protected takeInput(): void {
    this.#input?.read();
  }

  /** Goes back to the value that the server last set, or else to the `value` attribute. */
  formResetCallback(): void {
    const { node } = this[BINDING];
    const { value: empty, type } = (this.constructor as typeof FieldElement).contract.props.value!;
    const beneath = node ? (node.editor?.drafts.get('value') ?? { beneath: this.rawValue }).beneath : empty;
    this.value = beneath === empty ? (fromAttribute(this.getAttribute('value'), type) ?? empty) : beneath;
    this.performUpdate();
  }

  protected override render(): TemplateResult {
    // A message that comes or goes with the focus would move what the user is pressing.
    void afterPress(() => (this.#error = this.shownError))?.then(() => this.requestUpdate());
    const messages = renderMessages({ description: this.description, errorMessage: this.#error });
    return html`${renderCaption(this)}${this.renderControl()}${messages}`;
  }

  /** The message to show, which also makes the field invalid. Default: `errorMessage`. */
  protected get shownError(): string {
    return this.errorMessage;
  }

  /** What a form submits. With `null` it leaves the field out. */
  protected get formValue(): string | null {
    return `${this.value ?? ''}`;
  }

  /** Renders the native element. It must have `id="control"`, and be the same element at each render. */
  protected renderControl(): TemplateResult {
    return html`<input id="control" part="input" aria-describedby="description error" />`;
  }

  /** Hears each key that is pressed in the control. By default, Enter fires `enter` and submits the form. */
  protected handleKeyDown(event: KeyboardEvent): void {
    // That Enter confirms a composition. Safari tells so only by the key code.
    if (event.key !== 'Enter' || event.isComposing || event.keyCode === 229) return;
    this.#input!.commit();
    this.emit('enter');
    this.byDefault(event, (form) => {
      const submit = ([...form.elements] as HTMLButtonElement[]).find(({ type }) => type === 'submit');
      if (submit) submit.click();
      else form.requestSubmit();
    });
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const { control, name, shownError: error, formValue } = this;
    const internals = this.attachInternals();
    const attributes = {
      name,
      placeholder: this.placeholder,
      autocomplete: this.autocomplete,
      required: this.required,
      readonly: this.readOnly,
      'aria-invalid': !!error,
      'aria-label': !this.caption && (this.ariaLabel ?? this.#labelText),
    };
    for (const [attribute, value] of Object.entries(attributes)) {
      if (value) control.setAttribute(attribute, `${value}`);
      else control.removeAttribute(attribute);
    }
    if (!this.#input) {
      this.#input = new NativeInput(this, control, {
        value: () => this.rawValue,
        read: () => this.readControl(),
        shows: (value) => this.controlShows(value),
        write: () => this.writeControl(),
      });
      control.addEventListener('keydown', (event) => this.handleKeyDown(event));
    }
    this.#input.show();

    // With a name of its own, since the browser knows only of the page's attribute.
    const data = new FormData();
    if (name && formValue !== null && !this.disabled) data.set(name, formValue);
    // With no state, or the browser would keep it, password or not, in the session's history.
    internals.setFormValue(data, null);
    control.setCustomValidity(error);
    internals.setValidity(
      control.willValidate && !this.readOnly ? control.validity : {},
      control.validationMessage,
      control,
    );
  }

  /** The page's labels cannot reach into the shadow root. Looking for them searches the whole document. */
  get #labelText(): string {
    return this.id || this.closest('label')
      ? [...this.labels].map((label) => label.textContent).join(' ')
      : '';
  }
}
