import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import type { Settings } from '../../../core/generate/options/settings';
import { GENERATED, generatedItems } from '../../../core/generate/overrides/apply-override';
import { Delegate } from '../../../core/generate/overrides/delegate';
import { withoutExact } from '../../../core/generate/overrides/exact';
import { Sizing } from '../../../core/generate/plans/sizing';
import { overlap } from '../../../core/model/row';
import { cached } from '../../../core/support/cache';
import { isAbsent, isArray, isCount, isObject, isPlainObject } from '../../../core/support/guards';
import { setAt } from '../../../core/support/properties';
import { hasKey } from '../../schema/row-objects';
import type { TableModel } from '../../schema/table';
import type { MappedInverse } from '../../schema/table-mapping';
import type { KnownRow } from '../row-request';
import { ask, type Steps } from '../steps';
import type { RelatedRows } from './related-rows';

/** A stored row, and what the caller gave for each relation whose key is in another table. */
export interface ParentOfChildren {
  readonly stored: KnownRow;
  readonly children: ReadonlyMap<MappedInverse, unknown>;
}

/** Children that one request can make: those at one place in their owners' lists that have the same overrides. */
interface Siblings {
  readonly given: unknown;
  /** The owner of each child. */
  readonly owners: KnownRow[];
}

/** Stores the children of some rows of one table, and gives each row's object its children. */
export function* storeChildren(owners: readonly ParentOfChildren[], related: RelatedRows): Steps {
  const { table: parent } = owners[0]!.stored;
  for (const inverse of owners[0]!.children.keys()) {
    const lists = new Map<KnownRow, { readonly isList: boolean; readonly entities: unknown[] }>();
    const places: Map<unknown, Siblings>[] = [];
    for (const { stored, children } of owners) {
      const given = yield* ask(withoutExact(children.get(inverse)));
      if (given === GENERATED || isAbsent(given)) continue;
      const items = itemsIn(given, inverse, parent, related.settings);
      lists.set(stored, {
        isList: inverse.isList || (parent.mapping.isPlain === true && !isPlainObject(given)),
        entities: [],
      });
      for (const [index, item] of items.entries()) {
        const place = (places[typeof given === 'number' ? 0 : index] ??= new Map<unknown, Siblings>());
        cached(place, item, () => ({ given: item, owners: [] })).owners.push(stored);
      }
    }
    if (lists.size === 0) continue;
    const table = parent.catalogue.tableOf(inverse.child());
    if (inverse.columns.length === 0)
      throw invalidArgument(
        `Cannot store ${parent.name}.${inverse.path.join('.')}: no relation of ${table.name} refers back to it.\nName that relation as its inverse side, or insert each ${table.name} by itself.`,
      );
    for (const siblings of places.flatMap((place) => [...place.values()])) {
      if (related.underway.has(siblings.given) || isHeldInMemory(siblings.given, table)) continue;
      const children = yield* storeSiblings(siblings, inverse, table, related);
      for (const [index, { entity }] of children.entries())
        lists.get(siblings.owners[index]!)!.entities.push(entity);
    }
    // A row in memory keeps nothing on the inverse side.
    for (const [{ entity }, { isList, entities }] of parent.mapping.inMemory ? [] : lists)
      if (entity) setAt(entity, inverse.path, isList ? entities : entities[0]);
  }
}

function* storeSiblings(
  { given, owners }: Siblings,
  { columns, otherColumns, path }: MappedInverse,
  table: TableModel,
  related: RelatedRows,
): Steps<KnownRow[]> {
  const presets = owners.map(({ row }) => table.referenceOver(columns).pointAt(row));
  if (!otherColumns) {
    const parent = owners[0]!.table;
    const isKeyed = isObject(given) && hasKey(table, given, table.key);
    // The key may be the one by which the child refers to its parent, and is then replaced.
    if (
      isKeyed &&
      !overlap({ columns }, { columns: table.key }) &&
      (yield* related.stored.find(table, given, table.key))
    )
      throw invalidArgument(
        `Cannot use a stored ${table.name} for ${parent.name}.${path.join('.')}: it holds the key, and would have to be changed.\nInsert the ${parent.name} first and give it to the ${table.name}, or give values with no key.`,
      );
    return yield* related.make(given, table, presets);
  }
  const toOther = table.referenceOver(otherColumns);
  const others: KnownRow[] = [];
  for (const preset of presets) {
    others.push(yield* related.parent(toOther, given, preset, true));
    yield* related.make(GENERATED, table, [{ ...toOther.pointAt(others.at(-1)!.row), ...preset }]);
  }
  return others;
}

/** The overrides for each child. */
function itemsIn(
  given: unknown,
  { isList, path }: MappedInverse,
  parent: TableModel,
  settings: Settings,
): unknown[] {
  // A table's name does not show that its key is one-to-one, so it takes a list or a count all the same.
  if (!isList && (!parent.mapping.isPlain || isPlainObject(given))) return [given];
  if (isArray(given)) return Array.from(given, (item) => withoutExact(item ?? GENERATED));
  if (isCount(given)) return generatedItems(given);
  if (Delegate.from(given))
    return new Array<unknown>(
      new Sizing(settings.collectionSize, { min: 0, max: Infinity }, false).named,
    ).fill(given);
  throw invalidArgument(
    `Cannot use ${show(given)} for ${parent.name}.${path.join('.')}.\nGive an array, such as [{}, {}] for two rows, a count, or a factory.`,
  );
}

/** In memory, an instance or an object with a key on the inverse side only mirrors a row that holds the key itself. */
function isHeldInMemory(given: unknown, table: TableModel): boolean {
  if (!table.mapping.inMemory || !isObject(given) || Delegate.from(given)) return false;
  return !isPlainObject(given) || hasKey(table, given, table.key);
}
