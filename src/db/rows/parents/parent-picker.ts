import { UnsatisfiableError } from '../../../core/errors/errors';
import { problemBehind } from '../../../core/errors/generation-failure';
import { countOf, listOf } from '../../../core/errors/show';
import type { Cursor } from '../../../core/generate/context/used-values';
import type { Settings } from '../../../core/generate/options/settings';
import { assignDefined, overlap, type Row } from '../../../core/model/row';
import type { Stream } from '../../../core/random/stream';
import type { ForeignKey, TableModel } from '../../schema/table';
import type { TakenValues } from '../fit/taken-values';
import type { ParentPool } from '../parent-pool';
import { blamed } from '../row-errors';
import type { RowDraft } from '../row-request';
import { asShortage } from '../shortage';

export type Draws = Pick<Stream, 'below' | 'chance'>;

/** What is stored, as one table's keys must fit it. */
export interface Picking {
  readonly settings: Settings;
  /** The unique constraints that parents are picked to meet. */
  readonly uniques: readonly TakenValues[];
  parents(foreignKey: ForeignKey): ParentPool;
  /** Where the walk through a foreign key's parents has got to, if that outlasts the picker. */
  cursor?(foreignKey: ForeignKey): Cursor;
  /** Whether a foreign key gets its value in another way. */
  isGiven?(foreignKey: ForeignKey): boolean;
}

/** Where more parents come from, for a store that can add them at any time. */
export interface ParentSupply {
  canGrow(table: TableModel): boolean;
  /** A parent for `child`, which is not stored yet. Undefined if there can be none. */
  add(foreignKey: ForeignKey, child: Row): Row | null | undefined;
}

/** Foreign keys that are in a unique constraint together, so that they must be picked together. */
export interface KeyGroup {
  readonly foreignKeys: readonly ForeignKey[];
  /** The keys that are to be picked. */
  readonly free: readonly ForeignKey[];
  /** The unique constraints that hold nothing but the group's columns. */
  readonly own: readonly TakenValues[];
  /** Some unique constraint holds one of the keys, so parents are spread evenly rather than at random. */
  readonly isUnique: boolean;
  readonly cursor: Cursor;
  /** How many combinations there were when all turned out to be taken. */
  fullAt: number;
}

const RANDOM_DRAWS = 3;
const GUESSES = 20;
const MAX_PARENTS_TRIED = 10_000;

/** Picks stored parents for one table's rows, in turn or at random, so that no unique constraint over foreign keys is broken. */
export class ParentPicker {
  readonly groups: readonly KeyGroup[];
  private needsNewParent: boolean = false;
  private made: number = 0;

  constructor(
    private readonly table: TableModel,
    keys: readonly ForeignKey[],
    private readonly stored: Picking,
    private readonly supply?: ParentSupply,
  ) {
    let groups = keys.map((foreignKey) => [foreignKey]);
    for (const unique of stored.uniques) {
      const joined = groups.filter((group) => group.some((each) => overlap(unique, each)));
      if (joined.length > 1) groups = [joined.flat(), ...groups.filter((group) => !joined.includes(group))];
    }
    this.groups = groups.map((foreignKeys) => {
      const columns = foreignKeys.flatMap((each) => each.columns);
      return {
        foreignKeys,
        free: foreignKeys.filter((each) => !stored.isGiven?.(each)),
        own: stored.uniques.filter((unique) => unique.columns.every((name) => columns.includes(name))),
        isUnique: stored.uniques.some((unique) => overlap(unique, { columns })),
        cursor: stored.cursor?.(foreignKeys[0]!) ?? { next: 0 },
        fullAt: 0,
      };
    });
  }

  /**
   * Where a parent and an ordinary column are unique together, that parent may have no value left: another is tried.
   * If `guesses`, inferred parents come first. Taking them in turn is sure to find any that will do.
   */
  withEachParent(generate: (mayGuess: boolean) => RowDraft, guesses: boolean): RowDraft {
    const shared = this.groups.filter(({ isUnique, own, free }) => isUnique && own.length === 0 && free[0]);
    const choices = Math.max(0, ...shared.map(({ free }) => this.worthTrying(free)));
    for (let tries = guesses && choices > 0 ? -GUESSES : 0; ; tries++) {
      this.needsNewParent = tries > 0 && tries === choices;
      try {
        const row = generate(tries < 0 || choices === 0);
        this.made++;
        return row;
      } catch (error) {
        if (!problemBehind(error)?.hasRunOut) throw error;
        if (tries >= 0 && tries + (this.supply ? 0 : 1) >= choices)
          throw asShortage(error as Error, { foreignKeys: shared.flatMap(({ free }) => free) });
      }
    }
  }

