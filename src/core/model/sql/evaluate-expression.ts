import { isArray } from '../../support/guards';
import { type Expression, nodesOf } from './expression';
import { STRICT_FUNCTIONS } from './sql-functions';
import {
  compareValues,
  isKnown,
  OPAQUE,
  PRESENT,
  sizeOf,
  sqlValue,
  TRUE_OR_FALSE,
  Uncertain,
} from './sql-values';

/** A row, which may be known only in part, at some time. */
export interface RowState {
  read(column: string): unknown;
  readonly now: number;
}

export const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** The functions that have their own way with null, or can give a result where an argument is not known. */
const OTHER_FUNCTIONS: Readonly<Record<string, (args: unknown[], state: RowState) => unknown>> = {
  and: (args) => connect(args, false),
  or: (args) => connect(args, true),
  not: ([value]) => (isKnown(value) && value !== null ? !truthOf(value) : value),
  'is null': ([value]) => isNull(value),
  'is true': ([value]) => (isKnown(value) ? truthOf(value) === true : TRUE_OR_FALSE),
  'is same': ([a, b]) => {
    if (a === null || b === null) return isNull(a ?? b);
    const isSame = compare('=', a, b);
    return isKnown(isSame) ? isSame : TRUE_OR_FALSE;
  },
  in: ([value, list]) => {
    const items = sqlValue(list, 'list');
    if (!isArray(items)) return items === null ? null : OPAQUE;
    return connect(
      items.map((item) => compare('=', value, item)),
      true,
    );
  },
  array: (items) => items,
  if: ([condition, then, otherwise]) =>
    isKnown(condition) ? (truthOf(condition) ? then : otherwise) : either(then, otherwise),
  coalesce: (args) => args.find((each) => each !== null) ?? null,
  nullif: ([a, b]) => {
    const isSame = compare('=', a, b);
    return !isKnown(isSame) ? OPAQUE : isSame ? null : a;
  },
  num_nulls: (args) => sum(args.map(isNull)),
  num_nonnulls: (args) => sum(args.map((each) => (each === OPAQUE ? TRUE_OR_FALSE : each !== null))),
  now: (_, { now }) => new Date(now),
  current_date: (_, { now }) => STRICT_FUNCTIONS.date!(new Date(now)),
};

/** The value of an expression by SQL's logic, in which null is neither true nor false. */
export function evaluateExpression(expression: Expression, state: RowState): unknown {
  if (expression.kind === 'constant') return expression.value;
  if (expression.kind === 'column') return sqlValue(state.read(expression.name), expression.holds);
  const { name } = expression;
  const args = expression.args.map((each) => evaluateExpression(each, state));
  if (Object.hasOwn(OTHER_FUNCTIONS, name)) return OTHER_FUNCTIONS[name]!(args, state);
  if (Object.hasOwn(COMPARISONS, name)) return compare(name, args[0], args[1]);
  if (!Object.hasOwn(STRICT_FUNCTIONS, name)) return OPAQUE;
  if (args.includes(null)) return null;
  if (args.includes(OPAQUE)) return OPAQUE;
  if (args.every(isKnown)) return STRICT_FUNCTIONS[name]!(...args);
  // A count of the columns that are set is bounded before all of them are chosen, which saves most of a search.
  if (name === 'cast' && args[1] === 'number') return args[0];
  return name === '+' ? sum(args) : PRESENT;
}

/** The value of a column's default at some time. A default reads no column. */
export function evaluateDefault(expression: Expression, now: number): unknown {
  return evaluateExpression(expression, { now, read: () => OPAQUE });
}

/** Whether a row surely breaks a CHECK. */
export function isFalse(expression: Expression, state: RowState): boolean {
  return truthOf(evaluateExpression(expression, state)) === false;
}

/** Whether an expression has a part that only a database can work out. */
export function isOpaque(expression: Expression): boolean {
  return nodesOf(expression).some(
    (node) =>
      node.kind === 'call' &&
      ![OTHER_FUNCTIONS, COMPARISONS, STRICT_FUNCTIONS].some((known) => Object.hasOwn(known, node.name)),
  );
}

export function readsClock(expression: Expression): boolean {
  return nodesOf(expression).some((node) => node.kind === 'call' && /^(now|current_date)$/.test(node.name));
}

/** A value as a truth value, or undefined where it is not known. Some databases use numbers for true and false. */
export function truthOf(value: unknown): boolean | null | undefined {
  return !isKnown(value) ? undefined : value === null ? null : Boolean(value);
}

function isNull(value: unknown): unknown {
  return value === OPAQUE ? TRUE_OR_FALSE : value === null;
}

function connect(args: readonly unknown[], decisive: boolean): unknown {
  const truths = args.map(truthOf);
  if (truths.includes(decisive)) return decisive;
  if (!truths.includes(undefined)) return truths.includes(null) ? null : !decisive;
  return args.includes(OPAQUE) || args.includes(null) ? OPAQUE : TRUE_OR_FALSE;
}

function compare(operator: string, a: unknown, b: unknown): unknown {
  if (a === null || b === null) return null;
  if (a === OPAQUE || b === OPAQUE) return OPAQUE;
  const holds = COMPARISONS[operator]!;
  if (isKnown(a) && isKnown(b)) {
    const order = compareValues(a, b);
    return Number.isNaN(order) ? OPAQUE : holds(order);
  }
  const [first, second] = [boundsOf(a), boundsOf(b)];
  const [least, greatest] = [first.min - second.max, first.max - second.min];
  const outcomes = new Set([least, greatest, ...(least < 0 && greatest > 0 ? [0] : [])].map(holds));
  return outcomes.size === 1 ? outcomes.has(true) : TRUE_OR_FALSE;
}

function boundsOf(value: unknown): Uncertain {
  if (value instanceof Uncertain) return value;
  const isNumber = typeof value === 'number' || typeof value === 'boolean';
  return isNumber ? new Uncertain(sizeOf(value), sizeOf(value)) : PRESENT;
}

function sum(values: readonly unknown[]): unknown {
  const bounds = values.map(boundsOf);
  const total = (end: 'min' | 'max'): number => bounds.reduce((all, each) => all + each[end], 0);
  return total('min') === total('max') ? total('min') : new Uncertain(total('min'), total('max'));
}

function either(a: unknown, b: unknown): unknown {
  if ([a, b].some((each) => each === null || each === OPAQUE)) return OPAQUE;
  const [first, second] = [boundsOf(a), boundsOf(b)];
  return new Uncertain(Math.min(first.min, second.min), Math.max(first.max, second.max));
}
