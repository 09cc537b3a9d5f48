import type { Reference, TableReference, UniqueGroup } from '../../core/model/table-model';
import { call } from '../../core/model/sql/expression';
import { once } from '../../core/support/cache';
import { parseFor } from './checks';
import { type Class, isClass } from '../../core/support/class';
import { columnNamed, keyNames, onDeleteOf, readRelation } from './relations';
import { SOURCE } from './global-storage';
import { entityClass, inherited, memberArgs, selectedNames } from './storage';

/** An entity's primary key and unique constraints, those of its embedded classes and one-to-one relations included. */
export function mappedUniqueGroups(type: Class<object>): UniqueGroup[] {
  const group = (
    kind: UniqueGroup['kind'],
    names: readonly string[],
    scope: unknown,
    where?: UniqueGroup['where'],
  ): UniqueGroup[] => {
    const paths = names.flatMap((name) => pathsOf(type, name));
    if (paths.length === 0) return [];
    const properties = [...new Set(paths.map(([first]) => first!))];
    // Entities that share a base class have a table each, unless they are the children of one entity.
    return [
      {
        kind,
        properties,
        scope: tableOf(type) ?? (scope as Class<object>),
        source: SOURCE,
        isMapped: true,
        where,
        ...(paths.some(({ length }) => length > 1) && { paths }),
      },
    ];
  };
  const embedded = inherited('embeddeds', type).flatMap(({ propertyName, type: inner, isArray }) => {
    const innerType = inner();
    const groups = isClass(innerType) && !isArray ? mappedUniqueGroups(innerType) : [];
    return groups.map((each) => ({
      each,
      names: (each.paths ?? each.properties.map((name) => [name])).map((path) =>
        [propertyName, ...path].join('.'),
      ),
    }));
  });
  const oneToOne = inherited('relations', type).filter(({ relationType }) => relationType === 'one-to-one');

  return [
    ...group(
      'key',
      [...keyNames(type), ...embedded.flatMap(({ each, names }) => (each.kind === 'key' ? names : []))],
      type,
    ),
    ...[...inherited('uniques', type), ...inherited('indices', type).filter(({ unique }) => unique)].flatMap(
      (each) =>
        group(
          'unique',
          selectedNames(each.columns),
          each.target,
          'where' in each && each.where !== undefined ? once(() => parseFor(type, each.where!)) : undefined,
        ),
    ),
    ...embedded.flatMap(({ each, names }) =>
      each.kind === 'unique' ? group('unique', names, type, each.where && (() => call(''))) : [],
    ),
    ...oneToOne.flatMap(({ propertyName }) => group('unique', [propertyName], type)),
  ];
}

function tableOf(type: Class<object>): Class<object> | undefined {
  const tables = inherited('tables', type);
  return tables.findLast((table) => table.type !== 'entity-child')?.target as Class<object> | undefined;
}

/** A relation stands for its join columns: their own properties, or else the keys in the related object. */
function pathsOf(type: Class<object>, name: string): string[][] {
  const relation = readRelation(type, name);
  if (relation)
    return relation.joins.map(({ key, property }) => (property ? [property] : [name, ...key.split('.')]));
  const [first] = name.split('.');
  if (memberArgs('columns', type, first!) ?? memberArgs('embeddeds', type, first!)) return [name.split('.')];
  // An index may name a column as the database does.
  const column = inherited('columns', type).find(({ options }) => options.name === name);
  return column ? [[column.propertyName]] : [];
}

/** A `@ForeignKey` on a property, where it refers to the other entity's key. */
export function mappedReference(type: Class<object>, name: string): Reference | undefined {
  const args = memberArgs('foreignKeys', type, name);
  if (args === undefined) return undefined;
  const target = entityClass(args.type);
  const [column] = selectedNames(args.inverseSide);
  const isToKey = target !== undefined && (column === undefined || keyNames(target).join() === column);
  return isToKey ? { target: () => target, onDelete: onDeleteOf(args.onDelete) } : undefined;
}

/** Every other `@ForeignKey`: those on the class, and those that refer to a unique column. */
export function mappedReferences(type: Class<object>): TableReference[] {
  return inherited('foreignKeys', type).flatMap((args) => {
    const { propertyName, columnNames, referencedColumnNames, inverseSide } = args;
    const target = entityClass(args.type);
    if (target === undefined || (propertyName !== undefined && mappedReference(type, propertyName)))
      return [];
    const named = (owner: Class<object>, names: readonly string[]): string[] =>
      names.map((name) => columnNamed(owner, name) ?? name);
    return {
      properties: named(type, propertyName === undefined ? (columnNames ?? []) : [propertyName]),
      targetProperties: named(target, referencedColumnNames ?? selectedNames(inverseSide)),
      target: () => target,
      onDelete: onDeleteOf(args.onDelete),
    };
  });
}
