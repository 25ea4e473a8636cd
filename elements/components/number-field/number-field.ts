import { css, type CSSResultGroup, type PropertyValues } from 'lit';
import { isBadInput } from '../../../shared/parts/bad-input.js';
import { brokenBound } from '../../../shared/parts/bounds.js';
import { numberField } from '../../../shared/components/number-field.js';
import { languageOf, word } from '../../page/words.js';
import { FieldElement } from '../../parts/field.js';
import { decimalsOf, formatNumber, parseNumber, type NumberFault } from './number-text.js';
import { ParsedField, type Notation } from '../../parts/parsed-field.js';

declare module '../../page/words.js' {
  interface WordTable {
    numberInvalid: string;
    numberAmbiguous: string;
    numberTooLong: string;
    numberSeveral: string;
    numberSign: string;
    numberMin: string;
    numberMax: string;
    numberWhole: string;
    numberStep: string;
  }
}

const notation: Notation<number> = {
  parse(host, { value: text }) {
    if (!text.trim()) return null;
    const parsed = parseNumber(text, languageOf(host));
    return typeof parsed === 'number' ? parsed : { reason: reasonOf(host, parsed) };
  },
  convert: (text) => (text.trim() && Number.isFinite(+text) ? +text : null),
  format: (host, value) => formatNumber(value, languageOf(host), host.step),
  explain(host, bound) {
    const values = { [bound]: formatNumber(host[bound]!, languageOf(host)) };
    if (bound === 'min') return word(host, 'numberMin', 'Enter {min} or more.', values);
    if (bound === 'max') return word(host, 'numberMax', 'Enter {max} or less.', values);
    if (host.step === 1) return word(host, 'numberWhole', 'Enter a whole number.');
    return word(host, 'numberStep', 'Enter a multiple of {step}.', values);
  },
  isUnfinished: (text) => /^[-+−－(\s\p{Sc}]*[.,٫]?$/u.test(text),
};

function reasonOf(host: Element, fault: NumberFault): string {
  if (typeof fault === 'object') return word(host, 'numberSign', 'Write the number without “{sign}”.', fault);
  if (fault === 'invalid') return word(host, 'numberInvalid', 'Enter a number.');
  if (fault === 'too-long') return word(host, 'numberTooLong', 'This number has too many digits.');
  if (fault === 'several') return word(host, 'numberSeveral', 'These are several values. Enter one number.');
  const example = formatNumber(1234.5, languageOf(host));
  return word(host, 'numberAmbiguous', 'Write the number like {example}.', { example });
}

/**
 * A number, written as in the language of the nearest `lang` attribute. The up and down arrows step it.
 *
 * @fires input - The native event, when the text has changed.
 * @fires change - When the user has finished a change.
 * @fires enter - When the user presses Enter.
 * @csspart caption
 * @csspart input
 * @csspart description
 * @csspart error
 */
export class NumberFieldElement extends ParsedField(numberField, notation) {
  static override styles: CSSResultGroup = [
    FieldElement.styles,
    css`
      /* Or a minus would go to the other end. */
      #control:dir(rtl) {
        direction: ltr;
        text-align: right;
      }
    `,
  ];

  protected override handleKeyDown(event: KeyboardEvent): void {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const isPlain = !(event.isComposing || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);
    if (!direction || !isPlain || this.readOnly || isBadInput(this.rawValue))
      return super.handleKeyDown(event);
    event.preventDefault();
    const value = this.#stepped(direction);
    if (value === this.value || brokenBound(value, this)) return;
    this.control.value = notation.format(this, value);
    this.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
    this.dispatchEvent(new Event('change', { bubbles: true }));
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    // A phone's number pads have no minus.
    this.control.inputMode =
      (this.min ?? -1) < 0 ? 'text' : Number.isInteger(this.step) ? 'numeric' : 'decimal';
  }

  #stepped(direction: number): number {
    const [from, step] = [this.value ?? 0, this.step || 1];
    // 0.1 + 0.2 is not quite 0.3.
    const decimals = Math.min(100, Math.max(decimalsOf(from), decimalsOf(step)));
    const next = Number((from + direction * step).toFixed(decimals));
    return Math.min(Math.max(next, this.min ?? next), this.max ?? Infinity);
  }
}
