/** How a contract's schemas become the types of calls, handlers and events. */

import type { StandardSchemaV1 } from '@standard-schema/spec';

/** Any [Standard Schema](https://standardschema.dev): Valibot, Zod, ArkType and others. */
export type Schema<Input = unknown, Output = Input> = StandardSchemaV1<Input, Output>;
export type Input<S> = S extends Schema ? StandardSchemaV1.InferInput<S> : never;
export type Output<S> = S extends Schema ? StandardSchemaV1.InferOutput<S> : never;

export type Schemas = Record<string, Schema>;

/** A call: the schema of its argument, or that and the schema of its result. */
export type Method = Schema | { input: Schema; output?: Schema };
export type Methods = Record<string, Method>;

type ArgumentSchema<M> = M extends Schema ? M : M extends { input: infer S } ? S : never;
type ResultSchema<M> = M extends Schema ? never : M extends { output: infer S } ? S : never;

/** An argument that may be `undefined` may be left out. */
export type Arguments<T> = undefined extends T ? [argument?: T] : [argument: T];

/** The calling side: `this.server` in an element, `this.client` in a component. */
export type Caller<M> = {
  readonly [K in keyof M]: (
    ...argument: Arguments<Input<ArgumentSchema<M[K]>>>
  ) => Promise<[ResultSchema<M[K]>] extends [never] ? void : Output<ResultSchema<M[K]>>>;
};

/** The called side: the argument of `registerRpc`. Without an `output` schema, no result travels. */
export type Handlers<M> = {
  [K in keyof M]?: (
    argument: Output<ArgumentSchema<M[K]>>,
  ) => [ResultSchema<M[K]>] extends [never]
    ? unknown
    : Input<ResultSchema<M[K]>> | PromiseLike<Input<ResultSchema<M[K]>>>;
};

export type Handler = (argument: unknown) => unknown;

/** Makes the object behind `this.server` and `this.client`. */
export function createCaller(
  methods: Methods,
  call: (method: string, argument: unknown) => Promise<unknown>,
): object {
  return Object.fromEntries(
    Object.keys(methods).map((name) => [name, (argument: unknown) => call(name, argument)]),
  );
}
