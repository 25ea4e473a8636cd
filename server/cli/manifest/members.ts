/** The properties and methods that a class has beside its contract's keys. */

import type TS from 'typescript';
import { commentOn, isInternal } from './comments.js';
import type { Project } from './project.js';
import type { Field, Method } from './schema.js';

/** A package's declarations do not show its `static properties`, and these two are on every element. */
const SUBSCRIBER_ATTRIBUTES = ['connect', 'params'];

/** What an element's own code and the platform call, and a page does not. */
const FOR_AUTHORS = /^(server|registerRpc|edit|emit|form[A-Z]\w+Callback)$/;

/** @param framework The type whose members are the platform's or Lit's, and so no news. */
export function readMembers(
  project: Project,
  owner: TS.ClassDeclaration,
  framework: TS.Type,
): (Field | Method)[] {
  const { ts, checker } = project;
  const { NonPublicAccessibilityModifier, Static, Readonly } = ts.ModifierFlags;
  return owner.members.flatMap((member): (Field | Method)[] => {
    const flags = ts.getCombinedModifierFlags(member);
    const symbol = member.name && ts.isIdentifier(member.name) && checker.getSymbolAtLocation(member.name);
    if (!symbol || flags & (NonPublicAccessibilityModifier | Static) || isInternal(project, member))
      return [];
    const { name } = symbol;
    if (framework.getProperty(name) || FOR_AUTHORS.test(name)) return [];

    const entry = { name, ...commentOn(project, symbol) };
    if (ts.isMethodDeclaration(member))
      return [{ kind: 'method', ...entry, ...readSignature(project, member) }];
    const isGetter = (symbol.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
    const field: Field = {
      kind: 'field',
      ...entry,
      type: project.print(checker.getTypeOfSymbol(symbol)),
      default: ts.isPropertyDeclaration(member) ? member.initializer?.getText() : undefined,
      attribute: attributeOf(project, owner, member, name),
      readonly: isGetter || Boolean(flags & Readonly) || undefined,
    };
    return [field];
  });
}

function readSignature(
  project: Project,
  method: TS.MethodDeclaration,
): Pick<Method, 'parameters' | 'return'> {
  const { checker } = project;
  return {
    parameters: method.parameters.map((parameter) => ({
      name: parameter.name.getText(),
      type: project.print(checker.getTypeAtLocation(parameter)),
      optional: checker.isOptionalParameter(parameter) || undefined,
    })),
    return: { type: project.print(checker.getSignatureFromDeclaration(method)!.getReturnType()) },
  };
}

/** As Lit has it, from `static properties` or from `@property()`. */
function attributeOf(
  project: Project,
  owner: TS.ClassDeclaration,
  member: TS.ClassElement,
  name: string,
): string | undefined {
  const { ts } = project;
  if (owner.name?.text === 'SubscriberElement') return SUBSCRIBER_ATTRIBUTES.find((known) => known === name);
  const properties = owner.members
    .filter(ts.isPropertyDeclaration)
    .find((other) => other.name.getText() === 'properties');
  const decorator = ((ts.canHaveDecorators(member) && ts.getDecorators(member)) || [])
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .find(({ expression }) => expression.getText() === 'property');
  const options = decorator?.arguments[0] ?? project.valueIn(properties?.initializer, name);
  if (!(decorator ?? options) || project.valueIn(options, 'state')?.getText() === 'true') return undefined;
  return (project.attributeIn(options) ?? name.toLowerCase()) || undefined;
}
