import type { RuleContext } from '../../decorators/rule';
import { cached } from '../../model/once';
import type { Engine } from '../engine';
import type { ForeignKey, Row } from '../schema/table-schema';
import type { UniqueIndex } from '../storage/indexes';
import type { Store } from '../storage/store';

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
    const { foreignKeys } = store.schema;
    const holds = (index: UniqueIndex, { column }: ForeignKey): boolean =>
      index.group.properties.includes(column);
    let groups = foreignKeys.map((foreignKey) => [foreignKey]);
    for (const index of store.uniques) {
      const joined = groups.filter((group) => group.some((each) => holds(index, each)));
      if (joined.length > 1) groups = [joined.flat(), ...groups.filter((group) => !joined.includes(group))];
    }
    return groups.map((group) => ({
      foreignKeys: group,
      indexes: store.uniques.filter(({ group: { properties } }) =>
        properties.every((name) => group.some(({ column }) => column === name)),
      ),
      isUnique: store.uniques.some((index) => group.some((each) => holds(index, each))),
    }));
  });
}

export function keyIn(parent: Row, { targetGroup }: ForeignKey): unknown {
  return parent[targetGroup.properties[0]!];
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
        free.filter(({ column }) => group.properties.includes(column)),
      );
  if (combinations(engine, free) === 0 || tie.indexes.some(isFull)) return undefined;

  const draw = (): number => Math.floor(random!.double(0, Math.min(total, Number.MAX_SAFE_INTEGER)));
  // A draw that fails is followed by a walk, which is sure to find what is left.
  const drawn = random && (!tie.isUnique || tie.indexes.length > 0) ? 3 : 0;
  for (let tries = 0; tries < drawn + total; tries++) {
    let rest = (tries < drawn ? draw() : cursor.next++) % total;
    const first = rest % parents[0]!.length;
    // Each later parent is shifted by the first, so that the early combinations spread over all of them.
    const rows = parents.map((list, position) => {
      const digit = (rest + (position === 0 ? 0 : first)) % list.length;
      rest = Math.floor(rest / list.length);
      return list[digit];
    });
    if (rows.includes(undefined)) continue;
    const values: Row = { ...fixed };
    free.forEach((foreignKey, position) => (values[foreignKey.column] = keyIn(rows[position]!, foreignKey)));
    if (tie.indexes.every((index) => !index.slots.has(index.entry(values)))) return values;
  }
  return undefined;
}
