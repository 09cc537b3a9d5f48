import type { Row } from '../../../core/model/row';
import type { RowState } from '../../../core/model/sql/evaluate-expression';
import { isKnown } from '../../../core/model/sql/sql-values';
import type { Stream } from '../../../core/random/stream';
import { cached } from '../../../core/support/cache';
import { groupBy } from '../../../core/support/group-by';
import type { RowChoice, RowCondition, RowVariable } from '../../../core/values/rows/solve-row';
import type { ForeignKey } from '../../schema/table';
import { pickColumns } from '../../schema/table-mapping';
import type { ParentPool } from '../parent-pool';

/** How many parents a narrow search tries, before other columns get their turn to change. */
const FEW_PARENTS = 50;

/** Other parents for a row. A column that several foreign keys share is decided by itself, and they all follow it. */
export class ParentVariables {
  private readonly cursors: WeakMap<object, { next: number }> = new WeakMap<object, { next: number }>();

  /** `random` is absent where parents are taken in turn. */
  constructor(
    private readonly foreignKeys: readonly ForeignKey[],
    private readonly poolOf: (foreignKey: ForeignKey) => ParentPool,
    private readonly random: (() => Stream) | undefined,
  ) {}

  /** The variables for the columns that are not fixed. Those that most keys share come first, and so change last. */
  except(fixed: ReadonlySet<string>): RowVariable<RowChoice>[] {
    const ownersOf = (name: string): ForeignKey[] =>
      this.foreignKeys.filter(({ columns }) => columns.includes(name));
    const free = new Set(
      this.foreignKeys.flatMap(({ columns }) => columns).filter((name) => !fixed.has(name)),
    );
    const keyOf = (name: string): string =>
      ownersOf(name)
        .map((each) => `${this.foreignKeys.indexOf(each)} ${each.nulled.includes(name)}`)
        .join();
    return [...groupBy(free, keyOf).values()]
      .map((columns) => ({ columns, owners: ownersOf(columns[0]!) }))
      .sort((a, b) => b.owners.length - a.owners.length)
      .map(({ columns, owners }) => ({
        columns,
        choices: (_, isWide, others) => this.choices(columns, owners, isWide, others),
      }));
  }

  /** The condition that a key's columns refer to a row, unless one of them is null. */
  refers(foreignKey: ForeignKey): RowCondition {
    const { columns, nulled, parentFor } = foreignKey;
    const isBroken = (state: RowState): boolean => {
      const known = knownIn(state, columns);
      if (Object.values(known).includes(null) || nulled.some((name) => !Object.hasOwn(known, name)))
        return false;
      return this.poolOf(foreignKey).matching(parentFor(known)).length === 0;
    };
    return { columns, isBroken };
  }

  /** The condition that two keys of one row refer to different rows. */
  differ(one: ForeignKey, other: ForeignKey): RowCondition {
    const isBroken = (state: RowState): boolean =>
      this.poolOf(one).size > 1 &&
      one.columns.every((name, index) => {
        const value = state.read(name);
        return value !== null && isKnown(value) && value === state.read(other.columns[index]!);
      });
    return { columns: [...new Set([...one.columns, ...other.columns])], isBroken };
  }

  private *choices(
    columns: string[],
    owners: ForeignKey[],
    isWide: boolean,
    state: RowState,
  ): Generator<RowChoice, void> {
    const required = owners.filter(({ nullable }) => !nullable);
    const seen = new Set<string>();
    for (const owner of required.length > 0 ? required.slice(0, 1) : owners) {
      const others = knownIn(
        state,
        owner.columns.filter((name) => !columns.includes(name)),
      );
      const agreeing = Object.entries(others).filter(([, value]) => value !== null);
      const parents = this.poolOf(owner).matching(owner.parentFor(Object.fromEntries(agreeing)));
      const cursor = cached(this.cursors, parents, () => ({ next: 0 }));
      const first = this.random && parents.length > 0 ? this.random().below(parents.length) : cursor.next;
      for (let step = 0; step < parents.length && (isWide || seen.size < FEW_PARENTS); step++) {
        const values = pickColumns(owner.pointAt(parents[(first + step) % parents.length]!), columns);
        if (seen.size === seen.add(JSON.stringify(Object.values(values).map(String))).size) continue;
        cursor.next = first + step + 1;
        yield { values };
      }
    }
    if (owners.some(({ nulled }) => nulled.includes(columns[0]!)))
      yield { values: Object.fromEntries(columns.map((name) => [name, null])) };
  }
}

function knownIn(state: RowState, columns: readonly string[]): Row {
  const known: Row = {};
  for (const name of columns) if (isKnown(state.read(name))) known[name] = state.read(name);
  return known;
}
