/** How an attribute's text becomes a value: as Lit does it, so `Array` and `Object` read JSON. */
export type PropType =
  StringConstructor | NumberConstructor | BooleanConstructor | ArrayConstructor | ObjectConstructor;

export interface PropOptions {
  /** Defaults to the type of the default value. */
  type?: PropType;
  /** The attribute's name, or `false` for none. Defaults to the key in kebab case. */
  attribute?: string | false;
  /** @internal The element does without this key, so it can show a component of an older server that lacks it. */
  optional?: boolean;
}

/** A state key's default, with what the default alone cannot tell. */
export class Prop<T = unknown> {
  declare readonly value: T;
  declare readonly type: PropType;
  declare readonly attribute?: string | false;
  /** @internal */
  declare readonly optional?: boolean;

  constructor(value: T, options?: PropOptions) {
    const type = [String, Number, Boolean, Array].find((type) => Object(value) instanceof type) ?? Object;
    Object.assign(this, { value, type }, options);
  }
}

/**
 * Declares a state key whose type its default does not tell.
 *
 * ```ts
 * state: { items: prop<Item[]>([]), limit: prop<number | null>(null, { type: Number }) }
 * ```
 */
export function prop<T>(value: T, options?: PropOptions): Prop<T> {
  return new Prop(value, options);
}
