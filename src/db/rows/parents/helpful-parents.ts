import type { Row } from '../../../core/model/row';
import { isFalse } from '../../../core/model/sql/evaluate-expression';
import { OPAQUE, PRESENT } from '../../../core/model/sql/sql-values';
import type { ForeignKey, TableModel } from '../../schema/table';
import { keptIn } from '../fit/taken-values';
import type { KnownRows } from '../given/known-rows';

/**
 * Of the foreign keys that a row is short of parents for, those whose new parent is likeliest to be used. A parent is
 * stored before the row is fitted again, so one that the CHECKs rule out would be left over.
 */
export function likeliestToHelp(
  wanted: readonly ForeignKey[],
  table: TableModel,
  fixed: Row,
  known: KnownRows,
): readonly ForeignKey[] {
  const allows = (foreignKey: ForeignKey, unset: readonly ForeignKey[]): boolean => {
    const read = (name: string): unknown => {
      if (Object.hasOwn(fixed, name)) return fixed[name] === undefined ? OPAQUE : fixed[name];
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
