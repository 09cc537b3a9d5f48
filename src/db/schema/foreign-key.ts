import { type Row, sharedColumns } from '../../core/model/row';
import { setAt } from '../../core/support/properties';
import type { TableColumn } from './column';
import type { ForeignKeyDefinition, TableDefinition, TableName } from './table-definition';
import { isSameSet, type MappedForeignKey, type Path, type TableMapping } from './table-mapping';

/** As much of a table as its foreign keys are built from. */
interface KeyedTable<Table> {
  readonly mapping: TableMapping;
  readonly definition: TableDefinition;
  readonly references: readonly ForeignKeyTo<Table>[];
  column(name: string): TableColumn;
  referenceOver(names: readonly string[]): ForeignKeyTo<Table>;
}

/** A foreign key, as a mapping declares it or the catalogue shows it. */
export interface ForeignKeyTo<Table> {
  /** The key's name in messages. */
  readonly name: string;
  readonly columns: readonly string[];
  readonly target: Table;
  readonly targetColumns: readonly string[];
  /** The property that holds the parent, or the list of them. */
  readonly path?: Path;
  /** The columns that name the parent in overrides and in a rule's `parents`: those that no shorter key has. */
  readonly namedBy: readonly string[];
  readonly nullable: boolean;
  /** The columns that are null when a row has no parent. */
  readonly nulled: readonly string[];
  /** The key is given a parent even though it could be null, since some of its columns cannot. */
  readonly prefersParent: boolean;
  /** The mapping states the key. The columns of any other key are generated, and changed if they refer to nothing. */
  readonly isDeclared: boolean;
  /** Another foreign key has some of the same columns, such as a tenant's id. */
  readonly isShared: boolean;
  /** The database can wait for the parent until the end of the transaction. */
  readonly isDeferrable: boolean;
  readonly constraint: ForeignKeyDefinition | undefined;
  /** For a many-to-many relation: the table that has its columns, and that table's key to this one. */
  readonly junction?: { readonly table: Table; readonly toOwner: ForeignKeyTo<Table> };
  /** Gives the values of the key's columns that refer to this parent, or to none. */
  readonly pointAt: (parent: Row | null) => Row;
  /** Gives the values that a parent must have to agree with these values of a child. */
  readonly parentFor: (values: Row) => Row;
}

export function foreignKeysOf<Table extends KeyedTable<Table>>(
  table: Table,
  tableOf: (mapping: TableMapping) => Table,
  mappingOf: (name: TableName) => TableMapping,
): ForeignKeyTo<Table>[] {
  const { mapping, definition } = table;
  const undeclared = definition.foreignKeys
    .filter(({ columns }) => !mapping.foreignKeys.some((each) => isSameSet(each.columns, columns)))
    .map(({ columns, target, targetColumns }) => ({
      name: columns.map((name) => table.column(name).label).join(', '),
      columns,
      targetColumns,
      target: () => mappingOf(target),
    }));
  const all: readonly MappedForeignKey[] = [...mapping.foreignKeys, ...undeclared];
  const shared = sharedColumns(all, ({ columns }) => columns);

  const references = all.map((each): ForeignKeyTo<Table> => {
    const { columns, targetColumns } = each;
    const constraint = definition.foreignKeys.find((other) => isSameSet(other.columns, columns));
    const nullable = columns.filter((name) => table.column(name).nullable);
    const isRequired = each.isRequired || (constraint?.matchesFull && nullable.length < columns.length);
    const optional = isRequired ? [] : nullable;
    const own = optional.filter((name) => !shared.has(name));
    const nulled = own.length > 0 ? own : optional;
    const isDeclared = mapping.foreignKeys.includes(each);
    return {
      ...each,
      target: tableOf(each.target()),
      namedBy: columns.filter(
        (name) => !shared.get(name)?.some((other) => other.columns.length < columns.length),
      ),
      isDeclared,
      isShared: columns.some((name) => shared.has(name)),
      nulled,
      nullable: nulled.length > 0,
      prefersParent: isDeclared && !mapping.isPlain && optional.length < columns.length,
      isDeferrable: constraint ? constraint.deferred !== undefined : !mapping.inMemory,
      constraint,
      ...pointers(columns, targetColumns, nulled),
    };
  });

  const lists = mapping.inverses
    .filter(({ isOwner }) => isOwner)
    .map(({ child, columns, otherColumns, path }): ForeignKeyTo<Table> => {
      const junction = tableOf(child());
      return {
        ...junction.referenceOver(otherColumns!),
        path,
        nullable: true,
        prefersParent: false,
        junction: { table: junction, toOwner: junction.referenceOver(columns) },
      };
    });
  return [...references, ...lists];
}

/** The functions that go between a key's columns and its parent's. */
export function pointers(
  columns: readonly string[],
  targetColumns: readonly string[],
  nulled: readonly string[],
): Pick<ForeignKeyTo<unknown>, 'pointAt' | 'parentFor'> {
  return {
    pointAt: (parent) => {
      const values: Row = {};
      for (const [index, name] of (parent ? columns : nulled).entries())
        setAt(values, [name], parent && parent[targetColumns[index]!]);
      return values;
    },
    parentFor: (values) => {
      const parent: Row = {};
      for (const [index, name] of columns.entries())
        if (Object.hasOwn(values, name) && values[name] !== undefined)
          setAt(parent, [targetColumns[index]!], values[name]);
      return parent;
    },
  };
}

/** Whether a row of one table needs a row of another, directly or through its parents. */
export function requires<Table extends KeyedTable<Table>>(
  table: Table,
  other: Table,
  seen: Set<Table> = new Set<Table>(),
): boolean {
  if (seen.has(table)) return false;
  seen.add(table);
  return table.references.some(
    ({ nullable, target }) => !nullable && (target === other || requires(target, other, seen)),
  );
}

/** A tenant's own key comes before the composite keys that share its column. */
export function shortestFirst<Key extends { readonly columns: readonly string[] }>(
  keys: readonly Key[],
): Key[] {
  return keys.toSorted((a, b) => a.columns.length - b.columns.length);
}
