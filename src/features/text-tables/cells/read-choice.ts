import { isObject } from '../../../core/support/guards';
import { nearestName } from '../../../core/errors/nearest-name';
import { listOf, show } from '../../../core/errors/show';
import { bestMatches } from '../spelling';
import { attempt, badText } from '../table-problem';
import { readBoolean } from './read-boolean';
import { looksLikeNumber, readBigint, readNumber } from './read-number';

type Named = readonly [string, unknown];

const MAX_LISTED = 20;

/** A member of an enum or a literal union: by its value, or else by its name. */
export function readChoice(text: string, values: readonly unknown[], enums: readonly unknown[]): unknown {
  const byValue = values.flatMap((value): Named[] => (typeof value === 'string' ? [[value, value]] : []));
  if (values.includes(text)) return text;
  for (const read of [readNumber, readBigint]) {
    const value = attempt<unknown>(() => read(text));
    if (values.includes(value)) return value;
  }

  const byName = memberNames(enums).filter(([, value]) => values.includes(value));
  const matches = bestMatches(text, byValue, byName);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1)
    throw badText(text, `fits ${listed(matches, 'and')}`, 'Spell it exactly as the member is spelt');
  const flag = attempt(() => readBoolean(text));
  if (values.includes(flag)) return flag;
  const nearest = nearestName(
    text,
    [...byValue, ...byName].map(([name]) => name),
  );
  throw badText(
    text,
    `is not one of ${listed(values, 'or')}`,
    nearest === undefined ? 'Use one of those values' : `Use ${show(nearest)}, the nearest`,
  );
}

function memberNames(enums: readonly unknown[]): Named[] {
  return enums
    .flatMap((members) => (isObject(members) ? Object.entries(members) : []))
    .filter(([name]) => !looksLikeNumber(name));
}

function listed(values: readonly unknown[], conjunction: string): string {
  const shown = [...new Set(values)].map((value) => show(value));
  return listOf(shown.length > MAX_LISTED ? [...shown.slice(0, MAX_LISTED), 'more'] : shown, conjunction);
}
