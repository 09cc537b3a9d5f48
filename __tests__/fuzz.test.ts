import fc from 'fast-check';
import { EntityGenerator, EntityGeneratorError, Field } from '../src';
import { readUrl } from '../src/cli/database-url';
import { envValue } from '../src/cli/env-file';
import { demandsOn } from '../src/core/model/sql/demands';
import { evaluateExpression } from '../src/core/model/sql/evaluate-expression';
import type { Expression, SqlKind } from '../src/core/model/sql/expression';
import { parseExpression } from '../src/core/model/sql/parse-expression';
import { parsePrismaSchema } from '../src/db/adapters/prisma/parse-schema';
import { jsonSchema } from '../src/entries/json-schema';
import { RUNS } from './support/witnesses';

/** A valid sample with a few of its parts removed or replaced, which reaches further into a parser than noise does. */
function damaged(samples: string[], pieces: string[]) {
  const tokens = [...samples.flatMap((each) => each.match(/\w+|\W/g)!), ...pieces];
  const piece = fc.oneof(
    fc.constantFrom(...tokens),
    fc.constantFrom('', ...pieces),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { minLength: 1, maxLength: 4 });
  return fc.tuple(fc.constantFrom(...samples), edits).map(([sample, all]) => {
    const parts: string[] = sample.match(/\w+|\W/g)!;
    for (const [at, removed, added] of all) parts.splice(at % (parts.length + 1), removed, added);
    return parts.join('');
  });
}

const isOurs = (error: unknown) => error instanceof EntityGeneratorError;

