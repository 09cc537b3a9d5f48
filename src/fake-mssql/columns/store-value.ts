import { EntityGeneratorError, type ErrorCode } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import { isBytes } from '../copy-value';
import type { SqlType, SqlValue } from './sql-type';
import { Misfit, type Sizes } from './type-entry';
import { declaration, TYPE_TABLE } from './type-table';

export type Cell = SqlValue | null;

const NOT_NULL = new Misfit('the column is not nullable', 'Give a value, or make the column nullable');

/** The value as the driver would give it from this column. `place` is asked for only to word an error. */
export function storeValue(
  column: Sizes & { readonly type: SqlType; readonly nullable: boolean },
  value: unknown,
  place: () => string,
  code: ErrorCode = 'INVALID_ROW',
): Cell {
  const stored =
    value !== null ? TYPE_TABLE[column.type].store(value, column) : column.nullable ? null : NOT_NULL;
  if (!(stored instanceof Misfit)) return stored;
  const shown = isBytes(value) ? 'bytes' : show(value);
  throw new EntityGeneratorError(
    code,
    `Cannot store ${shown} as ${declaration(column)} in ${place()}: ${stored.reason}.\n${stored.fix}.`,
    code === 'INVALID_ROW' ? { path: place() } : {},
  );
}
