import type { Row } from '../../../core/model/row';
import type { RowFitter } from '../fit/row-fitter';
import type { InferredRows } from '../inferred/inferred-rows';
import type { RowDraft, RowRequest } from '../row-request';
import { asShortage } from '../shortage';

/** After this many attempts at a row, its parents are taken in turn, which is sure to find any that will do. */
const MAX_GUESSES = 20;
/** After this many rows in a row that could not keep their inferred parents, no row is generated again for their sake. */
const MAX_LOST_ROWS = 5;
/** How often one request adds parents for the sake of its tenants. */
const MAX_GROWTHS = 6;

/** Decides how long the rows of a batch insist on their inferred parents before those give way. */
export class GuessedParents {
  private guesses: number = 0;
  private lostRows: number = 0;
  private growths: number = 0;
  private mayDisagree: boolean = false;
  private shortage: Error | undefined;

  constructor(
    private readonly inferred: InferredRows,
    private readonly request: RowRequest,
    private readonly fitter: RowFitter,
  ) {}

  /** The keys to generate a row with. Throws a shortage if no tenant has parents left for it. */
  before(given: Row): Row | undefined {
    if (this.guesses++ >= MAX_GUESSES || this.inferred.choosesLate) return undefined;
    const chosen = this.inferred.choose(given, this.mayDisagree);
    if (chosen || this.mayDisagree || !this.inferred.parents.keepsTenant) return chosen;
    const foreignKeys = this.request.table.references.filter(
      (each) =>
        !each.nullable && this.inferred.parents.mayGrow(each) && given[each.columns[0]!] === undefined,
    );
    throw (this.shortage = asShortage(new Error('No tenant has parents left.'), { foreignKeys }));
  }

  after(draft: RowDraft, given: Row): void {
    if (this.inferred.choosesLate && this.guesses <= MAX_GUESSES)
      this.inferred.chooseAgain(draft, given, true);
  }

  /** Fits a row without changing what was inferred. False if it is better generated again. */
  holdIn(draft: RowDraft): boolean {
    const { kept } = this.inferred;
    if (!kept || this.lostRows >= MAX_LOST_ROWS) return true;
    const holds = !this.fitter.attempt({ ...draft, kept });
    if (!holds && this.guesses < MAX_GUESSES) return false;
    this.lostRows = holds ? 0 : this.lostRows + 1;
    return true;
  }

  isShortage(error: unknown): boolean {
    return error === this.shortage;
  }

  mayGrow(): boolean {
    return this.growths++ < MAX_GROWTHS;
  }

  /** Lets this row have parents of different tenants. */
  giveWay(): void {
    this.mayDisagree = true;
  }

  next(): void {
    [this.guesses, this.mayDisagree] = [0, false];
  }
}
