import { parseArgs } from 'node:util';
import { invalidArgument } from '../core/errors/errors';
import { suggestName } from '../core/errors/nearest-name';
import type { GeneratorOptions } from '../core/generate/options/options';
import type { WantedRows } from '../db/seed-plan';
import { type DatabaseUrl, readUrl, refuseConnectionString } from './database-url';

export const HELP = `Usage: entity-generator seed [url] [table=count ...] [options]

Fills a development database with generated rows, in one transaction.

  url              postgres://..., mysql://..., or the path of an SQLite file.
                   Without one, DATABASE_URL is read.
  table=count      Fills only these tables, and the parents that they need.

  --rows <count>   Rows for every table that is not named (default 100 if none is)
  --values <mode>  realistic (default), random or named
  --seed <number>  Repeats the values of an earlier run
  --locale <code>  The language of realistic values, such as de
  --exclude <a,b>  Tables that get no rows
  --keep-going     Skips the tables that cannot be filled, and fills the others
  --dry-run        Shows the order, the counts and sample rows, and writes nothing
  --yes            Does not ask before writing to another machine
  --version        Shows the version
  --help           Shows this text
`;

export interface SeedCommand {
  readonly url: DatabaseUrl;
  readonly wanted: WantedRows;
  readonly options: GeneratorOptions & { readonly seed: number };
  readonly keepsGoing: boolean;
  readonly isDryRun: boolean;
  readonly isConfirmed: boolean;
}

const OPTIONS = {
  rows: { type: 'string' },
  values: { type: 'string' },
  seed: { type: 'string' },
  locale: { type: 'string' },
  exclude: { type: 'string', multiple: true },
  'keep-going': { type: 'boolean' },
  'dry-run': { type: 'boolean' },
  yes: { type: 'boolean', short: 'y' },
  version: { type: 'boolean', short: 'v' },
  help: { type: 'boolean', short: 'h' },
} as const;

const DEFAULT_ROWS = 100;
const MAX_SEED = 1_000_000;

export function readArguments(
  args: readonly string[],
  env: NodeJS.ProcessEnv,
): SeedCommand | 'help' | 'version' {
  const { values, positionals, tokens } = parseArgs({
    args: [...args],
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  const [name, ...rest] = positionals;
  if (values.help || name === 'help' || args.length === 0) return 'help';
  if (values.version === true) return 'version';
  for (const token of tokens.filter((each) => each.kind === 'option')) {
    if (!Object.hasOwn(OPTIONS, token.name))
      throw invalidArgument(
        `There is no option ${token.rawName}.\n${suggestName(
          token.rawName,
          Object.keys(OPTIONS).map((each) => `--${each}`),
        )}.`,
      );
    const takesValue = OPTIONS[token.name as keyof typeof OPTIONS].type === 'string';
    // The next option would be taken for a value that was left out.
    if (takesValue === (token.value === undefined || (!token.inlineValue && token.value.startsWith('--'))))
      throw invalidArgument(
        `${token.rawName} ${takesValue ? 'needs a' : 'takes no'} value.\nSee entity-generator --help.`,
      );
  }
  if (name !== 'seed')
    throw invalidArgument(
      'The only command is seed.\nRun entity-generator seed <url>, or see entity-generator --help.',
    );

  rest.forEach(refuseConnectionString);
  const isCount = (text: string): boolean => text.includes('=') && !/^[a-z\d+]+:/i.test(text);
  const url = rest[0] !== undefined && !isCount(rest[0]) ? rest.shift() : env.DATABASE_URL;
  if (!url)
    throw invalidArgument(
      'No database was named.\nPass its URL or the path of an SQLite file, or set DATABASE_URL.',
    );
  const named = rest.map((each): [string, number] => {
    const [, table, count] = /^(.+)=(.*)$/s.exec(each) ?? [];
    if (table === undefined || !isCount(each))
      throw invalidArgument(
        `Cannot read ${JSON.stringify(each)}.\nName a table with its count, as in users=100, after the URL.`,
      );
    return [table, wholeNumber(count!, `The count for ${table}`)];
  });
  const { rows, seed, locale, values: mode = 'realistic' } = values as Partial<Record<string, string>>;
  const parsed = readUrl(url, env);
  return {
    url: parsed,
    wanted: {
      named: Object.fromEntries(named),
      others:
        rows === undefined ? (named.length === 0 ? DEFAULT_ROWS : undefined) : wholeNumber(rows, '--rows'),
      schema: parsed.schema,
      exclude: ((values.exclude ?? []) as string[])
        .flatMap((each) => each.split(','))
        .map((each) => each.trim())
        .filter(Boolean),
    },
    options: {
      values: mode as GeneratorOptions['values'],
      seed: seed === undefined ? Math.floor(Math.random() * MAX_SEED) : wholeNumber(seed, '--seed'),
      ...(locale !== undefined && { locale }),
    },
    keepsGoing: values['keep-going'] === true,
    isDryRun: values['dry-run'] === true,
    isConfirmed: values.yes === true,
  };
}

function wholeNumber(text: string, subject: string): number {
  if (/^(\d+|\d{1,3}([,_]\d{3})+)$/.test(text.trim())) return Number(text.replace(/\D/g, ''));
  throw invalidArgument(`${subject} is ${JSON.stringify(text)}.\nGive a whole number, such as 100.`);
}