  /** The values of a group's columns. `child` has those that the caller gave. */
  choose(group: KeyGroup, child: Row, random: () => Draws): Row {
    const { supply, stored } = this;
    const { nullProbability } = stored.settings;
    // `values` also holds parents that were only tried.
    const [values, decided] = [this.table.newRow(), this.table.newRow()];
    for (const each of group.foreignKeys)
      if (!group.free.includes(each)) for (const name of each.columns) values[name] = child[name];
    const point = (foreignKey: ForeignKey, parent: Row | null | undefined): false => {
      if (parent === undefined) throw this.shortage(group, foreignKey);
      const pointed = foreignKey.pointAt(parent);
      Object.assign(values, pointed);
      Object.assign(decided, pointed);
      return false;
    };
    let free = group.free.filter((each) => {
      if (!supply && stored.parents(each).size === 0) return point(each, each.nullable ? null : undefined);
      if (each.nullable && nullProbability > 0 && random().chance(nullProbability)) return point(each, null);
      return (
        stored.parents(each).size > 0 || point(each, supply!.add(each, assignDefined({ ...child }, decided)))
      );
    });
    if (supply) free = free.filter(({ columns }) => columns.some((name) => values[name] === undefined));

    for (let mayPick = !(this.needsNewParent && group.isUnique); free.length > 0; mayPick = true) {
      if (mayPick && this.pick(group, free, values, random)) break;
      const next = free.find((each) => (supply ? supply.canGrow(each.target) : each.nullable)) ?? free[0]!;
      point(
        next,
        supply ? supply.add(next, assignDefined({ ...child }, decided)) : next.nullable ? null : undefined,
      );
      free = free.filter((each) => each !== next);
      if (supply) continue;
      // The null keeps the row apart, so the others may stay as they were last tried.
      free = free.filter(
        (each) =>
          each.columns.some((name) => values[name] === undefined) && (!each.nullable || point(each, null)),
      );
    }
    return values;
  }

  /** Points `values` at stored parents that break no unique constraint, if there are any. */
  private pick(group: KeyGroup, free: readonly ForeignKey[], values: Row, random: () => Draws): boolean {
    if (free.length === 1 && group.own.length === 0 && this.pickAny(group, free[0]!, values, random))
      return true;
    const lists = free.map((each) => this.stored.parents(each));
    const sizes = lists.map(({ length }) => length);
    const product = sizes.reduce((all, size) => all * size);
    const total = Math.min(product, Number.MAX_SAFE_INTEGER);
    const isWhole = free.length === group.foreignKeys.length;
    const isFull = (unique: TakenValues): boolean =>
      unique.isExact === true &&
      unique.size >= this.combinations(free.filter((each) => overlap(unique, each)));
    if (isWhole && (total === group.fullAt || group.own.some(isFull))) return false;

    // A draw that fails is followed by a walk, which is sure to find what is left.
    const draws =
      this.stored.settings.values !== 'named' && (!group.isUnique || group.own.length > 0) ? RANDOM_DRAWS : 0;
    for (let tries = 0; tries < draws + total; tries++) {
      const index = (tries < draws ? random().below(total) : group.cursor.next++) % total;
      const digits = combinationAt(index, sizes);
      const parents = digits.map((digit, position) => lists[position]!.at(digit));
      if (parents.includes(undefined)) {
        // Until the first digit wraps round, they all step together, so a run of holes can be passed in one go.
        const holes = Math.max(...digits.map((digit, position) => lists[position]!.holesAt(digit)));
        const passed = tries < draws ? 0 : Math.min(holes, sizes[0]! - digits[0]!, draws + total - tries) - 1;
        group.cursor.next += passed;
        tries += passed;
        continue;
      }
      free.forEach(({ pointAt }, position) => Object.assign(values, pointAt(parents[position]!)));
      if (!group.own.some((unique) => unique.has(values))) return true;
    }
    if (isWhole) group.fullAt = total;
    return false;
  }

  /** The same for the usual case, which is one key that any of a list with no holes will do for. */
  private pickAny(group: KeyGroup, foreignKey: ForeignKey, values: Row, random: () => Draws): boolean {
    const pool = this.stored.parents(foreignKey);
    const { size } = pool;
    if (size === 0 || size !== pool.length) return false;
    const isDrawn = this.stored.settings.values !== 'named' && !group.isUnique;
    Object.assign(
      values,
      foreignKey.pointAt(pool.at((isDrawn ? random().below(size) : group.cursor.next++) % size)!),
    );
    return true;
  }

  private combinations(foreignKeys: readonly ForeignKey[]): number {
    return foreignKeys.reduce((total, each) => total * this.stored.parents(each).size, 1);
  }

  private worthTrying(foreignKeys: readonly ForeignKey[]): number {
    const sizes = foreignKeys.map((each) => this.stored.parents(each).size);
    return Math.min(this.combinations(foreignKeys), Math.max(MAX_PARENTS_TRIED, ...sizes));
  }

  private shortage({ foreignKeys }: KeyGroup, foreignKey: ForeignKey): Error {
    const path = `${this.table.name}.${foreignKey.name}`;
    const parents = listOf([...new Set(foreignKeys.map(({ target }) => target.name))]);
    const names = listOf(foreignKeys.map(({ name }) => name));
    const text =
      this.stored.parents(foreignKey).size === 0
        ? `${foreignKey.target.name} has no rows.\nSeed some`
        : `${names} must be unique, and the parents have run out after ${countOf(this.made, 'row')}.\nSeed more ${parents}, or fewer ${this.table.name}`;
    const error = new UnsatisfiableError(`Cannot seed ${path}: ${text}. Nothing was written.`, { path });
    return asShortage(blamed(error, this.table), { foreignKeys });
  }
}

/**
 * The nth way to choose one of each of several lists of these sizes. Each later choice is shifted by the first, so
 * that the early combinations spread over all the lists rather than using up the first.
 */
function combinationAt(index: number, sizes: readonly number[]): number[] {
  const first = index % sizes[0]!;
  let rest = index;
  return sizes.map((size, position) => {
    const digit = (rest + (position === 0 ? 0 : first)) % size;
    rest = Math.floor(rest / size);
    return digit;
  });
}
