import { Requirements } from '../../core/model/constraints/requirements';
import { isOpaque } from '../../core/model/sql/evaluate-expression';
import { call, type Call, constant, type Expression, nodesOf } from '../../core/model/sql/expression';
import { not } from '../../core/model/sql/lowering';
import type { StoredType } from '../../core/model/sql/stored-type';
import { StoredValues } from '../../core/model/sql/stored-values';
import { type ColumnDefinition, findByName, type TableDefinition } from './table-definition';
import type { TableExpressions } from './table-expressions';

const INTEGER_BITS: Readonly<Record<string, number>> = { smallint: 16, integer: 32 };

/** What a row must meet so that its generated columns can hold their results, and no arithmetic on it overflows. */
export function computedLimits(
  definition: TableDefinition,
  expressions: TableExpressions,
  overflows: 'operands' | 'unsigned' | undefined,
): Expression[] {
  if (overflows === undefined) return [];
  const { columns, checks } = definition;
  const typeOf = (node: Expression): StoredType | undefined =>
    node.kind === 'column' ? findByName(columns, node.name)?.type : undefined;
  const bitsOf = (node: Expression): number => {
    if (node.kind === 'column') return INTEGER_BITS[typeOf(node)!.name] ?? Infinity;
    if (node.kind === 'constant')
      return Number.isInteger(node.value) && Math.abs(node.value as number) < 2 ** 31 ? 32 : Infinity;
    return isArithmetic(node) ? Math.max(...node.args.map(bitsOf)) : Infinity;
  };
  const limitOf = (node: Expression): Expression[] => {
    if (!isArithmetic(node)) return [];
    if (node.name === '/' || node.name === '%') return [call('<>', node.args[1]!, constant(0))];
    if (overflows === 'operands')
      return within(node, -(2 ** (bitsOf(node) - 1)), 2 ** (bitsOf(node) - 1) - 1);
    return node.name === '-' && node.args.some((each) => typeOf(each)?.unsigned)
      ? within(node, 0, Infinity)
      : [];
  };
  const stated = [...checks.map(({ sql }) => sql), ...columns.flatMap(({ computed }) => computed ?? [])];
  // A cast changes the type of a result, and a condition may guard one. Neither shows in a limit.
  const plain = stated.filter((sql) => !/\)::|\b(cast|case|if|or|nullif)\b/i.test(sql));
  return [
    ...plain.flatMap((sql) => nodesOf(expressions.parse(sql)).flatMap(limitOf)),
    ...columns.flatMap((each) => (each.computed ? heldBy(each, expressions.parse(each.computed)) : [])),
  ].filter((each) => !isOpaque(each));
}

function isArithmetic(node: Expression): node is Call {
  return node.kind === 'call' && /^[-+*/%]$/.test(node.name);
}

function within(value: Expression, min: number, max: number): Expression[] {
  const limits = [call('>=', value, constant(min)), call('<=', value, constant(max))];
  return limits.filter((_, end) => Number.isFinite([min, max][end]));
}

function heldBy({ type, nullable }: ColumnDefinition, value: Expression): Expression[] {
  const { kind, constraints } = new StoredValues(type);
  const { range, length } = Requirements.of(constraints);
  return [
    ...(nullable ? [] : [not(call('is null', value))]),
    ...(kind === 'number' ? within(value, Number(range.min), Number(range.max)) : []),
    ...(kind === 'text' ? within(call('length', value), -Infinity, length.max) : []),
  ];
}
