/** Prints `dom.d.ts`: the tags for the DOM's own functions, and the tables that each framework's typings read. */

import { posix } from 'node:path';
import { docComment, fill, propertyName, quoted } from '../wrap/syntax.js';
import {
  choicesOf,
  contentsOf,
  fieldsOf,
  type Declaration,
  type DomEvent,
  type ElementDeclaration,
  type Entry,
  type Manifest,
} from './schema.js';

/** These two go on any element, and belong to no class. */
const WRAPPER_ATTRIBUTES: Entry[] = [
  { name: 'lt-connect', description: 'The exposed wrapper that drives this element.' },
  { name: 'lt-params', description: "JSON for that name's factory." },
];

/** @param folder Where the file will be, from the package's root. */
export function printDomTypings(manifest: Manifest, folder: string): string {
  const { modules } = manifest;
  const { elements, mixins } = contentsOf(manifest);
  // Through a namespace, as two modules may use one name, and `default` is no name at all.
  const classOf = (declaration: Declaration): string =>
    `module${modules.findIndex(({ declarations }) => declarations.includes(declaration))}.${declaration.name}`;
  const byTag = (print: (element: ElementDeclaration) => string[]): string[] =>
    elements.flatMap((element) => block(`${quoted(element.tagName)}:`, print(element), ';'));

  const properties = (element: ElementDeclaration): string[] => {
    const fields = fieldsOf(element).filter(({ readonly }) => !readonly);
    const attributes = element.attributes.filter(({ name }) => !fields.some((field) => field.name === name));
    return [
      ...fields.flatMap((field) =>
        member(field, `?: ${classOf(element)}[${quoted(field.name)}] | undefined`),
      ),
      ...attributes.flatMap(attribute),
    ];
  };
  const eventType = (element: ElementDeclaration, { name, type, fromContract }: DomEvent): string => {
    if (fromContract) return `ElementEvents<typeof ${classOf(element)}.contract>[${quoted(name)}]`;
    return name === 'lt-error' ? `HTMLElementEventMap['lt-error']` : type.text;
  };
  const events = (element: ElementDeclaration): string[] =>
    element.events.flatMap((event) => member(event, `: ${eventType(element, event)}`));
  const tags = elements.flatMap((element) =>
    member({ ...element, name: element.tagName, description: element.summary }, `: ${classOf(element)}`),
  );
  const mixinAttributes = mixins.flatMap(({ summary, attributes: [own, ...others] }) => [
    { name: own!.name, description: summary },
    ...others,
  ]);

  return [
    "import type { ElementEvents } from 'liitin/elements';",
    ...modules.map(({ path }, i) => {
      const from = posix.relative(folder, path).replace(/^(?!\.\.\/)/, './');
      return `import type * as module${i} from ${quoted(from)};`;
    }),
    '',
    ...block('export interface Elements', tags),
    ...block('export interface Properties', byTag(properties)),
    ...block('export interface Events', byTag(events)),
    ...block(
      'export interface MixinAttributes',
      [...mixinAttributes, ...WRAPPER_ATTRIBUTES].flatMap(attribute),
    ),
    ...block('declare global', ['interface HTMLElementTagNameMap extends Elements {}']),
    '',
  ].join('\n');
}

/** An attribute is text. A boolean one is true by being there, so `false` must not pass. */
function attribute(entry: Entry): string[] {
  const types: Record<string, string> = { boolean: "''", number: 'number | `${number}`' };
  const type = choicesOf(entry) ? entry.type!.text : (types[entry.type?.text ?? ''] ?? 'string');
  return member(entry, `?: ${type} | undefined`);
}

function member({ name, description = '', deprecated }: Entry, rest: string): string[] {
  const notice = deprecated ? [`@deprecated ${deprecated === true ? '' : deprecated}`.trim()] : [];
  return [...docComment([...fill(description, 8), ...notice]), `${propertyName(name)}${rest};`];
}

function block(head: string, lines: string[], end = ''): string[] {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), `}${end}`];
}
