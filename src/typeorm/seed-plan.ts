import type { DataSource, EntityMetadata } from 'typeorm';
import { isClass } from '../support/class';
import { EntityGeneratorError, invalidArgument } from '../errors/errors';
import { isArray } from '../support/guards';
import { show } from '../errors/show';
import { checkCount } from '../generate/call/batch';
import { parentsFirst } from '../seeding/parents-first';
import type { Column } from './connection';

/** A foreign key, whether the database enforces it or only a relation states it. */
export interface Link {
  readonly columns: readonly Column[];
  readonly target: EntityMetadata;
  readonly targetColumns: readonly Column[];
  readonly nullable: boolean;
}

export function linksOf(metadata: EntityMetadata): Link[] {
  const link = (
    columns: readonly Column[],
    target: EntityMetadata,
    targetColumns: readonly Column[],
  ): Link => ({
    columns,
    target,
    targetColumns,
    nullable: columns.every(({ isNullable, isPrimary }) => isNullable && !isPrimary),
  });
  const ofRelations = metadata.relationsWithJoinColumns
    // The entity at the top of a shared table lists its children's relations too.
    .filter(
      ({ target }) =>
        !isClass(target) || !isClass(metadata.target) || !(target.prototype instanceof metadata.target),
    )
    .map(({ joinColumns, inverseEntityMetadata }) =>
      link(
        joinColumns,
        inverseEntityMetadata,
        joinColumns.map(({ referencedColumn }) => referencedColumn!),
      ),
    );
  const stated = metadata.foreignKeys.filter(({ columns }) =>
    columns.every(({ relationMetadata }) => relationMetadata === undefined),
  );
  return [
    ...ofRelations,
    ...stated.map((each) => link(each.columns, each.referencedEntityMetadata, each.referencedColumns)),
  ];
}

/** The rows wanted of each entity. */
export function readCounts(dataSource: DataSource, counts: unknown): Map<EntityMetadata, number> {
  if (!isArray(counts) || !counts.every((pair) => isArray(pair) && isClass(pair[0]))) {
    throw invalidArgument(
      `Cannot seed ${show(counts)}.\nPass pairs of an entity class and a count, such as [[Customer, 100]].`,
    );
  }
  const wanted = new Map<EntityMetadata, number>();
  for (const [type, count] of counts as [new () => object, unknown][]) {
    if (!dataSource.hasMetadata(type))
      throw invalidArgument(`The data source has no entity ${type.name}.\nAdd it to its entities.`);
    checkCount(count, type.name);
    const metadata = dataSource.getMetadata(type);
    wanted.set(metadata, (wanted.get(metadata) ?? 0) + count);
  }
  return wanted;
}

/** The entities asked for, and those that they cannot do without, parents first. */
export function seedingOrder(wanted: ReadonlyMap<EntityMetadata, number>): EntityMetadata[] {
  const needed = new Set([...wanted].flatMap(([metadata, count]) => (count > 0 ? [metadata] : [])));
  for (const metadata of needed)
    for (const { target, nullable } of linksOf(metadata)) if (!nullable) needed.add(target);
  for (const { name, tableType, treeType } of needed) {
    if (tableType !== 'view' && (treeType === undefined || treeType === 'adjacency-list')) continue;
    const message = `Cannot seed ${name}: it is a ${treeType ? `${treeType} tree` : 'view'}.\nSave generated entities through its repository instead.`;
    throw new EntityGeneratorError('UNSUPPORTED_TYPE', message, { path: name });
  }
  return parentsFirst([...needed], linksOf);
}
