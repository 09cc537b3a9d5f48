import type { Cursor } from '../../../core/generate/context/used-values';
import type { Row } from '../../../core/model/row';
import type { ForeignKey } from '../../schema/table';
import type { TableRows } from '../parent-strategy';
import type { RowRequest } from '../row-request';
import type { TableWriter } from '../row-store';

/** Tells the keys that need no parent picked, since the caller or the request gives them. `fixed` has further columns. */
export function givenKeys(
  { presets }: RowRequest,
  { generator, given }: TableRows,
  fixed: readonly string[],
): (foreignKey: ForeignKey) => boolean {
  const stated = [
    ...fixed,
    ...Object.keys(presets?.[0] ?? {}),
    ...given.stated.flatMap(({ columns }) => columns),
  ];
  return ({ nullable, nulled, columns }) =>
    (nullable ? nulled : columns).every((name) => generator.layout.ruled.has(name) || stated.includes(name));
}

/** Keeps each key's walk through its parents with the table's other counters, so that it lasts as long as they do. */
export function cursorsOf({ generator }: TableWriter): (foreignKey: ForeignKey) => Cursor {
  return (foreignKey) => generator.usedValuesFor(foreignKey).cursor(foreignKey);
}

/** Whether these values leave nothing of a key to pick. */
export function isDecidedIn({ nullable, nulled, columns }: ForeignKey, row: Row): boolean {
  return (nullable ? nulled : columns).every((name) => row[name] !== undefined);
}
