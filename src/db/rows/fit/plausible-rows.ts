import { sqlValue } from '../../../core/model/sql/sql-values';
import type { Stream } from '../../../core/random/stream';
import { isAbsent, isDate } from '../../../core/support/guards';
import { wordsOf } from '../../../core/values/realistic/match-convention';
import type { TableColumn } from '../../schema/column';
import type { TableModel } from '../../schema/table';
import type { RowDraft } from '../row-request';
import type { RowFitter } from './row-fitter';

const DELETED = /\b(deleted?|deletion|removed|discarded|trashed|destroyed)\b/;
const ENDED =
  /\b(cancell?(ed|ation)|archived|banned|blocked|suspended|revoked|disabled|rejected|refunded|voided|deactivated|locked)\b/;
const CREATED = /^(created?|creation|inserted)( (at|on|date|time))?$|^date created$/;
const CHANGED = /\b(updated?|modified|edited|changed)\b/;

/** The share of rows that are cancelled, archived or the like. None is deleted, since queries would not show it. */
const ENDED_SHARE = 0.05;

const wordsIn = (text: unknown): string => wordsOf(String(text)).join(' ');

/** Makes realistic rows such as an application would write. The table's constraints come after this, and win. */
export function plausibleRows(
  table: TableModel,
  fitter: RowFitter,
  random: () => Stream,
): (draft: RowDraft) => void {
  const isOver = (text: unknown): boolean => DELETED.test(wordsIn(text)) || ENDED.test(wordsIn(text));
  const free = table.columns.filter(
    ({ name }) =>
      !table.key.includes(name) &&
      !table.references.some((each) => !each.nulled.includes(name) && each.columns.includes(name)),
  );
  const marks = free.filter(
    ({ name, nullable, values }) => isOver(name) && (nullable || values.kind === 'boolean'),
  );
  const deletions = marks.filter(({ name }) => DELETED.test(wordsIn(name)));
  const states = free.flatMap((column) => {
    const members = membersOf(column, fitter);
    const usual = members.filter((each) => !isOver(each));
    return usual.length > 0 && usual.length < members.length ? [{ column, usual }] : [];
  });
  const dates = free.filter(({ values }) => values.kind === 'date');
  const created = dates.find(
    ({ name, property }) => property?.role === 'created' || CREATED.test(wordsIn(name)),
  );
  const later = dates.filter(
    (each) =>
      each !== created &&
      (each.property?.role === 'updated' || CHANGED.test(wordsIn(each.name)) || isOver(each.name)),
  );

  return (draft) => {
    const { row, fixed } = draft;
    const isEnded = marks.length + states.length > 0 && random().chance(ENDED_SHARE);
    for (const column of isEnded ? deletions : marks) {
      const value = column.values.kind === 'boolean' ? false : null;
      if (!fixed.has(column.name) && fitter.variableOf(column).accepts(value, draft))
        row[column.name] =
          value === null ? null : table.catalogue.forms.parameter(value, column.definition.type);
    }
    for (const { column, usual } of isEnded ? [] : states)
      if (!fixed.has(column.name) && !isAbsent(row[column.name]) && isOver(row[column.name]))
        row[column.name] = usual[random().below(usual.length)];
    for (const { name, definition } of created ? later : []) {
      const [first, then] = [row[created!.name], row[name]];
      const [from, to] = [sqlValue(first, 'date'), sqlValue(then, 'date')];
      if (!isDate(from) || !isDate(to) || from <= to) continue;
      // The earlier date moves to the creation, so the dates that were seen to before stay in order.
      if (!fixed.has(created!.name)) row[created!.name] = then;
      if (
        !fixed.has(name) &&
        (fixed.has(created!.name) || definition.type.name === created!.definition.type.name)
      )
        row[name] = first;
    }
  };
}

/** The words that a column may hold, where there are only a few. */
function membersOf(column: TableColumn, fitter: RowFitter): readonly string[] {
  if (column.values.kind !== 'text') return [];
  return (fitter.variableOf(column).members ?? column.definition.type.values ?? []).filter(
    (each) => typeof each === 'string',
  );
}
