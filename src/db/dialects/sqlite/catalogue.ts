import type { Row } from '../../../core/model/row';
import { columnTypeOf } from '../../../core/model/sql/sql-types';
import { parseType, type StoredType } from '../../../core/model/sql/stored-type';
import { groupBy } from '../../../core/support/group-by';
import {
  type ColumnDefinition,
  findByName,
  type ForeignKeyDefinition,
  type TableDefinition,
  type UniqueDefinition,
} from '../../schema/table-definition';
import { doubleQuote, type Query } from '../dialect';
import { withShownTypes } from './shown-types';
import { readIndexStatement, readTableStatement } from './table-statement';

const ORDINARY =
  "m.type = 'table' AND m.name NOT LIKE 'sqlite\\_%' ESCAPE '\\' AND m.sql NOT LIKE 'CREATE VIRTUAL%'";

export async function readCatalogue(query: Query): Promise<TableDefinition[]> {
  const byTable = async (columns: string, from: string, order: string): Promise<Map<unknown, Row[]>> =>
    groupBy(
      await query(
        `SELECT m.name AS owner, ${columns} FROM sqlite_master m, ${from} WHERE ${ORDINARY} ORDER BY ${order}`,
      ),
      ({ owner }) => owner,
    );
  const listed = await query(`SELECT name, sql FROM sqlite_master m WHERE ${ORDINARY} ORDER BY name`);
  const virtual = await query("SELECT name, sql FROM sqlite_master WHERE sql LIKE 'CREATE VIRTUAL%'");
  const columns = await byTable('c.*', 'pragma_table_xinfo(m.name) c', 'cid');
  const foreignKeys = await byTable('f.*', 'pragma_foreign_key_list(m.name) f', 'id DESC, seq');
  const indices = await byTable(
    'i.name AS "index", i."unique", i.origin, p.name, p.coll, p.key, (SELECT sql FROM sqlite_master WHERE name = i.name) AS sql',
    'pragma_index_list(m.name) i, pragma_index_xinfo(i.name) p',
    'i.name, seqno',
  );
  const tables = listed.map((table) => {
    const name = table.name as string;
    const statement = readTableStatement(table.sql as string);
    const key = columns
      .get(name)!
      .filter(({ pk }) => Number(pk) > 0)
      .sort((a, b) => Number(a.pk) - Number(b.pk));
    const rowId =
      statement.hasRowId && key.length === 1 && /^integer$/i.test(key[0]!.type as string) && key[0];
    const uniques = readUniques(indices.get(name) ?? []);
    return {
      name,
      tableName: name,
      key: key.map((each) => each.name as string),
      isForeign: virtual.some((each) => isShadowOf(each, name)),
      onConflict: statement.hidesConflicts ? 'OR ABORT' : undefined,
      columns: withShownTypes(
        columns.get(name)!.map((each) => readColumn(each, each === rowId, statement.computed)),
        statement.checks,
      ),
      uniques: rowId
        ? [{ isKey: true, parts: [{ sql: doubleQuote(rowId.name as string) }] }, ...uniques]
        : uniques,
      checks: statement.checks,
    };
  });
  return tables.map(({ key: _, ...table }) => ({
    ...table,
    foreignKeys: [...groupBy(foreignKeys.get(table.name) ?? [], ({ id }) => id).values()].map(
      (parts): ForeignKeyDefinition => {
        const target = findByName(tables, parts[0]!.table as string);
        const spelt = (owner: typeof table | undefined, name: unknown): string =>
          findByName(owner?.columns ?? [], name as string)?.name ?? (name as string);
        return {
          columns: parts.map(({ from }) => spelt(table, from)),
          target: { tableName: target?.name ?? (parts[0]!.table as string) },
          targetColumns: parts.map(({ to }, index) => spelt(target, to ?? target?.key[index] ?? '')),
          deferred: 'on request',
        };
      },
    ),
  }));
}

/** A virtual table keeps its data in tables that are named after it. For a module that we do not know, any such name counts. */
function isShadowOf({ name, sql }: Row, table: string): boolean {
  const [prefix, statement] = [`${name as string}_`, sql as string];
  if (!table.startsWith(prefix)) return false;
  const suffix = table.slice(prefix.length);
  if (/\busing\s+(rtree\w*|geopoly)\b/i.test(statement)) return /^(node|parent|rowid)$/.test(suffix);
  if (!/\busing\s+fts[345]\b/i.test(statement)) return true;
  if (suffix === 'content') return !/[(,]\s*content\s*=/i.test(statement);
  return /^(data|idx|docsize|config|segments|segdir|stat)$/.test(suffix);
}

function readColumn(column: Row, isRowId: boolean, computed: ReadonlyMap<string, string>): ColumnDefinition {
  const name = column.name as string;
  const fallback = column.dflt_value as string | null;
  return {
    name,
    type: readType(column.type as string),
    nullable: !Number(column.notnull) && !Number(column.pk),
    default: fallback === null || /^\(?null\)?$/i.test(fallback) ? undefined : fallback,
    computed: computed.get(name.toLowerCase()),
    counter: isRowId ? {} : undefined,
  };
}

/** A declared type may be any words. Those that we do not know mean what their affinity does. */
function readType(declared: string): StoredType {
  const type = parseType(declared);
  if (type.name === 'tinyint' && declared.includes('(1)')) return { name: 'boolean' };
  if (type.name.includes('int') && type.name !== 'point') return { name: 'bigint', sql: 'NUMERIC' };
  const { kind, holds } = columnTypeOf(type);
  if (kind === 'number') return { ...type, sql: 'NUMERIC' };
  if (holds.kind === 'unsupported' || holds.kind === 'made') return { name: 'text' };
  // SQLite pads nothing, and has no length unless one is stated.
  return /^(n?char|character)$/.test(type.name) ? { ...type, name: 'varchar' } : type;
}

function readUniques(rows: readonly Row[]): UniqueDefinition[] {
  const parts = rows.filter((each) => Number(each.unique) && Number(each.key));
  return [...groupBy(parts, ({ index }) => index)].map(([name, listed]) => {
    const stated = listed[0]!.sql === null ? undefined : readIndexStatement(listed[0]!.sql as string);
    return {
      name: stated && (name as string),
      isKey: listed[0]!.origin === 'pk',
      where: stated?.where,
      parts: listed.map((each, index) => {
        const sql = each.name === null ? stated!.parts[index]! : doubleQuote(each.name as string);
        return /^nocase$/i.test(each.coll as string)
          ? { sql: `${sql} COLLATE NOCASE`, ignoresCase: true }
          : { sql };
      }),
    };
  });
}