/** Fails on any other error, and if so few inputs are accepted that the samples cannot have been valid. */
function expectResultsOrRefusals(
  texts: fc.Arbitrary<string>,
  use: (text: string) => unknown,
  {
    isRefusal = isOurs,
    numRuns = RUNS * 10,
  }: { isRefusal?: (error: unknown) => boolean; numRuns?: number } = {},
) {
  let accepted = 0;
  const property = fc.property(texts, (text) => {
    try {
      use(text);
      accepted++;
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns });
  expect(accepted).toBeGreaterThan(numRuns / 20);
}

test('any SQL expression is read, evaluated and solved without an error', () => {
  const ROW = { n: 3, s: 'ab', d: new Date(0), j: { a: [1] }, l: ['a'], b: true };
  const KINDS: Record<string, SqlKind> = {
    n: 'number',
    s: 'text',
    d: 'date',
    j: 'json',
    l: 'list',
    b: 'boolean',
  };
  const column = (name: string): Expression | undefined =>
    Object.hasOwn(KINDS, name) ? { kind: 'column', name, holds: KINDS[name]! } : undefined;
  const texts = damaged(
    [
      "n BETWEEN 1 AND 9 AND (s IN ('a', 'b') OR NOT b)",
      "CASE WHEN n % 2 = 0 THEN length(trim(s)) > 1 ELSE s LIKE 'a\\_%' ESCAPE '\\' END",
      "(s)::text = ANY (ARRAY['a'::character varying(3), 'b']::text[])",
      "s ~* '^[[:alpha:]]{2,}$' OR s SIMILAR TO '(a|b)+' OR s GLOB '[a-c]*' OR regexp_like(s, 'a', 'i')",
      "d + INTERVAL '1 day' > now() AND extract(year FROM d) <> 2000 AND date_trunc('day', d) = d",
      "jsonb_typeof(j -> 'a') = 'array' AND j ? 'a' AND cardinality(l) <= 2 AND l <@ '{a,b}'",
      'CAST(round(n / 3, 200) AS decimal(4, 2)) IS DISTINCT FROM coalesce(abs(-n), num_nonnulls(s, d))',
      "substr(upper(s) || 'x', 1, 2) <> replace(left(s, 1), 'a', '') AND position('a' IN s) > 0",
    ],
    ['NULL', '1e999', '-1', "''", '"', '`', '[', '/*', '--', 'constructor', '__proto__'],
  );
  const use = (text: string) => {
    for (const syntax of [{}, { backslashEscapes: true }, { bracketsQuote: true }]) {
      const expression = parseExpression(text, column, syntax);
      const state = { read: (name: string) => ROW[name as 'n'], now: 0 };
      evaluateExpression(expression, state);
      for (const name of Object.keys(ROW)) demandsOn(name, [expression], state);
    }
  };
  expectResultsOrRefusals(texts, use, { isRefusal: () => false });
});

test('any pattern gives a string that matches, or one of our errors', () => {
  const texts = damaged(
    [
      '^[A-Z]{2}-\\d{3,5}$',
      '^(?=.*\\d)(?!ab)\\w{4,}?$',
      '^(a|b+)\\1(?<n>c)?\\k<n>$',
      '\\b\\p{Lu}[^\\s.]*(?<!x)\\B',
    ],
    ['|', '{0}', '[]', '[^]', '\\', '\\u{1F600}', '(?:', '.*'],
  );
  const use = (pattern: string) => {
    const text = EntityGenerator.create(jsonSchema<string>({ type: 'string', pattern }));
    expect(['u', ''].some((flags) => matches(pattern, flags, text))).toBe(true);
  };
  expectResultsOrRefusals(texts, use, { numRuns: RUNS });
});

function matches(pattern: string, flags: string, text: string): boolean {
  try {
    return new RegExp(pattern, flags).test(text);
  } catch {
    return false;
  }
}

test('any text table gives entities, or one of our errors', () => {
  class Line {
    @Field() at!: Date;
    @Field() big!: bigint;
  }
  class Order {
    @Field() name!: string;
    @Field() size!: number;
    @Field() open!: boolean;
    @Field(() => [Line]) lines!: Line[];
  }
  const texts = damaged(
    [
      '| Name | size | lines[0].at |\n| --- | ---: | --- |\n| a\\|b | 1,200.5 | 3 April 2025 |',
      'name,open,lines[0].big\r\n"a ""b""",yes,12\r\n,null,-3\r\n',
      'name;size;lines\nAnn;1,5;[]\n',
      'name\tlines[1].at\nAnn\t2025-01-02T03:04+01:00',
    ],
    ['\ufeff', '\0', '99999999999', '1e999', '{', '__proto__', 'constructor'],
  );
  expectResultsOrRefusals(texts, (text) => EntityGenerator.createFromTable(Order, text));
});

test('any connection string is read, or gives one of our errors', () => {
  const texts = damaged(
    [
      'postgres://me:pw@db.example.com:5432/shop?sslmode=require&schema=a',
      'postgresql://me@%2Fvar%2Frun/shop?host=/tmp',
      'mysql://me:p%40w@[::1]:3306/shop',
      'file:./dev.db?mode=rw',
    ],
    ['%', '%E0', '#', '\\', ' ', 'constructor'],
  );
  expectResultsOrRefusals(texts, (text) => readUrl(text, {}));
});

test('any .env file is read, or gives one of our errors', () => {
  const texts = damaged(
    ['export URL="a://${USER}@${HOST:-b}/\\${x}" # local\r\nUSER=\'me\'\n', 'A=${B}\nB=c\nURL=${A}'],
    ['${URL}', '${constructor}', '`'],
  );
  expectResultsOrRefusals(texts, (text) => envValue(text, 'URL', {}, '.env'));
});

test('any Prisma schema is read, or refused with the line of its mistake', () => {
  const texts = damaged(
    [
      'model A {\n id Int @id @default(autoincrement()) // x\n b B? @relation("n", fields: [id], references: [id])\n @@map("a\\"")\n}',
      'enum E {\n X @map("x")\n}\ndatasource db {\n provider = "mysql"\n url = env("U")\n}',
    ],
    ['/*', '"\\x"', '[]', '-1.2.3'],
  );
  const isRefusal = (error: unknown) => error instanceof SyntaxError && /line \d/i.test(error.message);
  expectResultsOrRefusals(texts, parsePrismaSchema, { isRefusal });
});
