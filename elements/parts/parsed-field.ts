import type { PropertyDeclarations, PropertyValues } from 'lit';
import { isBadInput, type BadInput } from '../../shared/parts/bad-input.js';
import { brokenBound, type Bound, type Bounds } from '../../shared/parts/bounds.js';
import type { numberField } from '../../shared/components/number-field.js';
import type { Contract } from '../../shared/contract/contract.js';
import { Connector, type ConnectorClass } from '../model/connector.js';
import { followWords, languageOf } from '../page/words.js';
import { FieldElement } from './field.js';

type Value = number | string;
type Host<T extends Value> = HTMLElement & Bounds<T>;

/** How one kind of value is read and written. */
export interface Notation<T extends Value> {
  /** What the control's text means: a value, nothing, or why it is neither. */
  parse(host: Host<T>, control: HTMLInputElement): T | null | { reason: string };
  /** Reads an attribute, or what a script has assigned, in the form that no language changes. */
  convert(text: string): T | null;
  /** The text that the control shows for a value. */
  format(host: Host<T>, value: T): string;
  /** Tells the user of a bound that the value breaks. */
  explain(host: Host<T>, bound: Bound): string;
  /** Whether bad text is only the beginning of a value, and no fault until the user leaves it. */
  isUnfinished(text: string, host: Host<T>): boolean;
}

/** How long the user may pause in bad text before being told. "1,2" is on the way to "1,234". */
const PATIENCE_MS = 800;
const FLAGS = { min: 'rangeUnderflow', max: 'rangeOverflow', step: 'stepMismatch' } as const;

/**
 * Makes the base class of a field whose text may be no value, or out of bounds. Such text stays, with the
 * reason, and `value` reads `null`.
 *
 * @param contract It extends `field` with `value`, `min` and `max`, and wraps the schema of `value` in `orBadInput`.
 */
