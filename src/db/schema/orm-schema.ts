import type { SqlSyntax } from '../../core/model/sql/tokens';
import { cached } from '../../core/support/cache';
import type { OrmColumn, OrmRelation, OrmTable } from './orm-table';
import {
  findByName,
  type ForeignKeyDefinition,
  type TableDefinition,
  type TableName,
} from './table-definition';
import { TableExpressions } from './table-expressions';
import { isSameSet } from './table-mapping';

/** Children that a relation's name stands for, by the columns with which they refer to their parent. */
export interface OrmChildren {
  readonly child: TableDefinition;
  readonly columns: readonly string[];
  readonly otherColumns?: readonly string[];
  readonly isList: boolean;
}

/** An ORM's table, matched with the database's. */
export interface MatchedTable {
  readonly declared: OrmTable;
  /** By their names in the database. */
  readonly columns: ReadonlyMap<string, OrmColumn>;
  /** The ORM's columns that the database lacks. */
  readonly missing: readonly OrmColumn[];
  /** The relations that have no foreign key in the database. */
  readonly unenforced: ForeignKeyDefinition[];
  /** The columns of each relation that holds a parent, by its name. */
  readonly parents: Map<string, readonly string[]>;
  readonly children: Map<string, OrmChildren>;
}

/** One side of a relation. */
interface RelationSide {
  readonly table: TableDefinition;
  readonly columns: readonly string[];
}

/** An ORM's tables and relations, matched with a catalogue's. */
export class OrmSchema {
  private readonly tables: Map<TableDefinition, MatchedTable> = new Map<TableDefinition, MatchedTable>();

  /** Where two of the `declared` are one table, the first counts. */
  constructor(
    readonly declared: readonly OrmTable[],
    private readonly syntax: SqlSyntax,
    private readonly definitionOf: (name: TableName) => TableDefinition | undefined,
  ) {
    for (const each of declared) {
      const definition = definitionOf(each);
      if (definition) cached(this.tables, definition, () => matched(each, definition));
    }
    for (const [table, { declared: own }] of this.tables)
      for (const each of own.relations) this.relate(table, each);
    // Relations from one column to several tables are alternatives, and no row could meet them all.
    for (const { unenforced } of this.tables.values()) {
      const isAlone = (key: ForeignKeyDefinition): boolean =>
        !unenforced.some((other) => other !== key && isSameSet(other.columns, key.columns));
      unenforced.splice(0, Infinity, ...unenforced.filter(isAlone));
    }
  }

  of(table: TableName): MatchedTable | undefined {
    const definition = this.definitionOf(table);
    return definition && this.tables.get(definition);
  }

  /** The definition, with what only the ORM knows of its columns' values. */
  narrowed(definition: TableDefinition): TableDefinition {
    const known = this.tables.get(definition)?.columns;
    const columns = definition.columns.map((each) => {
      const { members, meant } = known?.get(each.name) ?? {};
      const values =
        members && [...members.values()].filter((one) => each.type.values?.includes(one) ?? true);
      if (values) return { ...each, type: { ...each.type, values } };
      return meant?.name === 'boolean' ? { ...each, type: meant } : each;
    });
    return known ? { ...definition, columns } : definition;
  }

  private relate(table: TableDefinition, relation: OrmRelation): void {
    const { name, through, isList = false } = relation;
    const own = this.side(table, relation.properties);
    const other = this.side(relation.target, relation.targetProperties);
    if (!own || !other) return;
    const { parents, children } = this.tables.get(table)!;
    if (through) {
      const toOwn = this.side(through.table, through.properties);
      const toOther = this.side(through.table, through.targetProperties);
      if (!toOwn || !toOther) return;
      this.refer(toOwn, own);
      this.refer(toOther, other);
      children.set(name!, {
        child: toOwn.table,
        columns: toOwn.columns,
        otherColumns: toOther.columns,
        isList,
      });
    } else if (relation.holdsKey ?? (!isList && this.refersTo(own, other))) {
      this.refer(own, other);
      if (name) parents.set(name, own.columns);
    } else if (relation.holdsKey === false || this.refersTo(other, own)) {
      this.refer(other, own);
      children.set(name!, { child: other.table, columns: other.columns, isList });
    }
  }

  private side(name: TableName, properties: readonly string[]): RelationSide | undefined {
    const table = this.definitionOf(name);
    const known = [...((table && this.tables.get(table)?.columns) ?? [])];
    const columns = properties.flatMap(
      (each) => known.find(([, { property }]) => property === each)?.[0] ?? [],
    );
    return table && columns.length > 0 && columns.length === properties.length
      ? { table, columns }
      : undefined;
  }

  /** With no foreign key to tell by, a relation leads to a key, and not from a table's own. */
  private refersTo(child: RelationSide, parent: RelationSide): boolean {
    if (this.isAmong(child.table.foreignKeys, child, parent)) return true;
    if (this.isAmong(parent.table.foreignKeys, parent, child)) return false;
    return keyRank(parent, this.syntax) > keyRank(child, this.syntax);
  }

  private refer(child: RelationSide, parent: RelationSide): void {
    const { unenforced } = this.tables.get(child.table)!;
    const isEnforced = child.table.foreignKeys.some(({ columns }) => isSameSet(columns, child.columns));
    if (!isEnforced && !this.isAmong(unenforced, child, parent))
      unenforced.push({ columns: child.columns, target: parent.table, targetColumns: parent.columns });
  }

  private isAmong(keys: readonly ForeignKeyDefinition[], child: RelationSide, parent: RelationSide): boolean {
    return keys.some(
      ({ columns, target, targetColumns }) =>
        isSameSet(columns, child.columns) &&
        isSameSet(targetColumns, parent.columns) &&
        this.definitionOf(target) === parent.table,
    );
  }
}

function matched(declared: OrmTable, definition: TableDefinition): MatchedTable {
  const letters = (name: string): string => name.replaceAll('_', '').toLowerCase();
  const [columns, missing]: [Map<string, OrmColumn>, OrmColumn[]] = [new Map<string, OrmColumn>(), []];
  for (const each of declared.columns) {
    const found =
      findByName(definition.columns, each.name) ??
      (each.mayBeRecased
        ? definition.columns.find(({ name }) => letters(name) === letters(each.name))
        : undefined);
    if (found) columns.set(found.name, each);
    else missing.push(each);
  }
  return { declared, columns, missing, unenforced: [], parents: new Map(), children: new Map() };
}

/** 2 for a table's primary key, 1 for another unique one, and otherwise 0. */
function keyRank({ table, columns }: RelationSide, syntax: SqlSyntax): number {
  const expressions = new TableExpressions(table, syntax);
  const keys = table.uniques.filter(
    (each) => !each.where && isSameSet(expressions.plainColumns(each) ?? [], columns),
  );
  return keys.some(({ isKey }) => isKey) ? 2 : Math.min(1, keys.length);
}
