import type { DataSource } from 'typeorm';
import type { ColumnModel } from '../model/table-model';
import type { ColumnProperty } from '../seeding/sql/table-mapping';
import { type EntityColumn, isCounted } from './declared-table';

const AUTOMATIC: Partial<Record<NonNullable<ColumnModel['role']>, () => unknown>> = {
  uuid: () => crypto.randomUUID(),
  created: () => new Date(),
  updated: () => new Date(),
  version: () => 1,
};

/** How TypeORM reads and writes one column. */
export function columnProperty(column: EntityColumn, { driver }: DataSource): ColumnProperty {
  const { isVirtual, isInsert, asExpression, relationMetadata, referencedColumn, propertyPath } = column;
  const role = roleOf(column);
  // A column that only a relation stands for has the path of the key within that relation.
  const readPath = (
    isVirtual && relationMetadata && referencedColumn
      ? `${relationMetadata.propertyPath}.${referencedColumn.propertyPath}`
      : propertyPath
  ).split('.');
  const isSpatial = (driver.spatialTypes as readonly unknown[]).includes(column.type);
  const asText =
    driver.options.type === 'postgres'
      ? (name: string) => `ST_AsGeoJSON(${name})::json`
      : (name: string) => `ST_AsText(${name})`;
  return {
    path: isVirtual || !isInsert || asExpression ? undefined : readPath,
    readPath,
    isVirtual,
    nullable: column.isNullable && !column.isPrimary,
    role,
    automatic: role && AUTOMATIC[role],
    isBigId: /bigint|int8/.test(String(column.type)),
    read: isSpatial ? asText : undefined,
    toStored: (value) => driver.preparePersistentValue(value, column) as unknown,
    fromStored: (value) => driver.prepareHydratedValue(value, column) as unknown,
  };
}

function roleOf(column: EntityColumn): ColumnModel['role'] {
  if (isCounted(column)) return 'increment';
  if (column.generationStrategy === 'uuid') return 'uuid';
  if (column.isVersion) return 'version';
  return column.isCreateDate
    ? 'created'
    : column.isUpdateDate
      ? 'updated'
      : column.isDeleteDate
        ? 'deleted'
        : undefined;
}
