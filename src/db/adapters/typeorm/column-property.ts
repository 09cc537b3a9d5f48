import type { DataSource } from 'typeorm';
import { EntityGeneratorError } from '../../../core/errors/errors';
import { show, showThrown } from '../../../core/errors/show';
import type { ColumnModel } from '../../../core/model/table-model';
import { isValidDate } from '../../../core/support/guards';
import { DAY } from '../../../core/support/time';
import type { ColumnProperty } from '../../schema/table-mapping';
import { type EntityColumn, isCounted } from './declared-table';
import { isDeclaredNullable } from './decorator-args';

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
  const isDay = column.type === 'date';
  const isSpatial = (driver.spatialTypes as readonly unknown[]).includes(column.type);
  const asText =
    driver.options.type === 'postgres'
      ? (name: string) => `ST_AsGeoJSON(${name})::json`
      : (name: string) => `ST_AsText(${name})`;
  return {
    path: isVirtual || !isInsert || asExpression ? undefined : readPath,
    readPath,
    idPath: isVirtual ? relationIdOf(column) : undefined,
    isVirtual,
    nullable: isDeclaredNullable(column),
    role,
    automatic: role && AUTOMATIC[role],
    isBigId: /bigint|int8/.test(String(column.type)),
    read: isSpatial ? asText : undefined,
    toStored: (value): unknown => {
      try {
        return driver.preparePersistentValue(isDay && !column.transformer ? dayOf(value) : value, column);
      } catch (cause) {
        throw unconvertible(column, value, cause);
      }
    },
    fromStored: (value) => driver.prepareHydratedValue(isDay ? dayOf(value) : value, column) as unknown,
  };
}

/** A day is generated as midnight in UTC. TypeORM would write the local date, which west of Greenwich is the day before. */
function dayOf(value: unknown): unknown {
  return isValidDate(value) && value.getTime() % DAY === 0 ? value.toISOString().split('T')[0] : value;
}

/** The property that `@RelationId` gives this join column's value. */
function relationIdOf({ relationMetadata, entityMetadata }: EntityColumn): string[] | undefined {
  if (relationMetadata?.joinColumns.length !== 1) return undefined;
  const id = entityMetadata.relationIds.find(({ relation }) => relation === relationMetadata);
  const isColumn = id && entityMetadata.hasColumnWithPropertyPath(id.propertyName);
  return id && !isColumn ? [id.propertyName] : undefined;
}

function unconvertible(
  { entityMetadata, propertyPath, transformer }: EntityColumn,
  value: unknown,
  cause: unknown,
): Error {
  const path = `${entityMetadata.name}.${propertyPath}`;
  return new EntityGeneratorError(
    'SEED_FAILED',
    `Cannot store ${path}: ${transformer ? 'its transformer' : 'TypeORM'} threw ${showThrown(cause)} when given ${show(value)}. Nothing was written.\n` +
      'Give a value that it takes, in the overrides or with typeRule.',
    { path, cause },
  );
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
