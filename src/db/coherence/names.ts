import { cached } from '../../core/support/cache';
import { wordsOf } from '../../core/values/realistic/match-convention';
import type { TableModel } from '../schema/table';

const MAX_NAMES_KEPT = 10_000;
const phrases = new Map<string, string>();

const IRREGULAR = new Map([
  ['people', 'person'],
  ['children', 'child'],
  ['movies', 'movie'],
  ['series', 'series'],
  ['news', 'news'],
]);
const PERSON = /\b(user|person|author|member|employee|staff|admin|agent|profile|operator)$/;

/** A name in any casing as lower-case words: `createdAt` and `created_at` give `created at`. */
export function phraseOf(name: string): string {
  return cached(phrases, name, () => wordsOf(name).join(' '), MAX_NAMES_KEPT);
}

/** A phrase with its last word in the singular. */
export function singular(phrase: string): string {
  return phrase.replace(
    /\w+$/,
    (word) =>
      IRREGULAR.get(word) ??
      word
        .replace(/ies$/, 'y')
        .replace(/(ss|x|ch|sh|(?:stat|b|camp|bon)us|alias)es$/, '$1')
        .replace(/(?<![su]|alia)s$|(?<=menu|sku)s$/, ''),
  );
}

/** What one row of a table is called: `order line` for `order_lines` and for `OrderLine`. */
export function nounOf({ definition }: TableModel): string {
  return singular(phraseOf(definition.tableName));
}

/** What a key's column calls its parent: `parent plan` for `parent_plan_id`. */
export function stemOf(column: string): string {
  return phraseOf(column).replace(/ (id|uuid|uid|key|fk)$/, '');
}

/** Whether a phrase is another, or ends with its words. */
export function endsWith(phrase: string, ending: string): boolean {
  return phrase === ending || phrase.endsWith(` ${ending}`);
}

/** Whether a table holds the people who use the application. They act on rows, and do not contain them. */
export function holdsPeople(table: TableModel): boolean {
  const noun = nounOf(table);
  const signsIn = (): boolean =>
    table.columns.some(({ name }) => /^user ?name$|\bpassword\b/.test(phraseOf(name)));
  return PERSON.test(noun) || (endsWith(noun, 'account') && signsIn());
}

/** How a reference to a table would be named, such as `event id`. */
export function idPhraseOf(table: TableModel): string {
  return `${nounOf(table)} id`;
}
