import { GeneratorContext } from '../../core/generate/context/generator-context';
import type { Settings } from '../../core/generate/options/settings';
import type { Row } from '../../core/model/row';
import { comparableEntry } from '../schema/comparable';
import type { RowRequest } from './row-request';
import type { RowStore } from './row-store';
import { ask, type Steps } from './steps';
import { tableStream } from './table-stream';

/**
 * Gets ready for a request whose count is for each parent. Gives what makes the request proper, once the parents are
 * stored. If the call adds rows to their table, only those get children.
 */
export function* perParent(
  request: RowRequest,
  store: RowStore,
  settings: Settings,
): Steps<() => Steps<RowRequest>> {
  const { table } = request;
  const { link, min, max, limit } = request.per!;
  const { target, targetColumns, typeName } = link;
  const keys = function* (): Steps<readonly Row[]> {
    return (yield* ask(store.parents(link))).matching({});
  };
  const entryOf = (row: Row): unknown => comparableEntry(target, row, targetColumns);
  const older = new Set((yield* keys()).map(entryOf));

  return function* (): Steps<RowRequest> {
    const all = yield* keys();
    const added = all.filter((row) => !older.has(entryOf(row)));
    const random = tableStream(table, () => settings.seed ?? new GeneratorContext().seed, older.size);
    const presets: Row[] = [];
    for (const [index, parent] of (added.length > 0 ? added : all).entries()) {
      const preset = { ...link.pointAt(parent), ...(typeName && { [typeName.column]: typeName.value }) };
      const count =
        settings.values === 'named' ? min + (index % (max - min + 1)) : random().integer(min, max);
      for (let made = 0; made < count && presets.length < (limit ?? Infinity); made++) presets.push(preset);
    }
    return { ...request, count: presets.length, presets };
  };
}
