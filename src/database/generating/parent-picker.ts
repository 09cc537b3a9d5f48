import type { RuleContext } from '../../model/rule';
import { cached } from '../../support/cache';
import type { Engine } from '../engine';
import type { ForeignKey, Row } from '../schema/table-schema';
import type { UniqueIndex } from '../storage/indexes';
import type { Store } from '../storage/store';
import { combinationAt, tiedTogether } from '../../seeding/combinations';

/** Foreign keys that uniqueness ties together, so that they must be chosen together. */
export interface Tie {
  readonly foreignKeys: readonly ForeignKey[];
  /** The unique indexes that hold foreign keys only. */
  readonly indexes: readonly UniqueIndex[];
  /** Some unique index holds one of them, so they are spread evenly rather than at random. */
  readonly isUnique: boolean;
}

const ties = new WeakMap<Store, Tie[]>();

export function tiesOf(store: Store): readonly Tie[] {
  return cached(ties, store, () => {
    const holds = ({ group }: UniqueIndex, { properties }: ForeignKey): boolean =>
      properties.some((name) => group.properties.includes(name));
    const single = store.schema.foreignKeys.filter(({ isList }) => !isList);
    return tiedTogether(single, store.uniques, holds).map((foreignKeys) => ({
      foreignKeys,
      indexes: store.uniques.filter(({ group }) =>
        group.properties.every((name) => foreignKeys.some(({ properties }) => properties.includes(name))),
      ),
      isUnique: store.uniques.some((index) => foreignKeys.some((each) => holds(index, each))),
    }));
  });
}

export interface PickRequest {
  readonly engine: Engine;
  readonly tie: Tie;
  /** The foreign keys to choose. The others have their values in `fixed`. */
  readonly free: readonly ForeignKey[];
  readonly fixed: Row;
  /** Where the walk through the combinations has got to. */
  readonly cursor: { next: number };
  readonly random: RuleContext['random'] | undefined;
}

/** How many different ways there are to choose stored parents. */
export function combinations(engine: Engine, free: readonly ForeignKey[]): number {
  return free.reduce((total, { target }) => total * engine.storeOf(target).size, 1);
}

/** Keys of stored parents that break no unique constraint, or undefined if there are none. */
export function pickParents({ engine, tie, free, fixed, cursor, random }: PickRequest): Row | undefined {
  const parents = free.map(({ target }) => engine.storeOf(target).rows);
  const total = parents.reduce((product, { length }) => product * length, 1);
  const isFull = ({ slots, group }: UniqueIndex): boolean =>
    free.length === tie.foreignKeys.length &&
    slots.size >=
      combinations(
        engine,
        free.filter(({ properties }) => properties.some((name) => group.properties.includes(name))),
      );
  if (combinations(engine, free) === 0 || tie.indexes.some(isFull)) return undefined;

  const draw = (): number => Math.floor(random!.double(0, Math.min(total, Number.MAX_SAFE_INTEGER)));
  // A draw that fails is followed by a walk, which is sure to find what is left.
  const drawn = random && (!tie.isUnique || tie.indexes.length > 0) ? 3 : 0;
  for (let tries = 0; tries < drawn + total; tries++) {
    const digits = combinationAt(
      (tries < drawn ? draw() : cursor.next++) % total,
      parents.map(({ length }) => length),
    );
    const rows = parents.map((list, position) => list[digits[position]!]);
    if (rows.includes(undefined)) continue;
    const values = free.reduce<Row>(
      (all, { pointAt }, position) => Object.assign(all, pointAt(rows[position]!)),
      { ...fixed },
    );
    if (tie.indexes.every((index) => !index.slots.has(index.entry(values)))) return values;
  }
  return undefined;
}
