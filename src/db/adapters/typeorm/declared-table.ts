import type { DataSource, EntityMetadata } from 'typeorm';
import type { StoredType } from '../../../core/model/sql/stored-type';
import { doubleQuote } from '../../dialects/dialect';
import type { ColumnDefinition, TableDefinition, UniqueDefinition } from '../../schema/table-definition';

export type EntityColumn = EntityMetadata['columns'][number];

export function namesOf(columns: readonly EntityColumn[]): string[] {
  return columns.map(({ databaseName }) => databaseName);
}

export function isCounted({ generationStrategy }: EntityColumn): boolean {
  return ['increment', 'identity', 'rowid'].includes(String(generationStrategy));
}

/** The table that TypeORM would make for an entity. */
export function declaredTable(metadata: EntityMetadata, { driver }: DataSource): TableDefinition {
  const { tablePath, tableName, schema, database, primaryColumns, uniques, indices, checks } = metadata;
  const unique = (columns: readonly EntityColumn[], more: Partial<UniqueDefinition>): UniqueDefinition[] =>
    columns.length > 0
      ? [{ ...more, parts: namesOf(columns).map((name) => ({ sql: doubleQuote(name) })) }]
      : [];
  return {
    name: tablePath,
    schema: schema ?? (/mysql|mariadb/.test(driver.options.type) ? database : undefined),
    tableName,
    columns: metadata.columns
      .filter(({ isVirtualProperty }) => !isVirtualProperty)
      .map((each) => declaredColumn(each, driver)),
    uniques: [
      ...unique(primaryColumns, { isKey: true }),
      ...uniques.flatMap(({ columns, name }) => unique(columns, { name })),
      ...indices.flatMap(({ columns, name, where, isUnique }) =>
        isUnique ? unique(columns, { name, where }) : [],
      ),
    ],
    foreignKeys: metadata.foreignKeys.map(
      ({ name, columns, referencedColumns, referencedEntityMetadata: target }) => ({
        name,
        columns: namesOf(columns),
        target: { schema: target.schema, tableName: target.tableName },
        targetColumns: namesOf(referencedColumns),
      }),
    ),
    checks: checks.map(({ name, expression }) => ({ name, sql: expression })),
  };
}

function declaredColumn(column: EntityColumn, driver: DataSource['driver']): ColumnDefinition {
  return {
    name: column.databaseName,
    type: declaredType(column, driver),
    nullable: column.isNullable && !column.isPrimary,
    default:
      column.default === undefined || column.default === null ? undefined : driver.normalizeDefault(column),
    computed: column.asExpression,
    counter: isCounted(column) ? {} : undefined,
  };
}

function declaredType(column: EntityColumn, driver: DataSource['driver']): StoredType {
  const { type, length, precision, scale, unsigned, isArray, enum: members } = column;
  const stated =
    type === 'uuid' || type === 'simple-json'
      ? type
      : type === Boolean
        ? 'boolean'
        : driver.normalizeType(column);
  return {
    name: stated.toLowerCase(),
    isList: isArray || type === 'set',
    length: length ? Number(length) || undefined : undefined,
    precision: precision ?? undefined,
    scale,
    unsigned,
    values: members?.map(String),
  };
}
