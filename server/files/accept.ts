import { rulesOf } from '../../shared/components/upload.js';
import { unprefixed, type Identity } from './file-identity.js';

/** The type as which a file fits an `accept` list, if it does. */
export function acceptedType(
  accept: string,
  { type, implied, aliases, names }: Identity,
): string | undefined {
  const rules = rulesOf(accept);
  const fits = (each: string): boolean => rules.includes(each) || rules.includes(`${each.split('/')[0]}/*`);
  const hasExtension = (name: string): boolean =>
    rules.some((rule) => rule.startsWith('.') && name.toLowerCase().endsWith(rule));
  if (!rules.length || rules.includes('*/*') || fits(type) || names.some(hasExtension)) return type;
  if (implied && fits(implied)) return implied;
  // No wildcard for these: that audio/3gpp shares its extension makes no sound of a film.
  return rules.find((rule) => aliases.includes(unprefixed(rule)));
}
