import type { Row } from '../../../core/model/row';
import { parseType, type StoredType } from '../../../core/model/sql/stored-type';
import { tokenize } from '../../../core/model/sql/tokens';
import type {
  CheckDefinition,
  ColumnDefinition,
  ForeignKeyDefinition,
  TableDefinition,
  UniqueDefinition,
} from '../../schema/table-definition';
import { lettersOf } from '../character-sets';
import { doubleQuote, type Query } from '../dialect';
import { CATALOGUE } from './catalogue-query';

type Checks = TableDefinition['checks'];

interface ListedType {
  readonly id: string;
  readonly kind: string;
  readonly isRequired: boolean;
  readonly default?: string;
  /** A domain's base type, or an array's item. */
  readonly inner?: string;
  readonly declared: string;
  readonly labels: string[];
  readonly checks: Checks;
}

interface ListedColumn {
  readonly name: string;
  readonly type: string;
  readonly declared: string;
  readonly isRequired: boolean;
  readonly expression?: string;
  readonly isComputed: boolean;
  readonly isIdentity: boolean;
  readonly sequence?: string;
}

interface ListedUnique extends UniqueDefinition {
  readonly isExclusion: boolean;
  readonly parts: readonly { sql: string; ignoresCase: boolean; isExpression: boolean; operator?: string }[];
}

interface ListedTable extends Omit<TableDefinition, 'name' | 'columns'> {
  readonly isVisible: boolean;
  /** What each partition takes. One that takes any row has no entry. */
  readonly partitions?: readonly (string | undefined)[];
  readonly partitionChecks: readonly (CheckDefinition & { readonly where?: string })[];
  readonly columns: readonly ListedColumn[];
  readonly uniques: readonly ListedUnique[];
}

const ALIASES: Readonly<Record<string, StoredType>> = {
  bpchar: { name: 'text' },
  name: { name: 'varchar', length: 63 },
  oid: { name: 'integer', unsigned: true },
};

/** Kinds of user-defined type for which we can make no value, whatever their names suggest. */
const UNSUPPORTED: Readonly<Record<string, StoredType>> = {
  c: { name: 'composite' },
  r: { name: 'user-defined range' },
  m: { name: 'user-defined range' },
};

/** The server would take seconds to compile a query that runs in milliseconds, and we read constants in these styles only. */
const SETTINGS = { jit: 'off', datestyle: 'ISO', intervalstyle: 'postgres' };

export async function readCatalogue(query: Query): Promise<TableDefinition[]> {
  const names = Object.keys(SETTINGS);
  const apply = (values: Row): Promise<Row[]> =>
    query(
      `SELECT ${names.map((name, at) => `current_setting('${name}') AS ${name}, set_config('${name}', $${at + 1}, true)`).join(', ')}`,
      names.map((name) => values[name]),
    );
  const [before] = await apply(SETTINGS);
  const text = (await query(CATALOGUE))[0]!.catalogue as string;
  await apply(before!);
  const { tables, types, encoding } = JSON.parse(text, (_, value: unknown) => value ?? undefined) as {
    tables: ListedTable[];
    types: ListedType[];
    encoding: string;
  };
  const letters = lettersOf(encoding);
  const typesById = new Map(types.map((each) => [each.id, each]));
  return tables.map(({ isVisible, partitions, partitionChecks, ...table }) => {
    const columns = table.columns.map((each) => readColumn(each, typesById, letters));
    return {
      ...table,
      name: isVisible ? table.tableName : `${table.schema}.${table.tableName}`,
      columns: columns.map(({ column }) => column),
      uniques: table.uniques.map(readUnique),
      foreignKeys: withoutRepeats(table.foreignKeys),
      checks: [
        ...table.checks,
        ...columns.flatMap(({ checks }) => checks),
        ...partitionBounds(partitions),
        ...partitionChecks.map(({ name, sql, where = 'true' }) => ({
          name,
          sql: `NOT (${anyHash(where)}) OR (${sql})`,
          isImplied: true,
        })),
        ...table.foreignKeys.flatMap(fullMatchChecks),
        ...table.uniques.flatMap(rangeChecks),
      ],
    };
  });
}

