import { page } from './page.js';

/** The results are trusted values, which the DOM's typings know only as strings. */
type Policy = Record<'createHTML' | 'createScript' | 'createScriptURL', (text: string) => string>;

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy } | undefined;

/**
 * The `liitin` Trusted Types policy. It changes nothing, so it is only for what the application itself
 * wrote: its templates, and the scripts that its server names. In `client.js`, Lit uses it too.
 */
export function policy(): Policy {
  const rules = { createHTML: String, createScript: String, createScriptURL: String };
  return (page().policy ??=
    typeof trustedTypes === 'undefined' ? rules : trustedTypes.createPolicy('liitin', rules)) as Policy;
}
