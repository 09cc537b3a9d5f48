import type { Column } from '../columns/column';
import type { Cell } from '../columns/store-value';
import { copyValue } from '../copy-value';
import type { AnyRow } from './row-types';

/** What a record set holds. Its cells are copied on their way out. */
export interface Contents {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  readonly seed?: number;
  readonly failure?: { readonly rowIndex: number; readonly error: Error };
}

/** Where names repeat, the first column has the name. */
export function rowObject(columns: readonly Column[], cells: readonly Cell[]): AnyRow {
  const entries = new Map<string, Cell>();
  columns.forEach(({ name }, ordinal) => {
    if (!entries.has(name)) entries.set(name, copyValue(cells[ordinal] as Cell));
  });
  return Object.fromEntries(entries);
}
