import type { Class } from '../support/class';

declare const described: unique symbol;

/** A type as a value. Only {@link typeOf} and `jsonSchema` make one; what it holds is not public. */
export interface TypeToken<T> {
  readonly entityGeneratorType: 1;
  readonly [described]: T;
}

/** What names a type: a class, or a token from {@link typeOf}. */
export type TypeSource<T> = Class<T> | TypeToken<T>;

/** A schema that declares its types as Standard Schema does. */
interface StandardSchema<Input, Output> {
  readonly '~standard': { readonly types?: { readonly input: Input; readonly output: Output } | undefined };
}

/** A table that declares the type of its rows. */
interface TypedTable<Row> {
  readonly $inferSelect: Row;
}

interface Transforming<Values> {
  transform?: (document: never, values: Values) => unknown;
}

/** A schema of documents. Its typings show their type only in the option that transforms one into a plain object. */
interface DocumentSchema<Input, Output> {
  readonly childSchemas: unknown;
  set(option: never, value: Transforming<Input> & Transforming<Output>): unknown;
}

/** A schema that takes `Input` and gives `Output`, a DTO class that holds one, or a store's description of its records. */
export type SchemaSource<Input, Output> =
  | StandardSchema<Input, Output>
  | { readonly isZodDto: true; readonly schema: StandardSchema<Input, Output> }
  | (TypedTable<Input> & TypedTable<Output>)
  | { readonly modelName: string; readonly schema: DocumentSchema<Input, Output> }
  | DocumentSchema<Input, Output>;
