import { EntityGeneratorError } from '../../errors/errors';
import type { Production } from '../production';
import { readTable } from './read-table';

/** One entity for each row. The whole table is read first, so a mistake in it uses up nothing. */
export function entitiesFromTable(production: Production, text: unknown): unknown[] {
  return readTable(production.root, text, production.settings.groups).map(({ line, overrides }, index) => {
    try {
      return production.next(overrides);
    } catch (error) {
      if (error instanceof EntityGeneratorError)
        error.message += `\nThis was for row ${index + 1} (line ${line}) of the table.`;
      throw error;
    }
  });
}
