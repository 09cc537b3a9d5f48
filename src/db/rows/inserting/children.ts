import { setAt } from '../../../core/support/properties';
import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import { GENERATED } from '../../../core/generate/overrides/apply-override';
import { Delegate } from '../../../core/generate/overrides/delegate';
import { withoutExact } from '../../../core/generate/overrides/exact';
import { Sizing } from '../../../core/generate/plans/sizing';
import { isAbsent, isArray } from '../../../core/support/guards';
import { isPromise } from '../../../core/support/promises';
import type { Session } from '../sql/session';
import type { SqlForeignKey } from '../sql/sql-table';
import { isSameSet, type MappedInverse } from '../sql/table-mapping';
import type { KnownRow } from './known-rows';
import type { ParentFinder } from './parent-finder';

/** Stores what was given for the relations whose keys are in other tables, and gives the owner those rows. */
export async function insertChildren(
  owner: KnownRow,
  lists: ReadonlyMap<MappedInverse, unknown>,
  finder: ParentFinder,
  { catalogue }: Session,
): Promise<void> {
  for (const [inverse, stated] of lists) {
    const value = withoutExact(stated);
    const given = isPromise(value) ? await value : value;
    if (given === GENERATED || isAbsent(given)) continue;
    const table = catalogue.tableOf(inverse.child());
    if (inverse.columns.length === 0)
      throw invalidArgument(
        `Cannot store ${owner.table.name}.${inverse.path.join('.')}: no relation of ${table.name} refers back to it.\nName that relation as its inverse side, or insert each ${table.name} by itself.`,
      );
    const over = (columns: readonly string[]): SqlForeignKey =>
      table.references.find((each) => isSameSet(each.columns, columns))!;
    const preset = over(inverse.columns).pointAt(owner.row);
    const children: unknown[] = [];
    for (const item of itemsIn(given, inverse, owner, finder).filter((each) => !finder.isUnderway(each))) {
      const toOther = inverse.otherColumns && over(inverse.otherColumns);
      const child = await (toOther
        ? finder.given(toOther, item, preset, true)
        : finder.from(item, table, preset));
      if (toOther) await finder.from(GENERATED, table, { ...toOther.pointAt(child.row), ...preset });
      children.push(child.entity);
    }
    setAt(owner.entity!, inverse.path, inverse.isList ? children : children[0]);
  }
}

function itemsIn(
  given: unknown,
  { isList, path }: MappedInverse,
  { table }: KnownRow,
  { settings }: ParentFinder,
): unknown[] {
  if (!isList) return [given];
  if (isArray(given)) return Array.from(given, (item) => withoutExact(item ?? GENERATED));
  if (Delegate.from(given))
    return new Array<unknown>(
      new Sizing(settings.collectionSize, { min: 0, max: Infinity }, false).named,
    ).fill(given);
  throw invalidArgument(
    `Cannot use ${show(given)} for ${table.name}.${path.join('.')}.\nGive an array, such as [{}, {}] for two rows, or a factory.`,
  );
}
