import { cached } from '../../../core/support/cache';
import type { RowFitter } from '../fit/row-fitter';
import type { ParentChooser, ParentStrategy, RowCall, TableRows } from '../parent-strategy';
import { countsOf } from '../row-plan';
import type { RowRequest } from '../row-request';
import type { LinkingStore } from '../row-store';
import { ask, type Steps } from '../steps';
import { SharedRows } from './shared-rows';
import { SharingChooser } from './sharing-chooser';

/**
 * The strategy for a test's own rows: a row gets only the parents that it requires, and shares them with the call's
 * other rows. A stored row is used only if the caller named it, or if its table can take no more.
 */
export class SharedParents implements ParentStrategy {
  readonly isRowByRow: boolean = true;
  private readonly candidates: SharedRows;
  private readonly fitters: Map<TableRows, Map<string, RowFitter>> = new Map<
    TableRows,
    Map<string, RowFitter>
  >();

  constructor(
    private readonly call: RowCall,
    private readonly store: LinkingStore,
  ) {
    this.candidates = new SharedRows(call);
  }

  plan(requests: readonly RowRequest[]): undefined {
    const counts = countsOf(requests);
    this.call.plan.add([...counts.keys()], counts);
  }

  open(request: RowRequest, rows: TableRows): Steps<ParentChooser> {
    const fitters = cached(this.fitters, rows, () => new Map<string, RowFitter>());
    return ask(new SharingChooser(request, rows, this.call, this.store, this.candidates, fitters));
  }
}
