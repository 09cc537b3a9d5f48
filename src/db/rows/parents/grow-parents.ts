import type { ForeignKey, TableModel } from '../../schema/table';
import type { RowCall } from '../parent-strategy';
import type { Shortage } from '../shortage';
import type { Steps } from '../steps';
import type { TablePools } from './table-pools';

/** Doubles the scarcest parents that may grow, for a table that has `rowsLeft` rows to go. Tells whether any were added. */
export function* growParents(
  table: TableModel,
  { foreignKeys, fixed = {} }: Shortage,
  rowsLeft: number,
  pools: TablePools,
  call: RowCall,
): Steps<boolean> {
  const sizeOf = (each: ForeignKey): number => pools.of(each).size;
  for (const foreignKey of foreignKeys.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
    const { target, parentFor } = foreignKey;
    const room = call.isOpen(target) ? 0 : call.plan.roomIn(target);
    const wanted = Math.min(room, rowsLeft, Math.max(1, sizeOf(foreignKey)));
    if (wanted <= 0) continue;
    const { count } = yield* call.fill({
      table: target,
      count: wanted,
      reason: 'shortage',
      preferred: parentFor(fixed),
      mayStop: true,
    });
    if (count === 0) continue;
    call.plan.take(target, count);
    yield* pools.load(table.references.filter((each) => each.target === target));
    return true;
  }
  return false;
}
