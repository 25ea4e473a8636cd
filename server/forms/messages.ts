/** What a binder shows on its fields and its form. */

import { isDeliberate } from '../base/errors.js';
import { internalsOf } from '../model/internals.js';
import type { Field } from './field.js';
import { bindingFinder, type FieldBinding } from './field-binding.js';
import { keysOf } from './paths.js';
import { canFocus, inTreeOrder } from './placement.js';

const MAX_MESSAGE_LENGTH = 2000;

/** What a binder says in its own words. */
export interface BinderWords {
  /** `save` has thrown something that is not meant for the user. */
  failed: string;
  /** The server has refused an edit. */
  refused: string;
}

export const ENGLISH: BinderWords = {
  failed: 'Your changes could not be saved. Try again.',
  refused: 'Your last change here was not accepted. Check it, and try again.',
};

/** Why a commit failed although the schema had no objection. No validation finds it again, so it is kept. */
export class Setback {
  readonly fields = new Map<Field, string>();
  readonly form: string[] = [];

  /** Puts a message on a field, or on the form if the user could not see it there. */
  add(message: string, field?: Field): this {
    if (!field || internalsOf(field)?.is('hidden')) this.form.push(message);
    else if (!this.fields.has(field)) this.fields.set(field, message);
    return this;
  }

  /** What to show for an exception from `save`. */
  static of(error: unknown, bindings: readonly FieldBinding[], words: BinderWords): Setback {
    const setback = new Setback();
    if (!isDeliberate(error)) return setback.add(words.failed);
    const bindingAt = bindingFinder(bindings);
    const unplaced: string[] = [];
    for (const issue of error.issues ?? []) {
      const [keys, message = error.message, whole] = readIssue(issue);
      const field = bindingAt(keys)?.fieldAt(keys);
      if (field) setback.add(message, field);
      else unplaced.push(whole);
    }
    if (unplaced.length || !error.issues?.length) setback.form.push(error.message, ...unplaced);
    return setback;
  }
}

/** An issue is `address.city: Unknown.`, or the path alone, or as a Standard Schema gives it. */
function readIssue(
  issue: string | { message: string },
): [keys: string[], message: string | undefined, whole: string] {
  if (typeof issue !== 'string') return [keysOf(issue), issue.message, issue.message];
  const [, path = issue, message] = /^(.*?):\s*(.+)$/s.exec(issue) ?? [];
  return [path.split('.'), message, issue];
}

/** Of these fields, the first that the user can get at. */
export function firstOf(fields: Iterable<Field>): Field | undefined {
  return [...fields].filter(canFocus).sort(inTreeOrder)[0];
}

/** A schema may quote its input, however large, and the page would be sent that at each keystroke. */
function shortened(message: string): string {
  return message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
}

/** Sets `errorMessage`s, and takes back only its own. */
export class Marks {
  #marked = new Set<{ errorMessage: string }>();

  show(messages: Map<{ errorMessage: string }, string>): void {
    for (const target of this.#marked) if (!messages.has(target)) target.errorMessage = '';
    for (const [target, message] of messages) target.errorMessage = shortened(message);
    this.#marked = new Set(messages.keys());
  }
}
