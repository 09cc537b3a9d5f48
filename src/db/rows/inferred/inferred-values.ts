import { FIXED_INSTANT } from '../../../core/generate/context/entity-context';
import { valueAt } from '../../../core/support/properties';
import type { Ancestry } from '../../coherence/ancestry';
import { storedNumber } from '../../coherence/column-values';
import type { RowAdjuster } from '../../coherence/row-edit';
import { rowOf } from '../../schema/row-objects';
import type { RowFitter } from '../fit/row-fitter';
import type { RowCall, TableRows } from '../parent-strategy';
import type { RowDraft } from '../row-request';
import { DraftEditor } from './draft-editor';
import { linkedColumns } from './key-rules';

/** Gives what makes a generated row's times, status and money agree. The table's constraints come after this, and win. */
export function inferredValues(
  { inferred }: RowCall,
  { generator, writer }: TableRows,
  ancestry: Ancestry,
  fitter: () => RowFitter,
  keepsOmitted: boolean,
): ((draft: RowDraft) => void) | undefined {
  const { table, settings } = generator;
  const inference = inferred.about(table);
  if (!inference?.guessesValues || settings.values !== 'realistic') return undefined;
  const { columns, links } = inference.of(table);
  const now = settings.now?.getTime() ?? FIXED_INSTANT;
  const editor = new DraftEditor(generator, {
    columns,
    ancestry,
    now,
    random: writer.random,
    fitter,
    keepsOmitted,
  });
  inferred.editors.set(generator, editor);
  const counters = inferred.totals.of(table).filter(({ kind }) => kind === 'count');
  const startCounters: RowAdjuster = (edit) => {
    for (const { column } of counters) edit.set(column, storedNumber(column, edit.row[column.name], 0));
  };
  const adjusters = [
    ...inference.adjustersOf(table, inferred.options.emptiesOptional === true),
    ...(counters.length > 0 ? [startCounters] : []),
  ];
  if (adjusters.length === 0 && !inferred.totals.concerns(table)) return undefined;
  if (!table.mapping.inMemory) return (draft) => editor.edit(draft, adjusters);

  // A row in memory has only its keys, and its object the rest.
  const keys = [...table.key, ...table.references.flatMap((each) => each.columns)];
  const others = [...columns.map(({ name }) => name), ...linkedColumns(links.filter(({ reason }) => reason))];
  return (draft) => {
    Object.assign(draft.row, rowOf(table, draft.entity, keys));
    for (const name of others) draft.row[name] = valueAt(draft.entity, [name]);
    editor.edit(draft, adjusters);
  };
}
