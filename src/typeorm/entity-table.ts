import type { EntityMetadata } from 'typeorm';
import type { ForeignKeyModel, Row, TableModel } from '../model/table';
import { isClass } from '../support/class';

export type EntityColumn = EntityMetadata['columns'][number];
export type EntityColumns = readonly EntityColumn[];

/** A foreign key, whether the database enforces it or only a relation states it. */
export interface EntityForeignKey extends ForeignKeyModel {
  readonly target: EntityTable;
  readonly joinColumns: EntityColumns;
  readonly targetColumns: EntityColumns;
  /** The table that holds the join columns of a many-to-many relation. */
  readonly junction?: EntityMetadata;
  /** Those of its columns that refer to the owner. */
  readonly toOwner?: ForeignKeyModel;
}

const tables = new WeakMap<EntityMetadata, EntityTable>();

/** An entity's table. Its rows are by the columns' names in the database, with values as the driver takes them. */
export class EntityTable implements TableModel {
  readonly name: string;
  readonly uniques: readonly EntityColumns[];
  readonly uniqueColumns: readonly (readonly string[])[];
  readonly foreignKeys: EntityForeignKey[] = [];

  private constructor(readonly metadata: EntityMetadata) {
    const { name, primaryColumns, uniques, indices } = metadata;
    const others = [...uniques, ...indices.filter(({ isUnique }) => isUnique)].map(({ columns }) => columns);
    this.name = name;
    this.uniques = [primaryColumns, ...others].filter(({ length }) => length > 0);
    this.uniqueColumns = this.uniques.map(namesOf);
    // It is known before its foreign keys are read, since they may lead back to it.
    tables.set(metadata, this);
    this.foreignKeys.push(...foreignKeysOf(metadata));
  }

  static of(metadata: EntityMetadata): EntityTable {
    return tables.get(metadata) ?? new EntityTable(metadata);
  }
}

function foreignKeysOf(metadata: EntityMetadata): EntityForeignKey[] {
  const { target: type, relationsWithJoinColumns, foreignKeys, ownerManyToManyRelations } = metadata;
  return [
    ...relationsWithJoinColumns
      // The entity at the top of a shared table lists its children's relations too.
      .filter(({ target }) => !isClass(target) || !isClass(type) || !(target.prototype instanceof type))
      .map(({ joinColumns, inverseEntityMetadata }) => entityForeignKey(joinColumns, inverseEntityMetadata)),
    ...foreignKeys
      .filter(({ columns }) => columns.every(({ relationMetadata }) => relationMetadata === undefined))
      .map((each) => entityForeignKey(each.columns, each.referencedEntityMetadata, each.referencedColumns)),
    ...ownerManyToManyRelations.map(
      ({ junctionEntityMetadata: junction, inverseEntityMetadata: target }) => ({
        ...entityForeignKey(junction!.inverseColumns, target),
        nullable: true,
        isList: true,
        junction,
        toOwner: entityForeignKey(junction!.ownerColumns, metadata),
      }),
    ),
  ];
}

function entityForeignKey(
  joinColumns: EntityColumns,
  target: EntityMetadata,
  targetColumns: EntityColumns = joinColumns.map(({ referencedColumn }) => referencedColumn!),
): EntityForeignKey {
  const [columns, keys] = [namesOf(joinColumns), namesOf(targetColumns)];
  return {
    name: joinColumns[0]!.propertyName,
    columns,
    joinColumns,
    targetColumns,
    target: EntityTable.of(target),
    nullable: joinColumns.every(({ isNullable, isPrimary }) => isNullable && !isPrimary),
    isList: false,
    pointAt: (parent) =>
      Object.fromEntries(columns.map((name, index) => [name, parent && parent[keys[index]!]])),
  };
}

export function namesOf(columns: EntityColumns): string[] {
  return columns.map(({ databaseName }) => databaseName);
}

export function pickColumns(row: Row, columns: EntityColumns): Row {
  return Object.fromEntries(columns.map(({ databaseName }) => [databaseName, row[databaseName]]));
}

export function isCounted({ generationStrategy }: EntityColumn): boolean {
  return ['increment', 'identity'].includes(String(generationStrategy));
}
