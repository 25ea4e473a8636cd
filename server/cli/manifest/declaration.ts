import type TS from 'typescript';
import { commentOn, isInternal, listedOn } from './comments.js';
import { nativeEvent, readContract, type ContractFacts } from './contract.js';
import { readMembers } from './members.js';
import type { Project } from './project.js';
import {
  distinct,
  type Attribute,
  type Declaration,
  type DomEvent,
  type Entry,
  type Field,
} from './schema.js';

/** Where a lineage ends. */
const FRAMEWORK = ['LitElement', 'ReactiveElement', 'HTMLElement'];

const INPUT: Entry = {
  name: 'input',
  description: 'An editable key has a new value, from the user or from the server.',
};

/** Describes an exported class, if it is an element or a mixin that `define` would take. */
export async function readDeclaration(
  project: Project,
  name: string,
  symbol: TS.Symbol,
): Promise<Declaration | undefined> {
  const { ts, checker } = project;
  const own = symbol.valueDeclaration;
  if (!own || !ts.isClassDeclaration(own) || isInternal(project, own)) return undefined;
  if (ts.getCombinedModifierFlags(own) & ts.ModifierFlags.Abstract) return undefined;
  project.requireImports(own.getSourceFile());

  const { classes, framework } = traceLineage(project, checker.getDeclaredTypeOfSymbol(symbol));
  // A server class has a contract too.
  if (!framework && !classes.some(({ name }) => name?.text === 'MixinBase')) return undefined;
  const constructor = checker.getTypeOfSymbol(symbol);
  const contractType = project.typeAt(constructor, 'contract');
  const contract =
    contractType && (await readContract(project, contractType, contractArgument(project, classes)));
  const tagName = contract?.name ?? project.literal(project.typeAt(constructor, 'tag'));
  if (!tagName) return undefined;

  const collect = <T extends Entry>(read: (from: TS.ClassDeclaration) => T[]): T[] =>
    distinct(
      classes.flatMap((from) =>
        read(from).map((entry) =>
          from === own ? entry : { ...entry, inheritedFrom: { name: from.name?.text ?? '' } },
        ),
      ),
    );
  const listed = (...tags: string[]): Entry[] => collect((from) => listedOn(project, from, ...tags));
  const { description, deprecated } = commentOn(project, symbol);
  const events = listed('fires', 'event');
  if (framework && contract?.fields.some(({ editable }) => editable)) events.push(INPUT);
  const common = {
    kind: 'class' as const,
    name,
    summary: description?.split('\n\n')[0],
    description,
    deprecated,
    events: mergeEvents(project, contract?.events ?? [], events),
    slots: listed('slot'),
    cssParts: listed('csspart', 'part'),
    cssProperties: listed('cssprop', 'cssproperty'),
    cssStates: listed('cssstate', 'cssState'),
  };
  // A page has no way to a mixin's members.
  if (!framework)
    return (
      contract && { ...common, customAttribute: tagName, members: [], attributes: mixinAttributes(contract) }
    );

  const members = distinct([
    ...(contract?.fields ?? []),
    ...collect((from) => readMembers(project, from, framework)),
  ]);
  const attributes = members.flatMap((member) =>
    member.kind === 'field' && member.attribute ? toAttribute(member) : [],
  );
  return {
    ...common,
    customElement: true,
    tagName,
    members,
    attributes: distinct([...attributes, ...listed('attr', 'attribute')]),
  };
}

/** A class and its ancestors, nearest first, and the class of Lit's or the platform's that they rest on. */
function traceLineage(
  { ts, checker }: Project,
  type: TS.Type,
): { classes: TS.ClassDeclaration[]; framework?: TS.Type } {
  const classes: TS.ClassDeclaration[] = [];
  let framework: TS.Type | undefined;
  const visit = (type: TS.Type): void => {
    // The factories give `ConnectorBase & State & Base`, of which the last is the nearest.
    if (type.isIntersection()) return type.types.toReversed().forEach(visit);
    const symbol = type.getSymbol();
    if (symbol && FRAMEWORK.includes(symbol.name)) return void (framework ??= type);
    const declaration = symbol?.valueDeclaration;
    if (!declaration || !ts.isClassDeclaration(declaration) || classes.includes(declaration)) return;
    classes.push(declaration);
    checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes()?.forEach(visit);
  };
  visit(type);
  return { classes, framework };
}

/** The `contract` in the nearest `extends Connector(contract)`. */
function contractArgument({ ts }: Project, classes: TS.ClassDeclaration[]): TS.Node | undefined {
  const bases = classes.flatMap(({ heritageClauses }) => heritageClauses?.[0]?.types[0]?.expression ?? []);
  let call = bases.find(ts.isCallExpression);
  // A class mixin may wrap it.
  while (
    call?.arguments[0] &&
    ts.isCallExpression(call.arguments[0]) &&
    !/\b(Connector|Mixin)$/.test(call.expression.getText())
  )
    call = call.arguments[0];
  return call?.arguments[0];
}

/** The class's comment adds events to the contract's, and words or another type to those. */
function mergeEvents(project: Project, declared: DomEvent[], listed: Entry[]): DomEvent[] {
  return distinct([...declared, ...listed]).map(({ name }) => {
    const event = declared.find((other) => other.name === name);
    const entry = listed.find((other) => other.name === name);
    const description = entry?.description ?? event?.description;
    if (event && !entry?.type) return { ...event, description };
    // The connector's own `input` is no `InputEvent`.
    const type = entry?.type ?? (name === 'input' ? { text: 'Event' } : nativeEvent(project, name));
    return { ...entry, name, description, type };
  });
}

function toAttribute({
  name,
  attribute,
  description,
  deprecated,
  type,
  default: initial,
  inheritedFrom,
}: Field): Attribute {
  return {
    name: attribute!,
    fieldName: name,
    description,
    deprecated,
    type,
    default: initial,
    inheritedFrom,
  };
}

function mixinAttributes({ name, primary, fields }: ContractFacts): Attribute[] {
  const keys = fields.filter(({ attribute }) => attribute).map(toAttribute);
  const inherited = { type: { text: 'string' }, inheritedFrom: { name: 'MixinBase' } };
  return [
    { type: { text: 'string' }, ...keys.find(({ fieldName }) => fieldName === primary), name },
    ...keys.map((key) => ({ ...key, name: `${name}-${key.name}` })),
    { ...inherited, name: `${name}-connect`, description: 'The exposed extension that drives it.' },
    { ...inherited, name: `${name}-params`, description: "JSON for that name's factory." },
  ];
}
