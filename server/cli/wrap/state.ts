import { commonState } from '../../../shared/contract/common-state.js';
import type { Documented, Member } from './manifest.js';
import { pascalCase } from './syntax.js';
import { optionsOf, readLiteral, undefinedType, union, unknownType, type ValueType } from './value-type.js';

/** A state key, and the property of the element that it stands for. */
export interface Key {
  name: string;
  property: string;
  docs: Documented;
  type: ValueType;
  /** The source of its default. */
  initial: string;
}

/** A key may have one of these names, but would hide the server component's own member. */
const serverMembers = new Set(
  `abortSignal add bind children clear client extensions insert key on parent registerRpc remove replace
  resource slot tag then ui`.split(/\s+/),
);

/** @param typeOf Gives nothing if no type is declared, and no `type` if the declared one cannot travel. */
export function planState(
  fields: Member[],
  editable: string[],
  omit: (name: string, reason: string) => [],
  typeOf: (field: Member) => { text: string; type: ValueType | undefined } | undefined,
): Key[] {
  return fields.flatMap((field): Key[] => {
    const property = field.name;
    if (field.readonly) return omit(property, 'Read-only');
    let initial = readDefault(field.default);
    const declared = typeOf(field);
    let type = declared ? declared.type : (widened(initial) ?? unknownType);
    if (!type) return omit(`${property} (${declared!.text.replace(/\s+/g, ' ')})`, 'Not known to be data');
    if (type.partial) omit(`some values of ${property}`, 'Not known to be data');

    const name = keyFor(property, type, fields);
    const common = Object.hasOwn(commonState, name);
    if (initial === 'null' && !common) type = union([type, { text: 'null', schema: 'v.null()' }])!;
    if (initial && !admits(type, initial)) initial = undefined;
    // The server should see a field that nobody has touched as empty, not as `undefined`.
    if (common || editable.includes(property))
      initial ??= ['null', 'false', "''", '[]'].find((empty) => admits(type!, empty));
    if (!initial) type = union([type, undefinedType])!;
    return [{ name, property, docs: field, type, initial: initial ?? 'undefined' }];
  });
}

function keyFor(property: string, { text }: ValueType, fields: Member[]): string {
  const isFree = (name: string): boolean => !fields.some((field) => field.name === name);
  if (property === 'readonly' && text === 'boolean' && isFree('readOnly')) return 'readOnly';
  // With another type for a common key, the class would not pass for a component.
  const common: unknown = Object.hasOwn(commonState, property)
    ? Reflect.get(commonState, property)
    : undefined;
  if (common === undefined ? !serverMembers.has(property) : typeof common === text) return property;
  let name = `element${pascalCase(property)}`;
  while (!isFree(name)) name += '_';
  return name;
}

/** Only a constant will do: any other expression means something in the library's own module alone. */
function readDefault(source = ''): string | undefined {
  return source === 'null' || source === '[]' ? source : readLiteral(source);
}

/** The type of a variable that starts with this literal. */
function widened(literal = ''): ValueType | undefined {
  const kinds = Object.entries({ string: /^'/, boolean: /^(true|false)$/, number: /^-?\d/ });
  const [text] = kinds.find(([, pattern]) => pattern.test(literal)) ?? [];
  return text ? { text, schema: `v.${text}()` } : undefined;
}

function admits(type: ValueType, literal: string): boolean {
  const accepted = [literal, widened(literal)?.text, 'unknown'];
  return optionsOf(type).some(
    ({ text }) => accepted.includes(text) || (literal === '[]' && text.endsWith('[]')),
  );
}

/** Whether the default alone tells the key's type, so that it needs no `prop`. */
export function isInferred({ type, initial }: Key): boolean {
  return widened(initial)?.text === type.text;
}
