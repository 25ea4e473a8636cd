/** Prints a manifest as a page of Markdown. */

import {
  contentsOf,
  fieldsOf,
  nameOf,
  type Declaration,
  type Entry,
  type Field,
  type Manifest,
  type Method,
} from './schema.js';

/** What comes from these is listed once. */
const BASES = ['ConnectorBase', 'SubscriberElement', 'MixinBase'];

type Filter = (entry: Entry) => boolean;
const isCommon: Filter = ({ inheritedFrom }) => BASES.includes(inheritedFrom?.name ?? '');

const isConnector = ({ members }: Declaration): boolean =>
  members.some(({ inheritedFrom }) => inheritedFrom?.name === 'ConnectorBase');

export function printReference(manifest: Manifest): string {
  const { elements, mixins } = contentsOf(manifest);
  const index = (all: Declaration[]): string =>
    all.map((declaration) => `[\`${nameOf(declaration)}\`](#${nameOf(declaration)})`).join(', ');
  const sections = ['# Element reference'];
  if (elements.length) sections.push(`Elements: ${index(elements)}.`);
  if (mixins.length) sections.push(`Mixins, which are attributes for any element: ${index(mixins)}.`);

  const connector = elements.find(isConnector);
  if (connector) {
    sections.push(
      '## Common to connectors',
      'Every element that has a contract has these.',
      ...tables(connector, isCommon),
    );
  }
  if (mixins.length) {
    sections.push(
      '## Common to mixins',
      'Beside those listed, a mixin reads `<attribute>-disabled`, `<attribute>-connect`, which names an exposed ' +
        "extension, and `<attribute>-params`, which is JSON for that name's factory.",
    );
  }
  for (const declaration of [...elements, ...mixins]) {
    const { name, description, members } = declaration;
    const hasCommon = !('tagName' in declaration) || isConnector(declaration);
    const inherited: Entry[] = members.filter(
      (member) => member.inheritedFrom && !isCommon(member) && !('attribute' in member && member.attribute),
    );
    sections.push(
      `## ${nameOf(declaration)}`,
      `${'tagName' in declaration ? 'Element' : 'Mixin'} class \`${name}\`. ${description ?? ''}`.trim(),
      ...tables(declaration, (entry) => !(hasCommon && isCommon(entry)) && !inherited.includes(entry)),
      ...(inherited.length
        ? [`Inherited members: ${inherited.map((entry) => code(entry.name)).join(', ')}.`]
        : []),
    );
  }
  return `${sections.join('\n\n')}\n`;
}

function tables(declaration: Declaration, filter: Filter): string[] {
  const { members, attributes, events, slots, cssParts, cssProperties, cssStates } = declaration;
  const table = <T extends Entry>(
    heads: string[],
    entries: T[],
    cells: (entry: T) => (string | undefined)[],
  ): string[] => {
    const rows = entries.filter(filter).map((entry) => [...cells(entry).map(code), describe(entry)]);
    const head = [...heads, 'Meaning'];
    const lines = [head, head.map(() => '---'), ...rows].map((row) => `| ${row.map(escape).join(' | ')} |`);
    return rows.length ? [lines.join('\n')] : [];
  };
  const list = (title: string, entries: Entry[]): string[] => {
    const shown = entries.filter(filter);
    if (shown.some(({ description }) => description))
      return table([title], shown, ({ name }) => [name || '(default)']);
    return shown.length
      ? [`${title}s: ${shown.map(({ name }) => code(name || '(default)')).join(', ')}.`]
      : [];
  };

  const fields = fieldsOf(declaration);
  const unbacked = attributes.filter(({ fieldName }) => !fields.some(({ name }) => name === fieldName));
  const methods = members.filter((member) => member.kind === 'method');
  return [
    ...table(['Property', 'Attribute', 'Type', 'Default'], fields, (f) => [
      f.name,
      f.attribute,
      f.type?.text,
      f.default,
    ]),
    ...table(['Attribute', 'Type', 'Default'], unbacked, (a) => [a.name, a.type?.text, a.default]),
    ...table(['Method'], methods, (method) => [signature(method)]),
    ...table(['Event', 'Type'], events, ({ name, type }) => [name, type.text]),
    ...list('Slot', slots),
    ...list('Part', cssParts),
    ...list('CSS variable', cssProperties),
    ...list('Custom state', cssStates),
  ];
}

function signature({ name, parameters, return: result }: Method): string {
  const list = parameters.map((p) => `${p.name}${p.optional ? '?' : ''}: ${p.type?.text}`);
  return `${name}(${list.join(', ')}): ${result.type.text}`;
}

function describe({
  description,
  deprecated,
  editable,
  readonly,
}: Entry & Pick<Field, 'editable' | 'readonly'>): string {
  const notice = deprecated && `Deprecated. ${deprecated === true ? '' : deprecated}`.trim();
  return [notice, description, editable && 'The user edits it.', readonly && 'Read-only.']
    .filter(Boolean)
    .join(' ');
}

function code(text: string | undefined): string {
  if (!text) return '';
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}

function escape(cell: string): string {
  return cell.replace(/\s+/g, ' ').replaceAll('|', '\\|');
}
