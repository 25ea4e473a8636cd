/**
 * The part of the [Custom Elements Manifest](https://github.com/webcomponents/custom-elements-manifest)
 * that is written. Fields marked "ours" are additions, which other tools pass over.
 */

export interface Manifest {
  schemaVersion: string;
  modules: Module[];
}

export interface Module {
  kind: 'javascript-module';
  /** From the package's root. */
  path: string;
  declarations: Declaration[];
  exports: { kind: 'js'; name: string; declaration: { name: string } }[];
}

export interface Entry {
  name: string;
  description?: string;
  deprecated?: string | true;
  type?: { text: string };
  default?: string;
  inheritedFrom?: { name: string };
}

export interface Field extends Entry {
  kind: 'field';
  attribute?: string;
  readonly?: true;
  /** Ours: the user may change it. */
  editable?: true;
}

export interface Method extends Entry {
  kind: 'method';
  parameters: (Entry & { optional?: true })[];
  return: { type: { text: string } };
}

export interface Attribute extends Entry {
  fieldName?: string;
}

export interface DomEvent extends Entry {
  type: { text: string };
  /** Ours: the type is the one that the contract gives. */
  fromContract?: true;
}

interface Class extends Entry {
  kind: 'class';
  summary?: string;
  members: (Field | Method)[];
  attributes: Attribute[];
  events: DomEvent[];
  slots: Entry[];
  cssParts: Entry[];
  cssProperties: Entry[];
  cssStates: Entry[];
}

export interface ElementDeclaration extends Class {
  customElement: true;
  tagName: string;
}

export interface MixinDeclaration extends Class {
  /** Ours: the attribute that brings it to life. */
  customAttribute: string;
}

export type Declaration = ElementDeclaration | MixinDeclaration;

export function nameOf(declaration: Declaration): string {
  return 'tagName' in declaration ? declaration.tagName : declaration.customAttribute;
}

/** Each kind, in the order of their names. */
export function contentsOf({ modules }: Manifest): {
  elements: ElementDeclaration[];
  mixins: MixinDeclaration[];
} {
  const all = modules.flatMap(({ declarations }) => declarations);
  all.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  return {
    elements: all.filter((declaration) => 'tagName' in declaration),
    mixins: all.filter((declaration) => 'customAttribute' in declaration),
  };
}

export function fieldsOf({ members }: Declaration): Field[] {
  return members.filter((member) => member.kind === 'field');
}

/** The strings that a type allows, if it is a union of them. */
export function choicesOf({ type }: Entry): string[] | undefined {
  if (!type || !/^'[^'\\]*'( \| '[^'\\]*')*$/.test(type.text)) return undefined;
  return type.text.slice(1, -1).split("' | '");
}

/** Keeps the first entry of each name. */
export function distinct<T extends Entry>(entries: T[]): T[] {
  return entries.filter(({ name }, i) => entries.findIndex((other) => other.name === name) === i);
}
