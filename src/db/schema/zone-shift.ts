import { sqlValue } from '../../core/model/sql/sql-values';
import type { StoredType } from '../../core/model/sql/stored-type';
import { isDate } from '../../core/support/guards';
import { MINUTE } from '../../core/support/time';
import type { TableModel } from './table';

/** How far the clock time that is written for a date is ahead of its local time, in milliseconds. */
export function zoneShift(date: Date, { catalogue }: TableModel, type: StoredType): number {
  const written = type.name === 'date' ? undefined : sqlValue(catalogue.forms.parameter(date, type), 'date');
  return isDate(written) ? Math.round((written.getTime() - date.getTime()) / MINUTE) * MINUTE : 0;
}
