import { supplyFor } from '../../../core/generate/options/find-type-rule';
import type { Settings } from '../../../core/generate/options/settings';
import { Delegate } from '../../../core/generate/overrides/delegate';
import { isObject, isPlainObject } from '../../../core/support/guards';
import type { SqlForeignKey, SqlTable } from './sql-table';

/**
 * The instance that `typeRule` gives for every value of a foreign key's type. It serves as the parent only if it is
 * stored, since the same rule may be meant for objects in memory.
 */
export function suppliedParent(
  table: SqlTable,
  foreignKey: SqlForeignKey,
  { typeRules }: Settings,
): object | undefined {
  const { mapping } = foreignKey.target;
  if (typeRules.length === 0 || mapping.isPlain || table.isOneToOne(foreignKey)) return undefined;
  const given = supplyFor(typeRules, mapping.root().type)?.given;
  return isObject(given) && !isPlainObject(given) && !Delegate.from(given) ? given : undefined;
}
