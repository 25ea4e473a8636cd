// Written as a user would, from the exported API alone.
import { Connector, define, FieldElement, followWords, word } from 'liitin/elements';
import { html } from 'lit';
import { codeField } from '../../support/code-field.js';

class CodeFieldElement extends Connector(codeField, FieldElement) {
  constructor() {
    super();
    followWords(this);
  }

  renderControl() {
    return html`<input id="control" part="input" aria-describedby="description error" spellcheck="false" />`;
  }

  readControl() {
    return this.control.value.toUpperCase() || null;
  }

  get shownError() {
    return this.value?.length > 5
      ? word(this, 'codeTooLong', 'At most {max}.', { max: 5 })
      : super.shownError;
  }

  handleKeyDown(event) {
    if (event.key !== 'Escape') return super.handleKeyDown(event);
    this.control.value = '';
  }
}
define(CodeFieldElement);