export function ParsedField<C extends Contract, T extends Value>(
  contract: C,
  ownNotation: Notation<T>,
): ConnectorClass<C, FieldElement> {
  // The class is written for numbers, and treats a date no differently.
  const notation = ownNotation as unknown as Notation<number>;
  const Base = Connector(contract as Contract as typeof numberField, FieldElement);
  const stored = Object.getOwnPropertyDescriptor(Base.prototype, 'value')!;
  const converter = (given: unknown): unknown => (given == null ? given : notation.convert(String(given)));

  class Parsed extends (Base as unknown as typeof FieldElement) {
    static override properties: PropertyDeclarations = {
      // One bad input may have replaced another, though both read null.
      value: { noAccessor: true, converter, hasChanged: () => true },
      min: { noAccessor: true, converter },
      max: { noAccessor: true, converter },
    };

    declare min: number | null;
    declare max: number | null;

    /** What the control's text stood for when it was last read or written. The text itself stays as it was typed. */
    #shown: unknown = null;
    #language = '';
    /** The last second opinion on bad text, so that one which the server refuses is not sent again and again. */
    #opinion = '';
    /** The broken bound that made the text bad, if one did. */
    #broken: Bound | undefined;
    /** Whether the user is in the middle of input, and is not yet to be told what is wrong with it. */
    #patient = false;
    #timer: ReturnType<typeof setTimeout> | undefined;
    readonly #languageObserver = new MutationObserver(() => this.requestUpdate());

    static {
      Object.defineProperty(this.prototype, 'value', {
        ...stored,
        get(this: Parsed) {
          return isBadInput(this.rawValue) ? null : this.rawValue;
        },
        set(this: Parsed, value: unknown) {
          stored.set!.call(this, converter(value));
        },
      });
    }

    constructor() {
      super();
      followWords(this);
      this.addEventListener('input', () => this.#wait(), { capture: true });
      this.addEventListener('paste', (event) => this.#keepLines(event, event.clipboardData?.getData('text')));
      this.addEventListener('drop', (event) => this.#keepLines(event, event.dataTransfer?.getData('text')));
      this.addEventListener('beforeinput', (event) => this.#keepLines(event, event.data));
      this.addEventListener('blur', () => this.#tell());
      this.addEventListener('enter', () => this.#tell());
    }

    override connectedCallback(): void {
      super.connectedCallback();
      this.#languageObserver.observe(document, { subtree: true, attributeFilter: ['lang'] });
      this.requestUpdate();
    }

    override disconnectedCallback(): void {
      super.disconnectedCallback();
      this.#languageObserver.disconnect();
      this.#tell();
    }

    protected override createRenderRoot(): HTMLElement | DocumentFragment {
      const root = super.createRenderRoot();
      // The focus may go on to a button of the field's own, and then the field hears of no blur.
      root.addEventListener('focusout', () => this.#tell());
      return root;
    }

    protected override get rawValue(): unknown {
      return stored.get!.call(this);
    }

    protected override readControl(): unknown {
      const entry = this.rawValue;
      const before = this.#shown;
      this.#shown = this.#interpret();
      // A part of a date is entered with no input event.
      if (isBadInput(this.#shown) && !isBadInput(before) && !isBadInput(entry)) this.#wait();
      return this.#shown;
    }

    protected override controlShows(entry: unknown): boolean {
      return JSON.stringify(entry) === JSON.stringify(this.#shown);
    }

    protected override writeControl(): void {
      const entry = (this.#shown = this.rawValue);
      this.control.value = isBadInput(entry)
        ? entry.text
        : entry === null
          ? ''
          : notation.format(this, entry as number);
    }

    protected override get shownError(): string {
      const reason = this.#reason;
      // The server's message is then about the same text.
      return reason ? (this.#patient ? '' : reason) : this.errorMessage;
    }

    protected override update(changed: PropertyValues): void {
      const language = languageOf(this);
      // The same text would now mean another value.
      if (this.#language !== (this.#language = language) && !isBadInput(this.rawValue))
        this.#shown = undefined;
      super.update(changed);
      const [internals, reason] = [this.attachInternals(), this.#reason];
      internals.states[this.shownError ? 'add' : 'delete']('invalid');
      if (!reason || !this.#isEditable) return;
      const bound = isBadInput(this.rawValue) ? this.#broken : brokenBound(this.rawValue as number, this);
      internals.setValidity({ [bound ? FLAGS[bound] : 'badInput']: true }, reason, this.control);
    }

    protected override updated(changed: PropertyValues): void {
      super.updated(changed);
      // With other bounds, words or language, bad text may have another reason, or none.
      const entry = this.rawValue;
      if (!isBadInput(entry) || !entry.text || !this.#isEditable || this.hidden) return;
      if (this.#opinion !== (this.#opinion = JSON.stringify(this.#interpret()))) this.takeInput();
    }

    get #isEditable(): boolean {
      return !this.readOnly && !this.control.disabled;
    }

    get #reason(): string {
      const entry = this.rawValue;
      if (isBadInput(entry)) return entry.reason;
      const bound = entry !== null && brokenBound(entry as number, this);
      return bound ? notation.explain(this, bound) : '';
    }

    #interpret(): number | null | BadInput {
      const { control } = this;
      const parsed = notation.parse(this, control);
      this.#broken = undefined;
      if (parsed === null) return null;
      if (typeof parsed === 'object') return { text: control.value, reason: parsed.reason };
      this.#broken = brokenBound(parsed, this);
      return this.#broken ? { text: control.value, reason: notation.explain(this, this.#broken) } : parsed;
    }

    /** An input would join lines with a space, and a column of 12 and 345 would read as 12 345. Tabs stay. */
    #keepLines(event: Event, given: string | null | undefined): void {
      const text = given?.trim();
      if (!text || !/[\n\r]/.test(text) || event.defaultPrevented || !this.#isEditable) return;
      event.preventDefault();
      this.control.focus();
      // No other way of inserting text can be undone.
      document.execCommand('insertText', false, text.replace(/[\n\r]+/g, '\t'));
    }

    #wait(): void {
      clearTimeout(this.#timer);
      // A message that is there already stays until the text is mended.
      this.#patient = this.matches(':focus') && (this.#patient || !this.#reason);
      this.#timer = setTimeout(
        () => notation.isUnfinished(this.control.value, this) || this.#tell(),
        PATIENCE_MS,
      );
    }

    #tell(): void {
      clearTimeout(this.#timer);
      this.#patient = false;
      this.requestUpdate();
    }
  }
  return Parsed as unknown as ConnectorClass<C, FieldElement>;
}
