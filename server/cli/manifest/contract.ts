import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import type TS from 'typescript';
import { commonState } from '../../../shared/contract/common-state.js';
import type { AnyContract } from '../../../shared/contract/contract.js';
import { commentOn, isInternal } from './comments.js';
import type { Project } from './project.js';
import type { DomEvent, Field } from './schema.js';

/** What a contract says of its element or mixin. */
export interface ContractFacts {
  /** The tag, or the attribute. */
  name: string;
  primary: string | undefined;
  fields: Field[];
  events: DomEvent[];
}

/** What the types do not tell: the definitions in the source, nearest first, and then a package's contract. */
interface Origin {
  definitions: TS.Node[];
  installed?: AnyContract & { primary?: string };
}

/**
 * @param type The contract's type.
 * @param expression The argument of `Connector` or `Mixin`.
 */
export async function readContract(
  project: Project,
  type: TS.Type,
  expression: TS.Node | undefined,
): Promise<ContractFacts | undefined> {
  const { checker } = project;
  const section = (name: string): TS.Symbol[] => project.typeAt(type, name)?.getProperties() ?? [];
  const lineage = type.getProperties().find(({ name }) => name.startsWith('__@LINEAGE'));
  const name = lineage && checker.getTypeOfSymbol(lineage).getProperties().at(-1)?.name;
  if (!name) return undefined;

  const { definitions, installed } = await traceOrigin(project, expression);
  const primary = definitions.map((definition) => project.valueIn(definition, 'primary')).find(Boolean);
  const isPublic = ({ declarations = [] }: TS.Symbol): boolean =>
    !declarations.some((d) => isInternal(project, d));
  const editable = section('editable').map((key) => key.name);
  const fields = section('state')
    .filter(isPublic)
    .map((key) => readKey(project, key, installed));
  for (const field of fields) if (editable.includes(field.name)) field.editable = true;
  return {
    name,
    primary: primary ? project.literal(checker.getTypeAtLocation(primary)) : installed?.primary,
    fields,
    events: section('events')
      .filter(isPublic)
      .map((event) => readEvent(project, event)),
  };
}

async function traceOrigin(project: Project, start: TS.Node | undefined): Promise<Origin> {
  const { ts } = project;
  const definitions: TS.Node[] = [];
  const seen = new Set<TS.Node>();
  for (let node = start; node && !seen.has(node);) {
    seen.add(node);
    if (ts.isCallExpression(node)) {
      definitions.push(...node.arguments.slice(0, 1));
      node = project.valueIn(node.arguments[0], 'extends');
      continue;
    }
    const variable = project.declarationOf(node);
    if (!variable || !ts.isVariableDeclaration(variable)) break;
    const file = variable.getSourceFile();
    if (file.isDeclarationFile) {
      // Declarations have no values. A contract's module runs on the server too, so it can be loaded here.
      const url = pathToFileURL(file.fileName.replace(/\.d\.(m?)ts$/, '.$1js'));
      const module = await import(url.href).catch(() => ({}));
      return { definitions, installed: module[variable.name.getText()] };
    }
    project.requireImports(file);
    node = variable.initializer;
  }
  return { definitions };
}

function readKey(project: Project, key: TS.Symbol, installed: AnyContract | undefined): Field {
  const { ts, checker } = project;
  const { name } = key;
  const declaration = key.declarations?.[0];
  const isCommon = ['CommonState', 'ExtensionState'].includes(
    (declaration?.parent as TS.InterfaceDeclaration)?.name?.text,
  );
  const prop = isCommon
    ? { value: commonState[name as keyof typeof commonState], attribute: undefined }
    : installed?.props[name];
  let initial = prop && inspect(prop.value, { depth: null, breakLength: Infinity });
  let attribute = prop?.attribute;
  if (declaration && ts.isPropertyAssignment(declaration)) {
    const initializer = project.definitionOf(declaration.initializer);
    const isProp =
      ts.isCallExpression(initializer) && checker.getTypeAtLocation(initializer).symbol?.name === 'Prop';
    const [value, options] = isProp ? initializer.arguments : [initializer];
    initial =
      value &&
      project
        .definitionOf(value)
        .getText()
        .replace(/\s*\n\s*/g, ' ');
    attribute = project.attributeIn(options);
  }
  return {
    kind: 'field',
    name,
    ...commentOn(project, key),
    type: project.print(checker.getTypeOfSymbol(key)),
    default: initial,
    attribute: (attribute ?? name.replace(/[A-Z]/g, '-$&').toLowerCase()) || undefined,
    inheritedFrom: isCommon ? { name: 'ConnectorBase' } : undefined,
  };
}

/** Follows the rule of `ElementEvents`. */
function readEvent(project: Project, event: TS.Symbol): DomEvent {
  const detail = project.typeAt(project.checker.getTypeOfSymbol(event), '~standard', 'types', 'input');
  const native = nativeEvent(project, event.name);
  return {
    name: event.name,
    ...commentOn(project, event),
    type:
      native.text === 'Event'
        ? { text: `CustomEvent<${detail ? project.print(detail).text : 'unknown'}>` }
        : native,
    fromContract: true,
  };
}

/** The type of the platform's event of this name, or else `Event`. */
export function nativeEvent(project: Project, name: string): { text: string } {
  const type = project.typeAt(project.global('HTMLElementEventMap'), name);
  return type ? project.print(type) : { text: 'Event' };
}
