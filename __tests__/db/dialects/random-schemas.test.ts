import fc from 'fast-check';
import { EntityGeneratorError } from '../../../src';
import { seedDatabase } from '../../../src/entries/seed';
import {
  DIALECTS,
  type DialectName,
  insertTrigger,
  openDatabase,
  type TestDatabase,
} from '../../support/databases';

const SCALE = Number(process.env.SCHEMA_RUNS ?? 1);
const RUNS = { sqlite: 300 * SCALE, postgres: 60 * SCALE, mariadb: 40 * SCALE, mysql: 40 * SCALE };
const KNOWN_ROWS = 3;

jest.setTimeout(200_000 * SCALE);

const pick = fc.nat(1000);
const column = fc.record({
  isText: fc.boolean(),
  isNullable: fc.boolean(),
  isUnique: fc.boolean(),
  offset: fc.integer({ min: -500, max: 5000 }),
});
const table = fc.record({
  key: fc.constantFrom('counted', 'text', 'composite'),
  columns: fc.array(column, { minLength: 1, maxLength: 4 }),
  links: fc.array(fc.record({ to: pick, isNullable: fc.boolean(), isUnique: fc.boolean() }), {
    maxLength: 3,
  }),
  checks: fc.array(fc.tuple(pick, pick, pick), { maxLength: 3 }),
  pair: fc.option(fc.tuple(pick, pick)),
});
type Table = typeof table extends fc.Arbitrary<infer T> ? T : never;

/** Each holds for the known rows, in which a number is its column's offset plus the row's number, and a text is `v<offset>-<number>`. */
function checkFor(
  { columns, links }: Table,
  [first, second, form]: number[],
  isOptional: (link: number) => boolean,
): string {
  const [a, b] = [first! % columns.length, second! % columns.length];
  const [one, other] = [columns[a]!, columns[b]!];
  const forms = one.isText
    ? [
        `c${a} LIKE 'v${one.offset}-%'`,
        `length(c${a}) BETWEEN 4 AND 9`,
        `c${a} = lower(c${a})`,
        `c${a} IS NOT NULL AND c${a} <> ''`,
      ]
    : [
        `c${a} > ${one.offset}`,
        `c${a} BETWEEN ${one.offset} AND ${one.offset + 90}`,
        `c${a} NOT IN (${one.offset}, ${one.offset - 1})`,
      ];
  if (!one.isText && !other.isText && a !== b) {
    forms.push(
      `c${a} ${one.offset < other.offset ? '<' : '>='} c${b}`,
      `c${a} - c${b} = ${one.offset - other.offset}`,
    );
    forms.push(`CASE WHEN c${a} > ${one.offset} THEN c${b} > ${other.offset} ELSE c${b} IS NULL END`);
  }
  if (a !== b) forms.push(`(c${a} IS NULL) = (c${b} IS NULL)`);
  if (links.length > 0 && isOptional(0)) forms.push(`l0_id IS NULL OR c${a} IS NOT NULL`);
  return forms[form! % forms.length]!;
}

const keyOf = ({ key }: Table) => (key === 'composite' ? ['id', 'part'] : ['id']);
const keyValue = ({ key }: Table, row: number) => (key === 'text' ? `'k${row}'` : row);
const valueOf = ({ isText, offset }: Table['columns'][number], row: number) =>
  isText ? `v${offset}-${row}` : offset + row;
const literal = (value: unknown) => (typeof value === 'string' ? `'${value}'` : String(value));

/** With `hasCycles`, a link to the same table or a later one may be required too. */
function schemaOf(
  tables: Table[],
  dialect: DialectName,
  { hasCycles = false, isEmpty = false } = {},
): string {
  const typeOf = ({ key }: Table) => (key === 'text' ? 'VARCHAR(6)' : 'INTEGER');
  const [inserts, later]: [string[], string[]] = [[], []];
  const statements = tables.flatMap((each, index) => {
    const targets = each.links.map(({ to }) => to % tables.length);
    // A link to this table or a later one closes a cycle, and so may be null.
    const isOptional = (link: number) =>
      each.links[link]!.isNullable || (targets[link]! >= index && !hasCycles);
    const parts = [
      each.key === 'counted'
        ? 'id SERIAL KEY'
        : keyOf(each)
            .map((name) => `${name} ${typeOf(each)} NOT NULL`)
            .join(),
    ];
    const rules = each.key === 'counted' ? [] : [`PRIMARY KEY (${keyOf(each).join()})`];
    const groups = each.columns.map(({ isText, isNullable, isUnique }, at) => {
      parts.push(
        `c${at} ${isText ? 'VARCHAR(12)' : 'INTEGER'} ${isNullable ? '' : 'NOT NULL'} ${isUnique ? 'UNIQUE' : ''}`,
      );
      return [`c${at}`];
    });
    for (const [link, to] of targets.entries()) {
      const names = keyOf(tables[to]!).map((name) => `l${link}_${name}`);
      parts.push(
        ...names.map((name) => `${name} ${typeOf(tables[to]!)} ${isOptional(link) ? '' : 'NOT NULL'}`),
      );
      const reference = `FOREIGN KEY (${names.join()}) REFERENCES t${to} (${keyOf(tables[to]!).join()})`;
      if (to >= index && dialect !== 'sqlite') later.push(`ALTER TABLE t${index} ADD ${reference}`);
      else rules.push(reference);
      // The next row could find no parent by such a link if it were unique.
      if (to >= index && !isOptional(link)) continue;
      if (each.links[link]!.isUnique) rules.push(`UNIQUE (${names.join()})`);
      groups.push(names);
    }
    if (each.pair)
      rules.push(`UNIQUE (${[...new Set(each.pair.flatMap((at) => groups[at % groups.length]!))].join()})`);
    // MySQL does not take a bare CASE as a condition.
    const asCondition = (check: string) =>
      dialect === 'mysql' ? check.replace(/^CASE.*/, '($&) = TRUE') : check;
    rules.push(...each.checks.map((check) => `CHECK (${asCondition(checkFor(each, check, isOptional))})`));
    const rows = Array.from({ length: KNOWN_ROWS }, (_, at) => [
      ...keyOf(each).map(() => keyValue(each, at + 1)),
      ...each.columns.map((column) => literal(valueOf(column, at + 1))),
      ...targets.flatMap((to, link) =>
        keyOf(tables[to]!).map(() =>
          to < index || !isOptional(link) ? keyValue(tables[to]!, at + 1) : 'NULL',
        ),
      ),
    ]);
    inserts.push(`INSERT INTO t${index} VALUES ${rows.map((row) => `(${row.join()})`).join()}`);
    return `CREATE TABLE t${index} (${[...parts, ...rules].join(', ')})`;
  });
  const stored =
    dialect === 'sqlite' ? ['PRAGMA foreign_keys = OFF', ...inserts, 'PRAGMA foreign_keys = ON'] : inserts;
  return [...statements, ...(isEmpty ? [] : stored), ...later].join(';\n');
}

