// What the built-ins are made of, as a user has it: from dist/, where internal members have no types.
import {
  Connector,
  FieldElement,
  followWords,
  LayoutElement,
  Mixin,
  ParsedField,
  ScriptController,
  setWords,
  tokens,
  word,
  type Notation,
} from 'liitin/elements';
import {
  componentContract,
  extensionContract,
  field,
  isBadInput,
  layout,
  mouseDetails,
  orBadInput,
  prop,
  scriptMembers,
} from 'liitin/shared';
import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import * as v from 'valibot';

declare module 'liitin/elements' {
  interface WordTable {
    tagsTooMany: string;
  }
}

export const tagsField = componentContract({
  tag: 'my-tags-field',
  extends: field,
  state: { value: prop<string[]>([]) },
  editable: { value: v.array(v.string()) },
  events: { click: mouseDetails },
});

export class TagsFieldElement extends Connector(tagsField, FieldElement) {
  static override styles: CSSResultGroup = [
    FieldElement.styles,
    css`
      #control {
        color: ${tokens.accentColor};
      }
    `,
  ];

  constructor() {
    super();
    followWords(this);
  }

  protected override renderControl(): TemplateResult {
    return html`<input id="control" part="input" />`;
  }

  protected override readControl(): string[] {
    return this.control.value.split(' ');
  }

  protected override writeControl(): void {
    this.control.value = this.value.join(' ');
  }

  protected override controlShows(value: unknown): boolean {
    return String(value) === String(this.readControl());
  }

  protected override get formValue(): string | null {
    return this.value.join() || null;
  }

  protected override get shownError(): string {
    return this.value.length > 3 ? word(this, 'tagsTooMany', 'Too many.') : super.shownError;
  }

  protected override handleKeyDown(event: KeyboardEvent): void {
    this.takeInput();
    this.edit('value', []);
    // @ts-expect-error The value has the contract's type.
    this.edit('value', 'text');
    super.handleKeyDown(event);
  }
}

setWords({ tagsTooMany: 'Liikaa.', statusSlow: 'Hetki…' }, 'fi');
// @ts-expect-error No element has declared this word.
setWords({ tagsTooFew: '' });
// @ts-expect-error The hooks are not for the page.
new TagsFieldElement().readControl();

const time = prop<string | null>(null, { type: String });
export const timeField = componentContract({
  tag: 'my-time-field',
  extends: field,
  state: { value: time, min: time, max: time },
  editable: { value: orBadInput(v.string()) },
});
declare const notation: Notation<string>;

export class TimeFieldElement extends ParsedField(timeField, notation) {
  get text(): string | null {
    return isBadInput(this.rawValue) ? this.rawValue.text : this.value;
  }
}

export const wrapLayout = componentContract({ tag: 'my-wrap-layout', extends: layout });
export class WrapLayoutElement extends Connector(wrapLayout, LayoutElement) {}

export const scripted = componentContract({ tag: 'my-scripted', ...scriptMembers });
export class ScriptedElement extends Connector(scripted) {
  readonly script: ScriptController = new ScriptController(this);
}

export const scriptedExtension = extensionContract({ attribute: 'my-scripted', ...scriptMembers });
export class ScriptedMixin extends Mixin(scriptedExtension) {
  readonly script: ScriptController = new ScriptController(this);

  override connectedCallback(): void {
    followWords(this);
  }
}

// @ts-expect-error Its contract has no scriptMembers.
new ScriptController(new WrapLayoutElement());
