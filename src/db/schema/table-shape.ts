import type { Supplier } from '../../core/generate/override-types';
import type { Parents, RuleContext } from '../../core/model/rule';

/** What a typed client says of a table, at compile time. */
export interface TableShape {
  /** A row as the client reads it. */
  readonly row: unknown;
  /** What the client takes for each column. */
  readonly input: unknown;
  /** The shapes of the relations that hold one row, and of those that hold several, by their names. */
  readonly one: unknown;
  readonly many: unknown;
}

/** Values and rules for the columns and relations of a typed client's table. A column also takes `More`. */
export type TableOverrides<Shape extends TableShape, More = never> = {
  readonly [Name in keyof Shape['input']]?: OrRule<ColumnInput<Shape['input'][Name]>, Shape> | More;
} & {
  readonly [Name in keyof Shape['one']]?: OrRule<RelatedInput<Shape['one'][Name]> | null, Shape>;
} & {
  readonly [Name in keyof Shape['many']]?: OrRule<
    number | readonly RelatedInput<Shape['many'][Name]>[] | Supplier<object>,
    Shape
  >;
};

/** The same, in a form from which the compiler infers the names that were given. */
export type GivenOverrides<Shape extends TableShape, Given extends PropertyKey> = TableOverrides<Shape> & {
  readonly [Name in Given]?: unknown;
};

/** A stored row, with the children that were given. A relation to one row is there only if that row is a child. */
export type InsertedRow<Shape extends TableShape, Given> = [
  Given & (keyof Shape['many'] | keyof Shape['one']),
] extends [never]
  ? Shape['row']
  : Shape['row'] & { [Name in Given & keyof Shape['many']]: RowIn<Shape['many'][Name]>[] } & {
      [Name in Given & keyof Shape['one']]?: RowIn<Shape['one'][Name]>;
    };

/** Keeps a value of the type `any` from choosing a typed signature. */
export type UnlessAny<Value> = 0 extends 1 & Value ? never : Value;

type OrRule<Value, Shape extends TableShape> =
  | Value
  | undefined
  | ((
      context: RuleContext<Readonly<Partial<Shape['input']>>> & { readonly parents: Parents },
    ) => Value | undefined);

type RelatedInput<Shape> = Shape extends TableShape ? TableOverrides<Shape> | Supplier<object> : never;

type RowIn<Shape> = Shape extends TableShape ? Shape['row'] : never;

/** A union with `unknown` would leave a rule's parameter with no type. */
type ColumnInput<Value> = unknown extends Value ? NonNullable<unknown> | null : Value | ParentFor<Value>;

/** Types do not show foreign keys, so any column that could be one takes a parent. An enum could not. */
type ParentFor<Value> = Value extends string | number | bigint
  ? [Value] extends [object]
    ? AnyParent
    : string extends Value
      ? AnyParent
      : number extends Value
        ? AnyParent
        : bigint extends Value
          ? AnyParent
          : never
  : never;

type AnyParent = { readonly [column: string]: unknown } | Supplier<object>;
