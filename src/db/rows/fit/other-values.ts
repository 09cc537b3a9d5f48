import { columnsOf } from '../../../core/model/sql/expression';
import type { TableModel } from '../../schema/table';
import type { RowDraft } from '../row-request';
import type { ValueWalk } from './column-variable';
import type { RowFitter } from './row-fitter';
import type { TakenSet } from './taken-values';

/** Moves a fitter's rows away from unique values that are likely to be taken, though no stored row is known to have them. */
export class OtherValues {
  constructor(
    private readonly table: TableModel,
    private readonly fitter: RowFitter,
  ) {}

  /** The constraints in which a row has a generated value. */
  generatedIn(uniques: readonly TakenSet[], { fixed }: RowDraft): TakenSet[] {
    const isGenerated = (name: string): boolean => !fixed.has(name) && !this.table.isInForeignKey(name);
    return uniques.filter(({ unique }) =>
      unique.parts.some(({ expression }) => columnsOf(expression).some(isGenerated)),
    );
  }

  /** Gives a row other values in these constraints, and takes those that it had for taken. False if there are none. */
  replace(draft: RowDraft, uniques: readonly TakenSet[]): boolean {
    const before = { ...draft.row };
    for (const each of uniques) each.add(before);
    if (!this.fitter.attempt(draft)) return true;
    for (const each of uniques) each.remove(before);
    return false;
  }

  skip(count: number): void {
    for (const walk of this.walks()) walk.next += count;
  }

  /** Where the search through each unique column's values has got to. */
  walks(): ValueWalk[] {
    const unique = this.table.columns.filter(({ name }) =>
      this.table.uniques.some(({ columns }) => columns.includes(name)),
    );
    return unique.flatMap((each) => this.fitter.variableOf(each).walk ?? []);
  }
}
