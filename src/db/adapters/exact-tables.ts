import type { OrmValues } from '../../core/model/sql/orm-column';
import { columnTypeOf } from '../../core/model/sql/sql-types';
import type { StoredType } from '../../core/model/sql/stored-type';
import type { Dialect } from '../dialects/dialect';
import type { DatabaseCatalogue } from '../schema/catalogue';
import type { OrmTable } from '../schema/orm-table';

/**
 * An ORM's tables, and then every table under its own names, all read in an exact form. The raw queries of Prisma and
 * Drizzle would give some types in a form that depends on the driver or the time zone, and fail on others.
 */
export function exactTables(
  declared: readonly OrmTable[],
  { definitions }: DatabaseCatalogue,
  dialect: Dialect,
): OrmTable[] {
  const others = definitions.map(({ schema, tableName, name, columns }) => ({
    schema,
    tableName,
    name,
    relations: [],
    columns: columns.map((each) => ({ name: each.name, property: each.name, heldAs: usualForm(each.type) })),
  }));
  return [...declared, ...others].map((each) => ({
    ...each,
    read: (column, type) => dialect.exactly(column, type),
  }));
}

function usualForm(type: StoredType): OrmValues['heldAs'] {
  const { kind, holds } = columnTypeOf(type);
  if (kind === 'json' || holds.kind === 'date') return kind === 'json' ? kind : 'date';
  return !type.isList
    ? undefined
    : holds.kind === 'number' || holds.kind === 'boolean'
      ? holds.kind
      : kind === 'other'
        ? undefined
        : 'string';
}