function readColumn(
  listed: ListedColumn,
  types: ReadonlyMap<string, ListedType>,
  letters: RegExp | undefined,
): { column: ColumnDefinition; checks: Checks } {
  const { name, isComputed, isIdentity } = listed;
  const domains: ListedType[] = [];
  let { declared } = listed;
  let sql: string | undefined;
  let type = types.get(listed.type);
  // A cast to a domain would apply its checks, and those are judged one by one.
  for (; type?.inner !== undefined; type = types.get(type.inner)) {
    if (type.kind === 'd' && sql === undefined) domains.push(type);
    if (type.kind !== 'd') sql ??= declared;
    declared = type.kind === 'd' ? type.declared : declared.replace(/\[\]$/, '');
  }
  const parsed = parseType(declared.replace(/^("(?:[^"]|"")*"|\w+)\./, '').replaceAll('"', ''));
  const plain = parsed.name.startsWith('interval') ? { name: 'interval' } : parsed;
  const item =
    type?.kind === 'e'
      ? { name: 'enum', values: type.labels }
      : (UNSUPPORTED[type?.kind ?? ''] ?? ALIASES[plain.name] ?? plain);

  const expression = listed.expression ?? domains.find((each) => each.default !== undefined)?.default;
  const counted = /^nextval\('((?:[^']|'')*)'::regclass\)$/.exec(expression ?? '')?.[1];
  const isCounted = counted !== undefined || listed.expression === undefined;
  // A domain's default has no sequence listed.
  const sequence = listed.sequence ?? counted?.replaceAll("''", "'");
  const cast = /^\(*nextval\(+'((?:[^']|'')*)'(?:::\w+|\))+$/.exec(expression ?? '')?.[1];
  const column = {
    name,
    type: { ...item, letters, isList: sql !== undefined, sql: sql ?? declared },
    nullable: !listed.isRequired && !domains.some(({ isRequired }) => isRequired),
    ...(sequence !== undefined && isCounted
      ? { counter: { sequence, isIdentity } }
      : isComputed
        ? { computed: expression }
        : {
            default: /^NULL(::|$)/.test(expression ?? '') ? undefined : expression,
            drawsFrom: cast && (sequence ?? cast.replaceAll("''", "'")),
          }),
  };
  const checks = domains
    .flatMap((each) => each.checks)
    .map((each) => ({ ...each, sql: about(name, each.sql) }));
  return { column, checks };
}

/** A domain's check, with a column in the place of VALUE. */
function about(column: string, sql: string): string {
  return tokenize(sql)
    .filter(({ kind, text }) => kind === 'word' && text === 'value')
    .reduceRight((text, { start, end }) => text.slice(0, start) + doubleQuote(column) + text.slice(end), sql);
}

/** Rows that differ in the parts compared by `=` cannot clash, and generated ranges that differ do not overlap. */
function readUnique({ isExclusion, parts, ...unique }: ListedUnique): UniqueDefinition {
  const equal = parts.filter(({ operator }) => operator === '=');
  const isOverRange = isExclusion && parts.some((each) => each.isExpression && each.operator !== '=');
  const kept = isOverRange && equal.length > 0 ? equal : parts;
  return { ...unique, parts: kept.map(({ sql, ignoresCase }) => ({ sql, ignoresCase })) };
}

/** A range cannot be made from ends that are the wrong way round. */
function rangeChecks({ name, parts }: ListedUnique): Checks {
  return parts.flatMap(({ sql }) => {
    const [, from, to] = /^\w+range\((\w+|"[^"]*"), (\w+|"[^"]*")[,)]/.exec(sql) ?? [];
    return from === undefined ? [] : [{ name, sql: `${from} <= ${to}` }];
  });
}

/** Each partition has its own copy of a foreign key. */
function withoutRepeats(foreignKeys: readonly ForeignKeyDefinition[]): ForeignKeyDefinition[] {
  const keys = foreignKeys.map(({ columns, target }) => JSON.stringify([columns, target]));
  return foreignKeys.filter((_, index) => keys.indexOf(keys[index]!) === index);
}

/** With MATCH FULL, a key is null in all of its columns or in none. */
function fullMatchChecks({ name, columns, matchesFull }: ForeignKeyDefinition): Checks {
  const sql = `num_nulls(${columns.map(doubleQuote).join(', ')}) IN (0, ${columns.length})`;
  return matchesFull && columns.length > 1 ? [{ name, sql, isImplied: true }] : [];
}

/** Partitions by hash take any row between them. */
function anyHash(condition: string): string {
  return condition.replace(/satisfies_hash_partition\([^()]*\)/g, 'true');
}

/** A row must belong in some partition. */
function partitionBounds(partitions: ListedTable['partitions']): Checks {
  if (partitions === undefined || partitions.includes(undefined)) return [];
  const conditions = partitions.map((each) => anyHash(each!));
  return [{ name: 'of its partitions', sql: [...new Set(conditions)].join(' OR ') || 'false' }];
}
