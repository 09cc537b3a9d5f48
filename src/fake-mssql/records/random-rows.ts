import { FUNCTION, type OptionCheck, PROBABILITY, wholeNumber } from '../../core/errors/check-options';
import { EntityGeneratorError, invalidOption } from '../../core/errors/errors';
import { formatPath } from '../../core/errors/path';
import { countOf, showThrown } from '../../core/errors/show';
import { Random } from '../../core/random/random';
import { chooseSeed, isSeed } from '../../core/random/seed';
import { isPlainObject } from '../../core/support/guards';
import { checkSqlOptions } from '../check-options';
import type { Column } from '../columns/column';
import type { Cell } from '../columns/store-value';
import { MAX_RANDOM_LENGTH } from '../columns/text-types';
import { TYPE_TABLE } from '../columns/type-table';
import type { Contents } from './contents';
import { inventColumns } from './invent-columns';
import { readCell, readColumns } from './read-rows';
import type { RandomOptions } from './row-types';

const METHOD = 'RecordSet.random';
const DEFAULT_MAX_ROWS = 20;
const MAX_BYTES = 500_000_000;
const LEAST_CELL_BYTES = 100;

const OPTIONS: Record<keyof RandomOptions, OptionCheck> = {
  minRows: wholeNumber(0),
  maxRows: wholeNumber(0),
  nullProbability: PROBABILITY,
  generators: ['an object of functions', isPlainObject],
  seed: ['a whole number', isSeed],
};

export function randomContents(source: unknown, options: RandomOptions): Contents {
  checkSqlOptions(METHOD, options, OPTIONS);
  const { seed = chooseSeed(), nullProbability = 0.1, generators = {} } = options;
  const random = new Random(seed);
  const columns = typeof source === 'number' ? inventColumns(source, random) : readColumns(METHOD, source);
  checkSqlOptions(
    `${METHOD}'s generators`,
    generators,
    Object.fromEntries(columns.map(({ name }) => [name, FUNCTION])),
  );

  const drawCell = (column: Column, ordinal: number, index: number): Cell => {
    // A stream for each cell, so that giving one column a generator changes no other.
    const own = Random.at(seed, index + 1, ordinal);
    const generator = Object.hasOwn(generators, column.name) ? generators[column.name] : undefined;
    if (generator) return generated(column, index, seed, () => generator({ index, random: own }));
    if (column.nullable && own.boolean(nullProbability)) return null;
    return readCell(column, TYPE_TABLE[column.type].draw(own, column), index);
  };
  const rows = Array.from({ length: random.int32(...rowBounds(columns, options)) }, (_, index) =>
    columns.map((column, ordinal) => drawCell(column, ordinal, index)),
  );
  return { columns, rows, seed };
}

function rowBounds(columns: readonly Column[], options: RandomOptions): [min: number, max: number] {
  const { minRows = Math.min(1, options.maxRows ?? 1), maxRows = Math.max(minRows, DEFAULT_MAX_ROWS) } =
    options;
  if (minRows > maxRows)
    throw invalidOption(`${METHOD} has minRows of ${minRows}, above its maxRows of ${maxRows}.\nSwap them.`);
  const rowBytes = columns.reduce(
    (sum, { type, length = TYPE_TABLE[type].isRare ? 'max' : 0 }) =>
      sum + Math.max(LEAST_CELL_BYTES, length === 'max' ? MAX_RANDOM_LENGTH : length),
    0,
  );
  const limit = Math.floor(MAX_BYTES / rowBytes);
  if (maxRows <= limit) return [minRows, maxRows];
  throw new EntityGeneratorError(
    'LIMIT_EXCEEDED',
    `${METHOD} makes at most ${countOf(limit, 'row')} of these columns, but was asked for ${countOf(maxRows, 'row')}.\nAsk for fewer, or shorten the columns.`,
  );
}

function generated(column: Column, index: number, seed: number, generate: () => unknown): Cell {
  const path = formatPath('rows', [index, column.name]);
  let value: unknown;
  try {
    value = generate();
  } catch (cause) {
    const message = `Cannot generate ${path}: its generator threw ${showThrown(cause)}.\nCorrect the generator.\nSeed: ${seed}.`;
    throw new EntityGeneratorError('RULE_FAILED', message, { path, cause });
  }
  try {
    return readCell(column, value, index);
  } catch (error) {
    if (!(error instanceof EntityGeneratorError)) throw error;
    throw new EntityGeneratorError(error.code, `${error.message}\nSeed: ${seed}.`, { path });
  }
}