/** Adds one more row to each table as an application would, with a counted id left to the database where rows were seeded. */
async function insertNext(db: TestDatabase, tables: Table[], written: Record<string, number>) {
  const added: Record<string, unknown>[] = [];
  for (const [index, each] of tables.entries()) {
    const stored = await db.rows(`SELECT * FROM t${index}`);
    const isFree = (row: number) =>
      !stored.some(
        (other) =>
          each.columns.some(
            (column, at) => String(other[`c${at}`]).toLowerCase() === String(valueOf(column, row)),
          ) || [`${row}`, `k${row}`].includes(String(other.id).toLowerCase()),
      );
    const row = Array.from({ length: 86 }, (_, at) => 89 - at).find(isFree)!;
    const values = new Map(each.columns.map((column, at) => [`c${at}`, literal(valueOf(column, row))]));
    if (each.key !== 'counted' || !written[`t${index}`])
      for (const name of keyOf(each)) values.set(name, String(keyValue(each, row)));
    for (const [link, { to, isNullable }] of each.links.entries()) {
      const target = to % tables.length;
      if (isNullable) continue;
      const parent = added[target] ?? (await db.rows(`SELECT * FROM t${target}`))[0];
      if (!parent) return;
      for (const name of keyOf(tables[target]!)) values.set(`l${link}_${name}`, literal(parent[name]));
    }
    await db.run(
      `INSERT INTO t${index} (${[...values.keys()].join()}) VALUES (${[...values.values()].join()})`,
    );
    added.push((await db.rows(`SELECT * FROM t${index} WHERE c0 = ${values.get('c0')}`))[0]!);
  }
}

test.each(
  DIALECTS.flatMap((dialect) => [
    [dialect, 'nullable cycles'] as const,
    [dialect, 'required cycles and a trigger'] as const,
  ]),
)(
  '%s: random schemas with %s are filled whole or not at all, and fewer than 1% are refused',
  async (dialect, kind) => {
    const hasCycles = kind !== 'nullable cycles';
    const refusals: string[] = [];
    const modes = fc.constantFrom('named', 'random', 'realistic');
    const property = fc.asyncProperty(
      fc.array(table, { minLength: 1, maxLength: 5 }),
      modes,
      fc.boolean(),
      async (tables, values, isAll) => {
        const isEmpty = hasCycles && tables[0]!.columns[0]!.isText;
        const audit = `; CREATE TABLE log (id SERIAL KEY, n INTEGER); ${insertTrigger(dialect, 't0', 'INSERT INTO log (n) VALUES (1)')}`;
        const schema = schemaOf(tables, dialect, { hasCycles, isEmpty }) + (hasCycles ? audit : '');
        const db = await openDatabase(dialect, schema);
        const read = async () => {
          const all = [];
          for (const index of tables.keys()) all.push(await db.rows(`SELECT * FROM t${index}`));
          return all;
        };
        try {
          const before = await read();
          const counts = Object.fromEntries(
            tables.map((_, index) => [`t${index}`, 12] as const).slice(isAll ? 0 : -1),
          );
          const written = await seedDatabase(db.client, counts, { values, seed: 1 }).catch(
            (error: unknown) => {
              if (!(error instanceof EntityGeneratorError)) throw error;
              refusals.push(`${error.message}\n${values}\n${schema}`);
              return undefined;
            },
          );
          if (written) expect(written).toMatchObject(counts);
          for (const [index, rows] of (await read()).entries()) {
            expect(rows).toHaveLength((isEmpty ? 0 : KNOWN_ROWS) + (written?.[`t${index}`] ?? 0));
            expect(rows).toEqual(expect.arrayContaining(before[index]!));
          }
          if (written && hasCycles) await insertNext(db, tables, written);
        } finally {
          await db.close();
        }
      },
    );
    await fc.assert(property, { seed: 20_261_224, numRuns: RUNS[dialect], endOnFailure: true });
    expect(refusals.length < RUNS[dialect] / 100 ? [] : refusals).toEqual([]);
  },
);
