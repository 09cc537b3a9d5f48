import type {
  ForeignKeyDefinition,
  TableDefinition,
  TableName,
} from '../../../core/model/sql/table-definition';
import type { ForeignKeyModel, Row, TableModel } from '../../../core/model/table';
import { setAt } from '../../../core/support/properties';
import type { SqlColumn } from './sql-column';
import { isSameSet, type MappedForeignKey, type Path, type TableMapping } from './table-mapping';

interface KeyedTable extends TableModel {
  readonly mapping: TableMapping;
  readonly definition: TableDefinition;
  column(name: string): SqlColumn;
}

export interface ForeignKeyTo<Table extends TableModel> extends ForeignKeyModel {
  readonly target: Table;
  readonly targetColumns: readonly string[];
  /** The property that holds the parent, or the list of them. */
  readonly path?: Path;
  /** The mapping states it. The columns of another are generated like any, and changed if they refer to nothing. */
  readonly isDeclared: boolean;
  /** Another foreign key has some of its columns too, such as a tenant's id. */
  readonly isShared: boolean;
  /** The columns that are null when it has no parent. */
  readonly nulled: readonly string[];
  readonly constraint: ForeignKeyDefinition | undefined;
  readonly parentFor: (values: Row) => Row;
  /** For a many-to-many relation: the table that has its columns, and that table's key to this one. */
  readonly junction?: { readonly table: Table; readonly toOwner: ForeignKeyTo<Table> };
}

export function foreignKeysOf<
  Table extends KeyedTable & { readonly references: readonly ForeignKeyTo<Table>[] },
>(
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

  const references = all.map((each): ForeignKeyTo<Table> => {
    const { columns, targetColumns } = each;
    const shared = columns.filter((name) =>
      all.some((other) => other !== each && other.columns.includes(name)),
    );
    const optional = columns.filter((name) => table.column(name).nullable);
    const own = optional.filter((name) => !shared.includes(name));
    const nulled = own.length > 0 ? own : optional;
    const constraint = definition.foreignKeys.find((other) => isSameSet(other.columns, columns));
    const isDeclared = mapping.foreignKeys.includes(each);
    return {
      ...each,
      target: tableOf(each.target()),
      isList: false,
      isDeclared,
      isShared: shared.length > 0,
      nulled,
      nullable: nulled.length > 0,
      prefersParent: isDeclared && !mapping.isPlain && optional.length < columns.length,
      isDeferrable: constraint === undefined || constraint.deferred !== undefined,
      constraint,
      pointAt: (parent) => {
        const values: Row = {};
        for (const [index, name] of (parent ? columns : nulled).entries())
          values[name] = parent && parent[targetColumns[index]!];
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
  });

  const lists = mapping.inverses
    .filter(({ isOwner }) => isOwner)
    .map(({ child, columns, otherColumns, path }): ForeignKeyTo<Table> => {
      const junction = tableOf(child());
      const over = (names: readonly string[]): ForeignKeyTo<Table> =>
        junction.references.find((each) => isSameSet(each.columns, names))!;
      return {
        ...over(otherColumns!),
        path,
        nullable: true,
        prefersParent: false,
        isList: true,
        junction: { table: junction, toOwner: over(columns) },
      };
    });
  return [...references, ...lists];
}

/** Whether a row of one table needs a row of another, directly or through its parents. */
export function requires(
  table: TableModel,
  other: TableModel,
  seen: Set<TableModel> = new Set<TableModel>(),
): boolean {
  if (seen.has(table)) return false;
  seen.add(table);
  return table.foreignKeys.some(
    ({ nullable, target }) => !nullable && (target === other || requires(target, other, seen)),
  );
}
