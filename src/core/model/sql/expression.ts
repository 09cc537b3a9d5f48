import { cached } from '../../support/cache';

/** How SQL compares and computes with a column's values, whatever form a driver gives them in. */
export type SqlKind = 'number' | 'text' | 'boolean' | 'date' | 'interval' | 'json' | 'list' | 'other';

/** An SQL expression over one row. Operators are calls too. */
export type Expression = Constant | ColumnValue | Call;

export interface Constant {
  readonly kind: 'constant';
  readonly value: unknown;
}

export interface ColumnValue {
  readonly kind: 'column';
  readonly name: string;
  readonly holds: SqlKind;
  /** The length to which its text is padded with spaces, where patterns see those. */
  readonly padsTo?: number;
}

export interface Call {
  readonly kind: 'call';
  /** In lower case. A function that we do not know has an unknown result. */
  readonly name: string;
  readonly args: readonly Expression[];
}

/** A CHECK constraint. A row breaks it only if the expression is false, and not if it is null. */
export interface RowCheck {
  readonly name?: string;
  readonly sql: string;
  readonly expression: Expression;
  /** It follows from something else, such as a partition's bounds. Rows are corrected to meet it, not generated for it. */
  readonly isImplied?: boolean;
  /** The database does not enforce it, so it gives way if it cannot be met. */
  readonly isSoft?: boolean;
}

export function constant(value: unknown): Constant {
  return { kind: 'constant', value };
}

export function call(name: string, ...args: Expression[]): Call {
  return { kind: 'call', name, args };
}

export function nodesOf(expression: Expression): Expression[] {
  return [expression, ...(expression.kind === 'call' ? expression.args.flatMap(nodesOf) : [])];
}

const columnsRead = new WeakMap<Expression, readonly string[]>();

export function columnsOf(expression: Expression): readonly string[] {
  return cached(columnsRead, expression, () => [
    ...new Set(nodesOf(expression).flatMap((node) => (node.kind === 'column' ? [node.name] : []))),
  ]);
}

/** The parts that must all hold. */
export function conjunctsOf(expression: Expression): Expression[] {
  return expression.kind === 'call' && expression.name === 'and'
    ? expression.args.flatMap(conjunctsOf)
    : [expression];
}
