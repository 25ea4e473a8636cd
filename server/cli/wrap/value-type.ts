import { quoted } from './syntax.js';

/** The type of a value that can travel. */
export interface ValueType {
  /** As TypeScript writes it. */
  text: string;
  /** The source of its Valibot schema. */
  schema: string;
  /** The members of a union. */
  options?: ValueType[];
  /** Whether something that cannot travel was dropped from it. */
  partial?: boolean;
}

const keyword = (name: string): ValueType => ({ text: name, schema: `v.${name}()` });

export const unknownType = keyword('unknown');
export const undefinedType = keyword('undefined');
export const voidType = keyword('void');

const keywords = new Map<string, ValueType>([
  ...['string', 'number', 'boolean', 'bigint', 'null', 'undefined', 'unknown'].map(
    (name) => [name, keyword(name)] as const,
  ),
  ...['String', 'Number', 'Boolean'].map((name) => [name, keyword(name.toLowerCase())] as const),
  ['any', unknownType],
  ['*', unknownType],
  ['Date', { text: 'Date', schema: 'v.date()' }],
]);

/**
 * Reads a TypeScript or JSDoc type, and keeps the part that can travel: `string | Element` is `string`.
 * This takes the text apart at its outermost operators, because Liitin does not depend on a compiler.
 *
 * @param alias Gives the text that a type's name stands for.
 * @returns Nothing if no part can travel.
 */
export function readType(
  source: string,
  alias: (name: string) => string | undefined = () => undefined,
): ValueType | undefined {
  const read = (part: string): ValueType | undefined => readType(part, alias);
  const text = source.trim().replace(/^(readonly\s+|[!|]\s*)/, '');
  if (split(text, '=').length > 1) return undefined;
  const options = text.startsWith('?') ? [text.slice(1), 'null'] : split(text, '|');
  if (options.length > 1) return union(options.map(read));
  if (split(text, '&').length > 1) return undefined;

  const known = keywords.get(text);
  if (known) return known;
  const literal = readLiteral(text);
  if (literal) return { text: literal, schema: `v.literal(${literal})` };
  if (/^(Array|array)$/.test(text)) return array(unknownType);
  if (/^(Object|object)$/.test(text)) return record(unknownType);
  if (text.endsWith('[]')) return array(read(text.slice(0, -2)));
  if (/^\(.*\)$/s.test(text)) return read(text.slice(1, -1));
  if (/^\{.*\}$/s.test(text)) return object(text.slice(1, -1), read);

  const [, generic, parameters = ''] = /^(\w+)\.?<(.*)>$/s.exec(text) ?? [];
  const [first = '', second = ''] = split(parameters, ',');
  if (generic === 'Array' || generic === 'ReadonlyArray') return array(read(first));
  if ((generic === 'Record' || generic === 'Object') && first === 'string') return record(read(second));

  const aliased = alias(text);
  return aliased ? readType(aliased, (name) => (name === text ? undefined : alias(name))) : undefined;
}

/** A string, number or boolean as the generated code writes it, if the source is one. */
export function readLiteral(source: string): string | undefined {
  if (/^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(source)) return source;
  const [, , content] = /^(['"])((?:(?!\1)[^\\])*)\1$/.exec(source) ?? [];
  return content === undefined ? undefined : quoted(content);
}

export const optionsOf = (type: ValueType): ValueType[] => type.options ?? [type];

/** Whether a real value may be one of those that cannot travel, so that nothing arrives. */
export const mayBeDropped = (type: ValueType): boolean => Boolean(type.options && type.partial);

export function union(types: (ValueType | undefined)[]): ValueType | undefined {
  const partial = types.some((type) => !type || type.partial);
  const byText = new Map(types.flatMap((type) => (type ? optionsOf(type) : [])).map((o) => [o.text, o]));
  if (byText.has('unknown')) return unknownType;
  const options = [...byText.values()];
  const present = options.filter(({ text }) => text !== 'null' && text !== 'undefined');
  if (!present.length) return undefined;

  let { schema } = present[0]!;
  if (present.length > 1) {
    schema = present.every(({ schema }) => schema.startsWith("v.literal('"))
      ? `v.picklist([${present.map(({ text }) => text).join(', ')}])`
      : `v.union([${present.map(({ schema }) => schema).join(', ')}])`;
  }
  if (byText.has('null')) schema = `v.${byText.has('undefined') ? 'nullish' : 'nullable'}(${schema})`;
  else if (byText.has('undefined')) schema = `v.optional(${schema})`;
  return { text: [...byText.keys()].join(' | '), schema, options, partial };
}

function array(item: ValueType | undefined): ValueType | undefined {
  if (!item) return undefined;
  const text = optionsOf(item).length > 1 ? `(${item.text})[]` : `${item.text}[]`;
  return { text, schema: `v.array(${item.schema})`, partial: item.partial };
}

function record(item: ValueType | undefined): ValueType | undefined {
  if (!item) return undefined;
  const schema = `v.record(v.string(), ${item.schema})`;
  return { text: `Record<string, ${item.text}>`, schema, partial: item.partial };
}

function object(body: string, read: (part: string) => ValueType | undefined): ValueType | undefined {
  const [texts, schemas]: [string[], string[]] = [[], []];
  let partial = false;
  for (const field of split(body, ',;')) {
    const [, name = '', mark, source] = /^(?:readonly )?([a-zA-Z_$][\w$]*)(\??)\s*:(.+)$/s.exec(field) ?? [];
    const type = source && name !== '__proto__' ? read(source) : undefined;
    partial ||= !type || Boolean(type.partial);
    if (!type) continue;
    const optional = mark || mayBeDropped(type);
    texts.push(`${name}${optional ? '?' : ''}: ${type.text}`);
    schemas.push(`${name}: ${optional ? `v.optional(${type.schema})` : type.schema}`);
  }
  if (!texts.length) return undefined;
  return { text: `{ ${texts.join('; ')} }`, schema: `v.object({ ${schemas.join(', ')} })`, partial };
}

/** Splits at the separators that are outside all brackets and strings. An arrow counts as `=`. */
function split(text: string, separators: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/'[^']*'|"[^"]*"|=>|./gs)) {
    if ('([{<'.includes(token)) depth++;
    else if (')]}>'.includes(token)) depth--;
    if (depth === 0 && separators.includes(token[0]!)) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}
