import type { Class } from '../../support/class';
import type { TypeRef } from '../type-model';
import type { RowCheck } from './expression';
import type { StoredValues } from './stored-values';

export interface SubjectColumn {
  readonly name: string;
  /** The name of its property. */
  readonly property: string;
  readonly values: StoredValues;
  /** The type of its property, where that is not the one that `values` holds. */
  readonly holds?: TypeRef;
  /** Its property's values are not those that are stored, so a CHECK says nothing of them. */
  readonly isConverted?: boolean;
  readonly nullable: boolean;
  readonly isUnique: boolean;
}

/** Names the type of a table's rows, for a table that no decorator describes. */
export class TableSubject {
  /** Set where no database is behind the table, so that the generator must meet all of its constraints, by property. */
  alone?: { readonly key: readonly string[]; readonly uniques: readonly (readonly string[])[] };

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
