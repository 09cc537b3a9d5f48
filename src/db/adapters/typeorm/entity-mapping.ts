import type { DataSource, EntityMetadata } from 'typeorm';
import { EntityGeneratorError } from '../../../core/errors/errors';
import { type RootType, rootType } from '../../../core/model/root-type';
import { StoredValues } from '../../../core/model/sql/stored-values';
import { TableSubject } from '../../../core/model/sql/table-subject';
import { cached, once } from '../../../core/support/cache';
import { isClass } from '../../../core/support/class';
import { doubleQuote } from '../../dialects/dialect';
import type {
  ColumnProperty,
  MappedForeignKey,
  MappedInverse,
  Path,
  TableMapping,
} from '../../schema/table-mapping';
import { columnProperty } from './column-property';
import { declaredTable, type EntityColumn, namesOf } from './declared-table';
import { hasDecorators } from './decorator-args';

type Relation = EntityMetadata['relations'][number];

const mappings = new WeakMap<EntityMetadata, TableMapping>();
const entities = new WeakMap<TableMapping, EntityMetadata>();

export function mappingOf(metadata: EntityMetadata, dataSource: DataSource): TableMapping {
  return cached(mappings, metadata, () => {
    const mapping = readMapping(metadata, dataSource);
    entities.set(mapping, metadata);
    return mapping;
  });
}

/** Undefined for a table that has no entity. */
export function metadataOf(mapping: TableMapping): EntityMetadata | undefined {
  return entities.get(mapping);
}

function readMapping(metadata: EntityMetadata, dataSource: DataSource): TableMapping {
  const { name, target, tableType, treeType, discriminatorColumn, childEntityMetadatas, relations } =
    metadata;
  const of = (other: EntityMetadata) => (): TableMapping => mappingOf(other, dataSource);
  const declared = declaredTable(metadata, dataSource);
  const properties = new Map(
    ownColumns(metadata).map((each) => [each.databaseName, columnProperty(each, dataSource)]),
  );
  // The entity at the top of a shared table lists its children's relations too.
  const own = relations.filter((each) => !isBeneath(each.target, target));
  const isDecorated = isClass(target) && hasDecorators(target);
  const ungenerated = isDecorated ? [] : metadata.embeddeds.map(({ propertyName }) => [propertyName]);
  const subject = once(() => (isDecorated ? target : subjectOf(metadata, declared, properties)));
  const message = `Cannot add rows to ${name}: it is a view.\nAdd them to the tables that it reads.`;
  return {
    name,
    declared,
    properties,
    ungenerated,
    root: (): RootType => rootType('seed', [subject()]),
    instance: () => metadata.create() as object,
    isLazy: (path) => own.some(({ isLazy, propertyPath }) => isLazy && propertyPath === path.join('.')),
    foreignKeys: [
      ...own
        .filter(({ isWithJoinColumn, joinColumns }) => isWithJoinColumn && joinColumns.length > 0)
        .map((each) => ({
          ...foreignKey(each.joinColumns, of(each.inverseEntityMetadata)),
          path: pathOf(each),
        })),
      ...metadata.foreignKeys
        // Those of relations are above. A junction table has no relations, though its columns name one.
        .filter(({ columns }) => metadata.isJunction || columns.every((each) => !each.relationMetadata))
        .map((each) => foreignKey(each.columns, of(each.referencedEntityMetadata), each.referencedColumns)),
      ...(metadata.isJunction && metadata.foreignKeys.length === 0 ? junctionKeys(metadata, of) : []),
    ],
    inverses: own.filter(({ isWithJoinColumn }) => !isWithJoinColumn).map((each) => inverseOf(each, of)),
    discriminator: discriminatorColumn && {
      column: discriminatorColumn.databaseName,
      values: [metadata, ...childEntityMetadatas].map(({ discriminatorValue }) => discriminatorValue),
      isSubtable: tableType === 'entity-child',
    },
    subtables: () => childEntityMetadatas.map((each) => of(each)()),
    tree:
      treeType === undefined || treeType === 'adjacency-list'
        ? undefined
        : { hasOneRoot: treeType === 'nested-set' },
    refusal:
      tableType === 'view'
        ? () => new EntityGeneratorError('UNSUPPORTED_TYPE', message, { path: name })
        : undefined,
  };
}

function ownColumns({ columns, target }: EntityMetadata): EntityColumn[] {
  return columns.filter((each) => !each.isVirtualProperty && !isBeneath(each.target, target));
}

function isBeneath(type: unknown, base: unknown): boolean {
  return isClass(type) && isClass(base) && type.prototype instanceof base;
}

function subjectOf(
  { name, target, relations, embeddeds }: EntityMetadata,
  declared: TableMapping['declared'],
  properties: ReadonlyMap<string, ColumnProperty>,
): TableSubject {
  const columns = declared.columns.flatMap(({ name: column, type, nullable }) => {
    const path = properties.get(column)?.path;
    const isUnique = declared.uniques.some(
      ({ parts, where }) => !where && parts.length === 1 && parts[0]!.sql === doubleQuote(column),
    );
    return path?.length === 1
      ? [{ name: column, property: path[0]!, values: new StoredValues(type), nullable, isUnique }]
      : [];
  });
  const others = [...relations.filter((each) => !each.embeddedMetadata), ...embeddeds].map(
    ({ propertyName }) => propertyName,
  );
  return new TableSubject(name, columns, [], isClass(target) ? target : undefined, others);
}

function foreignKey(
  columns: readonly EntityColumn[],
  target: () => TableMapping,
  targetColumns: readonly EntityColumn[] = columns.map(({ referencedColumn }) => referencedColumn!),
): MappedForeignKey {
  return {
    name: columns[0]!.propertyName,
    columns: namesOf(columns),
    targetColumns: namesOf(targetColumns),
    target,
  };
}

/** A junction table has none of its own if its relation makes no constraints. */
function junctionKeys(
  junction: EntityMetadata,
  of: (other: EntityMetadata) => () => TableMapping,
): MappedForeignKey[] {
  return [junction.ownerColumns, junction.inverseColumns].map((columns) =>
    foreignKey(columns, of(columns[0]!.referencedColumn!.entityMetadata)),
  );
}

function inverseOf(relation: Relation, of: (other: EntityMetadata) => () => TableMapping): MappedInverse {
  const { junctionEntityMetadata: junction, isOwning, inverseRelation, isManyToMany } = relation;
  const parts = { path: pathOf(relation), isList: !relation.isOneToOne };
  if (!isManyToMany || !junction)
    return {
      ...parts,
      child: of(relation.inverseEntityMetadata),
      columns: namesOf(inverseRelation?.joinColumns ?? []),
    };
  const sides = [namesOf(junction.ownerColumns), namesOf(junction.inverseColumns)];
  const [columns, otherColumns] = isOwning ? sides : sides.toReversed();
  return { ...parts, child: of(junction), columns: columns!, otherColumns, isOwner: isOwning };
}

function pathOf({ propertyPath }: Relation): Path {
  return propertyPath.split('.');
}
