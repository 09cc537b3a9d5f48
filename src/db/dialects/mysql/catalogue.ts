import { invalidArgument } from '../../../core/errors/errors';
import { sqlKindOf } from '../../../core/model/sql/sql-types';
import { parseType, type StoredType } from '../../../core/model/sql/stored-type';
import { type SqlSyntax, tokenize } from '../../../core/model/sql/tokens';
import { groupBy } from '../../../core/support/group-by';
import type { ColumnDefinition, TableDefinition, UniqueDefinition } from '../../schema/table-definition';
import { lettersOf } from '../character-sets';
import type { Query } from '../dialect';
import { type Listed, readListed } from './listed';
import { partitionChecks } from './partitions';

export const SYNTAX: SqlSyntax = { backslashEscapes: true, likeIgnoresCase: true };

const SPATIAL = /^(geometry|(multi)?(point|linestring|polygon)|geom(etry)?collection)$/;
/** Types that hold a range of whole numbers, which no type of ours stands for. */
const RANGES: Readonly<Record<string, (size: number) => string>> = {
  year: () => '1901 AND 2155',
  bit: (size) => `0 AND ${2 ** Math.min(size, 32) - 1}`,
};

export function backtick(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export async function readCatalogue(query: Query): Promise<TableDefinition[]> {
  const byTable = async (names: string, from: string, rest: string): Promise<Map<unknown, Listed[]>> =>
    groupBy(
      await readListed(query, `table_name ${names}`, `${from} = DATABASE() ${rest}`),
      (row) => row.table_name,
    );

  const [session] = await query('SELECT DATABASE() AS `schema`, VERSION() AS version, @@sql_mode AS mode');
  const [schema, version, mode] = ['schema', 'version', 'mode'].map((name) =>
    (session![name] as string | null)?.toString(),
  );
  if (schema === undefined)
    throw invalidArgument('The connection has no database.\nName one when you connect.');
  const isMariadb = version!.includes('MariaDB');
  const onMysql = (text: string): string => (isMariadb ? '' : text);
  const tables = await readListed(
    query,
    'table_name transactions',
    `tables t LEFT JOIN information_schema.engines e ON e.engine = t.engine
    WHERE table_schema = DATABASE() AND table_type IN ('BASE TABLE', 'SYSTEM VERSIONED') ORDER BY table_name`,
  );
  const columns = await byTable(
    `column_name column_default is_nullable data_type column_type numeric_precision character_set_name collation_name
      extra generation_expression ${onMysql('srs_id')}`,
    'columns WHERE table_schema',
    'ORDER BY ordinal_position',
  );
  const uniques = await byTable(
    `index_name column_name sub_part ${onMysql('expression')}`,
    'statistics WHERE table_schema',
    'AND non_unique = 0 ORDER BY index_name, seq_in_index',
  );
  const foreignKeys = await byTable(
    'constraint_name column_name referenced_table_schema referenced_table_name referenced_column_name',
    'key_column_usage WHERE table_schema',
    'AND referenced_table_name IS NOT NULL ORDER BY constraint_name, ordinal_position',
  );
  // MySQL does not say which table a check is on.
  const joined = onMysql(
    'JOIN information_schema.table_constraints USING (constraint_schema, constraint_name)',
  );
  const checks = await byTable(
    `constraint_name check_clause ${onMysql('enforced')}`,
    `check_constraints ${joined} WHERE constraint_schema`,
    `${onMysql("AND constraint_type = 'CHECK'")} ORDER BY constraint_name`,
  );
  const partitions = await byTable(
    'partition_method partition_expression partition_description',
    'partitions WHERE table_schema',
    'AND partition_description IS NOT NULL ORDER BY partition_ordinal_position',
  );
  const refusesZeroDates = /STRICT/.test(mode!) && /NO_ZERO_(IN_)?DATE/.test(mode!);

  return tables.map(({ table_name: name, transactions }) => {
    const stated = (checks.get(name) ?? [])
      .filter(({ enforced }) => enforced !== 'NO')
      .map((each) => ({ name: each.constraint_name, sql: unescaped(each.check_clause!, isMariadb) }));
    // MariaDB's JSON is text with this check.
    const isJson = (column: Listed): boolean =>
      stated.some(({ sql }) => sql === `json_valid(${backtick(column.column_name!)})`);
    const own = columns.get(name) ?? [];
    return {
      name: name!,
      schema,
      tableName: name!,
      lacksRollback: transactions === 'NO',
      columns: own
        .map((each) => readColumn(each, isJson(each), isMariadb))
        .map((each) => (refusesZeroDates ? withoutZeroDate(each) : each)),
      uniques: readUniques(uniques.get(name) ?? [], own),
      foreignKeys: [...groupBy(foreignKeys.get(name) ?? [], (each) => each.constraint_name).values()].map(
        (parts) => ({
          name: parts[0]!.constraint_name,
          columns: parts.map((each) => each.column_name!),
          target: { schema: parts[0]!.referenced_table_schema, tableName: parts[0]!.referenced_table_name! },
          targetColumns: parts.map((each) => each.referenced_column_name!),
        }),
      ),
      checks: [
        ...stated.filter(({ sql }) => !/^json_valid\(`([^`]|``)*`\)$/.test(sql)),
        ...own.flatMap(rangeChecks),
        ...partitionChecks(partitions.get(name) ?? []),
      ],
    };
  });
}

/**
 * MySQL lists an expression with a backslash before each quote, and a character set before each text. That would give
 * the text a collation which may clash with the connection's.
 */
function unescaped(sql: string, isMariadb: boolean): string {
  if (isMariadb) return sql;
  const parts = /`(?:[^`]|``)*`|(?:\b_(?!binary)[a-z][a-z\d]*)?('(?:[^'\\]|\\.|'')*')/gs;
  return sql.replace(/\\(['\\])/g, '$1').replace(parts, (whole, text?: string) => asUtf8(text ?? whole));
}

/** MySQL lists each byte of an expression's UTF-8 as a character. */
function asUtf8(text: string): string {
  const decoded = /^[\0-\xff]*$/.test(text) ? Buffer.from(text, 'latin1').toString() : text;
  return decoded.includes('\ufffd') ? text : decoded;
}

/** A column whose own default the server would refuse needs a value in every row. */
function withoutZeroDate(column: ColumnDefinition): ColumnDefinition {
  const isZero = sqlKindOf(column.type) === 'date' && /^'\d{4}-(00|\d\d-00)/.test(column.default ?? '');
  return isZero ? { ...column, default: undefined, nullable: false } : column;
}

function readColumn(column: Listed, isJson: boolean, isMariadb: boolean): ColumnDefinition {
  const { column_default: stated, extra = '', generation_expression: computed } = column;
  // MariaDB lists a default as SQL. MySQL does so only for an expression.
  const fallback =
    isMariadb || extra.includes('DEFAULT_GENERATED') || stated === undefined
      ? stated && unescaped(stated, isMariadb)
      : `'${stated.replace(/['\\]/g, '\\$&')}'`;
  return {
    name: column.column_name!,
    type: isJson ? { name: 'json' } : readType(column),
    nullable: column.is_nullable === 'YES',
    default: fallback === 'NULL' ? undefined : fallback,
    computed: computed ? unescaped(computed, isMariadb) : undefined,
    counter: extra.includes('auto_increment') ? {} : undefined,
  };
}

function readType(column: Listed): StoredType {
  const [name, declared] = [column.data_type!, column.column_type!];
  if (name === 'enum' || name === 'set') {
    const members = tokenize(declared, SYNTAX).filter(({ kind }) => kind === 'string');
    return { name, values: members.map(({ text }) => text) };
  }
  if (/^(tinyint|bit)\(1\)/.test(declared)) return { name: 'boolean' };
  if (SPATIAL.test(name)) return { name: 'well-known text', shape: name, srid: Number(column.srs_id ?? 0) };
  if (Object.hasOwn(RANGES, name)) return { name: 'int', unsigned: true, sql: 'SIGNED' };
  const letters = lettersOf(column.character_set_name ?? 'binary');
  const type = {
    ...parseType(declared),
    letters,
    name: /^(float|double)\(.*,/.test(declared) ? 'decimal' : name,
  };
  if (name === 'tinytext' || name === 'tinyblob') return { ...type, length: 255 };
  if (name === 'date') return { ...type, sql: 'DATE' };
  if (name === 'datetime' || name === 'timestamp')
    return { ...type, precision: type.precision ?? 0, sql: `DATETIME(${type.precision ?? 0})` };
  if (type.name === 'decimal') return { ...type, sql: `DECIMAL(${type.precision}, ${type.scale})` };
  return name.endsWith('int') ? { ...type, sql: type.unsigned ? 'UNSIGNED' : 'SIGNED' } : type;
}

function rangeChecks({
  data_type: type,
  column_name: name,
  numeric_precision: size,
}: Listed): TableDefinition['checks'] {
  return Object.hasOwn(RANGES, type!)
    ? [{ sql: `${backtick(name!)} BETWEEN ${RANGES[type!]!(Number(size))}` }]
    : [];
}

function readUniques(rows: readonly Listed[], columns: readonly Listed[]): UniqueDefinition[] {
  return [...groupBy(rows, (each) => each.index_name)].map(([name, parts]) => ({
    name,
    isKey: name === 'PRIMARY',
    parts: parts.map(({ column_name: column, sub_part: prefix, expression }) => {
      const collation = columns.find((each) => each.column_name === column)?.collation_name;
      const whole = column === undefined ? unescaped(expression!, false) : backtick(column);
      return { sql: prefix ? `left(${whole}, ${prefix})` : whole, ignoresCase: collation?.endsWith('_ci') };
    }),
  }));
}
