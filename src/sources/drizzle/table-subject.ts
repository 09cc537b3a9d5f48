import type { Expression, RowCheck } from '../../core/model/sql/expression';
import { heldValues } from '../../core/model/sql/orm-column';
import { parseExpression } from '../../core/model/sql/parse-expression';
import { parseType, type StoredType } from '../../core/model/sql/stored-type';
import { type SubjectColumn, TableSubject } from '../../core/model/sql/table-subject';
import { itemsOf, valuesOf } from './column-values';
import { configOf, type DrizzleColumn, drizzleOrm, propertiesOf, sqlTextIn } from './drizzle-api';
import { tableKindOf } from './table-kind';

/** The types that Drizzle names otherwise than a catalogue does. */
const TYPE_NAMES: Readonly<Record<string, string>> = {
  smallserial: 'smallint',
  serial: 'integer',
  bigserial: 'bigint',
  year: 'smallint',
};

/** A table as its declaration has it, with no database to ask. */
export function subjectOf(table: object): TableSubject {
  const { name, primaryKeys, uniqueConstraints, indexes, checks } = configOf(table);
  const declared = Object.entries(drizzleOrm().getTableColumns(table));
  const columns = declared.map(([property, column]): SubjectColumn => ({
    ...heldValues(typeOf(column), valuesOf(column)),
    name: property,
    property,
    nullable: !column.notNull,
    isUnique: column.isUnique,
  }));
  const columnNamed = (wanted: string): Expression | undefined => {
    const found = columns[declared.findIndex(([, each]) => each.name === wanted)];
    return found && !found.isConverted
      ? { kind: 'column', name: found.property, holds: found.values.kind }
      : undefined;
  };
  const syntax = { backslashEscapes: tableKindOf(table) === 'MySql' };
  const years = declared.filter(([, each]) => each.getSQLType() === 'year');
  const parsed = [
    ...checks.map((each) => ({ name: each.name, sql: sqlTextIn(table, each.value) })),
    ...years.map(([, each]) => ({ sql: `\`${each.name}\` BETWEEN 1901 AND 2155` })),
  ].map((each): RowCheck => ({ ...each, expression: parseExpression(each.sql, columnNamed, syntax) }));

  const key = primaryKeys[0]
    ? propertiesOf(table, primaryKeys[0].columns)!
    : declared.filter(([, each]) => each.primary).map(([property]) => property);
  const whole = indexes.map(({ config }) => config).filter(({ unique, where }) => unique && !where);
  const uniques = [...uniqueConstraints, ...whole].map((each) => propertiesOf(table, each.columns) ?? []);
  return Object.assign(new TableSubject(name, columns, parsed), { alone: { key, uniques } });
}

function typeOf(column: DrizzleColumn): StoredType {
  const { item, depth } = itemsOf(column);
  const type = parseType(item.getSQLType());
  return {
    ...type,
    name: Object.hasOwn(TYPE_NAMES, type.name) ? TYPE_NAMES[type.name]! : type.name,
    isList: depth > 0,
  };
}
