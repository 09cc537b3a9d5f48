import { call, type Expression, type RowCheck } from '../../core/model/sql/expression';
import { sql } from '../../core/model/sql/on-demand';
import { type Class, isClass } from '../../core/support/class';
import { columnTypeFor, holdsList } from './column-types';
import { mappedColumn } from './columns';
import { columnNamed, plain, readRelation } from './relations';
import { inherited } from './storage';

export function mappedChecks(type: Class<object>): RowCheck[] {
  return inherited('checks', type).map(({ name, expression }) => ({
    name,
    sql: expression,
    expression: parseFor(type, expression),
  }));
}

/** Its columns are named by the paths of their properties. */
export function parseFor(type: Class<object>, text: string): Expression {
  return sql().parseExpression(text, (name) => columnIn(type, name, []) ?? joinColumnIn(type, name));
}

function columnIn(type: Class<object>, name: string, above: readonly string[]): Expression | undefined {
  const property = columnNamed(type, name);
  const column = property === undefined ? undefined : mappedColumn(type, property);
  // What a transformer stores is not what the property holds.
  if (column?.options.transformer) return call('');
  if (column)
    return {
      kind: 'column',
      name: [...above, property].join('.'),
      holds: holdsList(column.options) ? 'list' : columnTypeFor(column).kind,
    };
  for (const { propertyName, prefix, type: inner } of inherited('embeddeds', type)) {
    const start = plain(typeof prefix === 'string' ? prefix : prefix === false ? '' : propertyName);
    const innerType = inner();
    const found =
      isClass(innerType) &&
      plain(name).startsWith(start) &&
      columnIn(innerType, plain(name).slice(start.length), [...above, propertyName]);
    if (found) return found;
  }
  return undefined;
}

function joinColumnIn(type: Class<object>, name: string): Expression | undefined {
  for (const { propertyName } of inherited('relations', type)) {
    const join = readRelation(type, propertyName)?.joins.find(
      ({ column }) => column && plain(column) === plain(name),
    );
    if (join) return { kind: 'column', name: `${propertyName}.${join.key}`, holds: 'other' };
  }
  return undefined;
}
