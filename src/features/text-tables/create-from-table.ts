import { EntityGeneratorError } from '../../core/errors/errors';
import type { CallContext } from '../../core/generate/call/call-context';
import { readTable } from './read-table';

/** One entity for each row. The whole table is read first, so a mistake in it uses up nothing. */
export function entitiesFromTable(call: CallContext, text: unknown): unknown[] {
  const rows = readTable(call.root, text, call.settings.groups, call.settings.strict);
  call.expect(rows.map(({ overrides }) => overrides));
  return rows.map(({ line, overrides }, index) => {
    try {
      return call.next(overrides);
    } catch (error) {
      if (error instanceof EntityGeneratorError)
        error.message += `\nThis was for row ${index + 1} (line ${line}) of the table.`;
      throw error;
    }
  });
}
