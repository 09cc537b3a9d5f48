import { tokenize, TokenReader } from '../../../core/model/sql/tokens';
import { DAY, SECOND } from '../../../core/support/time';
import type { CheckDefinition } from '../../schema/table-definition';
import type { Listed } from './listed';

/** `TO_DAYS('1970-01-01')`. */
const EPOCH_DAYS = 719_528;

/** The functions that partitions by time use, each with the time at which it has some value. */
const TIMES: Readonly<Record<string, (value: number) => number>> = {
  to_days: (days) => (days - EPOCH_DAYS) * DAY,
  to_seconds: (seconds) => seconds * SECOND - EPOCH_DAYS * DAY,
  // The session's time zone is not known, so this errs on the early side.
  unix_timestamp: (seconds) => seconds * SECOND - DAY / 2,
};

/** The condition under which one of a table's partitions by list or by range takes a row. */
export function partitionChecks(partitions: readonly Listed[]): CheckDefinition[] {
  const bounds = [...new Set(partitions.map((each) => each.partition_description!))];
  const { partition_method: method, partition_expression: by } = partitions[0] ?? {};
  if (by === undefined || bounds.some((each) => /^(MAXVALUE|DEFAULT)/.test(each))) return [];
  const parts = listIn(by);
  const sql = method!.startsWith('LIST')
    ? inList(parts, listIn(bounds.join()))
    : below(parts[0]!, listIn(bounds.at(-1)!)[0]!);
  return [{ name: 'of its partitions', sql, isImplied: true }];
}

function inList(parts: readonly string[], members: readonly string[]): string {
  if (parts.length === 1) {
    const values = members.filter((each) => each !== 'NULL');
    return `${parts[0]} IN (${values.join(', ') || 'NULL'})${values.length < members.length ? '' : ` AND ${parts[0]} IS NOT NULL`}`;
  }
  const isSame = (value: string, index: number): string => `${parts[index]} <=> ${value}`;
  return members.map((each) => listIn(each.slice(1, -1)).map(isSame).join(' AND ')).join(' OR ');
}

/** Of several columns only the first is bounded, which is enough for a row to fit. */
function below(part: string, bound: string): string {
  const [, name = '', column] = /^(\w+)\((`[^`]*`|\w+)\)$/.exec(part.trim()) ?? [];
  const time = Object.hasOwn(TIMES, name) ? new Date(TIMES[name]!(Number(bound))).toJSON() : undefined;
  return time ? `${column} < '${time.slice(0, 19).replace('T', ' ')}'` : `${part} < ${bound}`;
}

/** The parts of some SQL between its commas. */
function listIn(sql: string): string[] {
  const text = `(${sql})`;
  const parts = new TokenReader(tokenize(text, { backslashEscapes: true })).group();
  return parts.map((tokens) => text.slice(tokens[0]?.start, tokens.at(-1)?.end));
}
