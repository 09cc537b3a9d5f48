import { isFalse } from '../../../core/model/sql/evaluate-expression';
import { OPAQUE, PRESENT } from '../../../core/model/sql/sql-values';
import type { RowDraft } from '../sql/row-maker';
import type { SqlForeignKey, SqlTable } from '../sql/sql-table';
import { keptIn } from '../sql/taken-values';
import type { KnownRows } from './known-rows';

/**
 * Of the foreign keys that a row is short of parents for, those whose new parent is likeliest to be used. A parent is
 * stored before the row is fitted again, so one that the CHECKs rule out would be left over.
 */
export function likeliestToHelp(
  wanted: readonly SqlForeignKey[],
  table: SqlTable,
  { row, fixed }: RowDraft,
  known: KnownRows,
): readonly SqlForeignKey[] {
  const allows = (foreignKey: SqlForeignKey, unset: readonly SqlForeignKey[]): boolean => {
    const read = (name: string): unknown => {
      if (fixed.has(name)) return row[name] === undefined ? OPAQUE : row[name];
      if (foreignKey.columns.includes(name)) return PRESENT;
      return unset.some(({ nulled }) => nulled.includes(name)) ? null : OPAQUE;
    };
    const state = keptIn({ now: Date.now(), read }, table);
    return !table.checks.some(({ expression }) => isFalse(expression, state));
  };
  const withoutParents = wanted.filter((each) => known.poolOf(each).size === 0);
  const enough = wanted.filter((each) => allows(each, withoutParents));
  const allowed = enough.length > 0 ? enough : wanted.filter((each) => allows(each, []));
  return allowed.length > 0 ? allowed : wanted;
}
