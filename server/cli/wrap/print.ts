import type { Documented } from './manifest.js';
import { isInferred, type Key } from './state.js';
import { camelCase, docComment, fill, pascalCase, propertyName, quoted } from './syntax.js';
import type { Wrapper } from './wrapper.js';

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

/** The source of a module that exports an element's contract and its server class. */
export function printWrapper(wrapper: Wrapper, library: string): string {
  const { element, container, state, editable, editOn, events, methods } = wrapper;
  const [contract, base] = [`${camelCase(element.tag)}Contract`, container ? 'Container' : 'Component'];
  const definition = [
    `tag: ${quoted(element.tag)},`,
    ...section('state', state, printDefault),
    ...section(
      'properties',
      state.flatMap(({ name, property }) => (name === property ? [] : [{ name, property }])),
      ({ property }) => quoted(property),
    ),
    ...section(
      'editable',
      editable.map(({ name, type }) => ({ name, type })),
      ({ type }) => type.schema,
    ),
    ...(editOn.length ? [`editOn: [${editOn.map(quoted).join(', ')}],`] : []),
    ...section('events', events, ({ detail }) => detail.schema),
    ...section('methods', methods, ({ input, output }) =>
      output ? `{ input: ${input.schema}, output: ${output.schema} }` : input.schema,
    ),
  ];
  const omissions = printOmissions(wrapper).map((line) => `// ${line}`);

  return [
    `import { ${base} } from 'liitin/server';`,
    `import { ${state.every(isInferred) ? '' : 'prop, '}wrapperContract } from 'liitin/shared';`,
    "import * as v from 'valibot';",
    '',
    ...docComment(fill(`\`<${element.tag}>\`, from ${library}.`, 7)),
    `export const ${contract} = wrapperContract({`,
    ...indent(definition),
    '});',
    '',
    ...docComment(describeClass(wrapper)),
    `export class ${pascalCase(element.tag)} extends ${base}(${contract}) {}`,
    ...(omissions.length ? ['', '// Left out', ...omissions] : []),
    '',
  ].join('\n');
}

/** What was left out, as lines of a list with an item for each reason. */
export function printOmissions({ omitted }: Wrapper): string[] {
  return [...omitted].flatMap(([reason, names]) =>
    fill(`${reason}: ${names.join(', ')}`, 5).map((line, index) => (index ? `  ${line}` : `- ${line}`)),
  );
}

function section<Entry extends { name: string; docs?: Documented }>(
  title: string,
  entries: Entry[],
  value: (entry: Entry) => string,
): string[] {
  const lines = entries.flatMap((entry) => [
    ...docComment(entry.docs ? describe(entry.docs, 11) : []),
    `${propertyName(entry.name)}: ${value(entry)},`,
  ]);
  return lines.length ? [`${title}: {`, ...indent(lines), '},'] : [];
}

function printDefault(key: Key): string {
  return isInferred(key) ? key.initial : `prop<${key.type.text}>(${key.initial})`;
}

/** The first paragraph. What follows is mostly markup and styles, of no use on the server. */
function describe({ summary, description, deprecated }: Documented, margin: number): string[] {
  const [paragraph = ''] = (summary || description || '').trim().split(/\n\s*\n|```/);
  const warning = deprecated ? `@deprecated ${deprecated === true ? '' : deprecated}` : '';
  return [...fill(paragraph, margin), ...fill(warning, margin)];
}

function describeClass({ element }: Wrapper): string[] {
  const slots = element.slots.flatMap(({ name, description = '' }) =>
    fill(`@slot ${name} ${description && `- ${description}`}`, 3),
  );
  const about = describe(element, 7);
  return [...about, ...(about.length && slots.length ? [''] : []), ...slots];
}
