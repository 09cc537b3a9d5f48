import type { Class } from '../../support/class';
import type { RowCheck } from './expression';
import type { StoredValues } from './stored-values';

export interface SubjectColumn {
  readonly name: string;
  /** The name of its property. */
  readonly property: string;
  readonly values: StoredValues;
  readonly nullable: boolean;
  readonly isUnique: boolean;
}

/** Names the type of a table's rows, for a table that no decorator describes. */
export class TableSubject {
  constructor(
    readonly name: string,
    readonly columns: readonly SubjectColumn[],
    readonly checks: readonly RowCheck[],
    /** The class of its rows, if they have one. */
    readonly rowClass?: Class<object>,
    /** Properties that are no columns, such as relations. Nothing is known of their types. */
    readonly others: readonly string[] = [],
  ) {}
}
