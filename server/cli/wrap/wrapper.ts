import { inferEditing } from './editing.js';
import type { Documented, ElementDeclaration, Member, Typed } from './manifest.js';
import { planState, type Key } from './state.js';
import type { Typings } from './typings.js';
import {
  mayBeDropped,
  optionsOf,
  readType,
  undefinedType,
  union,
  unknownType,
  voidType,
  type ValueType,
} from './value-type.js';

/** What to generate for an element. */
export interface Wrapper {
  element: ElementDeclaration;
  container: boolean;
  state: Key[];
  editable: Key[];
  editOn: string[];
  events: { name: string; docs: Documented; detail: ValueType }[];
  methods: { name: string; docs: Documented; input: ValueType; output?: ValueType }[];
  /** What was left out, by the reason. */
  omitted: Map<string, string[]>;
}

/** What a manifest tells of at all. Only where it does, can silence about one element be trusted. */
export interface Coverage {
  descriptions: boolean;
  slots: boolean;
}

export function coverageOf(elements: ElementDeclaration[]): Coverage {
  return {
    descriptions: elements.some(({ members }) => members.some(({ description }) => description)),
    slots: elements.some(({ slots }) => slots.length),
  };
}

/** The platform's own methods, which libraries seldom describe, each with the type of its result. */
const standardMethods = new Map([
  ['blur', 'void'],
  ['click', 'void'],
  ['focus', 'void'],
  ['checkValidity', 'boolean'],
  ['reportValidity', 'boolean'],
]);

const lifecycle =
  /^(constructor|render|update|updated|firstUpdated|willUpdate|createRenderRoot|\w+Callback)$/;

const isPublic = ({ name, privacy = 'public' }: Member): boolean =>
  privacy === 'public' && /^[^#_[]/.test(name) && !lifecycle.test(name);

export function planWrapper(element: ElementDeclaration, typings: Typings, coverage: Coverage): Wrapper {
  const omitted = new Map<string, string[]>();
  const omit = (name: string, reason: string): [] => {
    omitted.set(reason, [...(omitted.get(reason) ?? []), name]);
    return [];
  };
  const read = (text: string): ValueType | undefined => readType(text, (name) => typings.alias(name));

  const members = withAttributes(element, omit).filter((member) => {
    if (!isPublic(member)) return false;
    const { name, kind, description, summary, attribute } = member;
    if (description || summary || attribute || standardMethods.has(name) || !coverage.descriptions)
      return true;
    omit(kind === 'method' ? `${name}()` : name, 'Undocumented, so taken to be internal');
    return false;
  });

  const fields = members.filter(({ kind }) => kind !== 'method');
  const editing = inferEditing(
    element.tag,
    fields.filter((field) => !field.readonly).map(({ name }) => name),
    element.events.map(({ name }) => name),
  );
  const state = planState(fields, editing.properties, omit, (field) => {
    const text = typeOf(field) ?? typings.property(field.name);
    return text === undefined ? undefined : { text, type: read(text) };
  });
  const editable = state.filter(({ property }) => editing.properties.includes(property));

  const events = withClick(element.events).flatMap((event): Wrapper['events'] => {
    const { name } = event;
    if (!name || name === '__proto__') return [];
    if (name === 'attach' || name === 'detach')
      return omit(`"${name}"`, "The name of one of Liitin's events");
    // It is there all the same, as the event of an edit.
    if (name === 'change' && editable.length) return [];
    const text = (typeOf(event) ?? '').replace(/^CustomEvent<(.*)>$/s, '$1');
    const detail = read(text) ?? unknownType;
    if (detail.partial) omit(`part of the detail of "${name}"`, 'Cannot be sent');
    // An event with no detail has `null` in the DOM, which arrives as `undefined`.
    const mayLack = mayBeDropped(detail) || optionsOf(detail).some(({ text }) => text === 'null');
    return [{ name, docs: event, detail: mayLack ? union([detail, undefinedType])! : detail }];
  });

  const methods = members.flatMap((method): Wrapper['methods'] => {
    const { name, kind, parameters = [] } = method;
    if (kind !== 'method') return [];
    const [first, ...rest] = parameters.map((parameter) => ({
      type: parameter.rest ? undefined : read(typeOf(parameter) ?? 'unknown'),
      optional: parameter.optional || parameter.rest || parameter.default !== undefined,
    }));
    if (rest.some(({ optional }) => !optional)) return omit(`${name}()`, 'Needs several arguments');
    if (first && !first.type && !first.optional) return omit(`${name}()`, 'Its argument cannot be sent');
    const dropped = parameters.slice(first?.type ? 1 : 0).map(({ name }) => name);
    if (dropped.length) omit(`${name}(${dropped.join(', ')})`, 'Optional arguments that a call cannot pass');

    const input = (first?.optional ? union([first.type, undefinedType]) : first?.type) ?? voidType;
    const result = standardMethods.get(name) ?? typings.result(name) ?? method.return?.type ?? 'void';
    const output = read(result.replace(/^Promise<(.*)>$/s, '$1'));
    return [{ name, docs: method, input, output: output?.partial ? undefined : output }];
  });

  const container = element.slots.length > 0 || !coverage.slots;
  const editOn = editable.length ? editing.events : [];
  return { element, container, state, editable, editOn, events, methods, omitted };
}

function typeOf({ expandedType, parsedType, type }: Typed): string | undefined {
  return expandedType ?? parsedType ?? type;
}

/** The element's members, completed by what its attributes say of their properties. */
function withAttributes(element: ElementDeclaration, omit: (name: string, why: string) => void): Member[] {
  const members = new Map<string, Member>(element.members.map((member) => [member.name, member]));
  for (const attribute of element.attributes) {
    const name = attribute.fieldName ?? attribute.name;
    const member = members.get(name);
    if (member)
      members.set(name, { ...member, attribute: attribute.name, type: member.type ?? attribute.type });
    else if (attribute.fieldName) members.set(name, { ...attribute, name, attribute: name });
    else if (!element.members.some((member) => member.attribute === name))
      omit(name, 'An attribute with no property');
  }
  return [...members.values()];
}

/** Any element can be clicked, so no manifest says so, not even a button's. */
function withClick(events: Typed[]): Typed[] {
  return events.some(({ name }) => name === 'click') ? events : [...events, { name: 'click' }];
}
