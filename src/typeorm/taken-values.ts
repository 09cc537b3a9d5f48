import { entryOf } from '../model/sameness';
import type { Row } from '../model/table';
import type { StoredUnique } from '../seeding/parent-chooser';
import { type EntityColumn, namesOf } from './entity-table';

const NUMERIC = /int|serial|decimal|numeric|real|float|double/;

/** The values that rows have taken in one unique constraint, compared as the database compares them. */
export class TakenValues implements StoredUnique {
  readonly columns: readonly string[];
  readonly entries: Set<unknown> = new Set<unknown>();
  private readonly isNumeric: readonly boolean[];

  constructor(columns: readonly EntityColumn[]) {
    this.columns = namesOf(columns);
    this.isNumeric = columns.map(({ type }) => type === Number || NUMERIC.test(String(type)));
  }

  has(row: Row): boolean {
    return this.entries.size > 0 && this.entries.has(this.entry(row));
  }

  add(row: Row): void {
    const entry = this.entry(row);
    if (entry !== undefined) this.entries.add(entry);
  }

  private entry(row: Row): unknown {
    const comparable = (value: unknown, index: number): unknown =>
      this.isNumeric[index] &&
      (typeof value === 'number' || typeof value === 'string' || typeof value === 'bigint')
        ? String(value).replace(/(\.\d*?[1-9])0+$|\.0*$/, '$1')
        : value;
    return entryOf(this.columns.map((name, index) => comparable(row[name], index)));
  }
}
