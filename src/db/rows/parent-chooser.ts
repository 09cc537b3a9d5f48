import { EntityGeneratorError, UnsatisfiableError } from '../../core/errors/errors';
import { problemBehind } from '../../core/errors/generation-failure';
import { countOf, listOf } from '../../core/errors/show';
import type { Cursor } from '../../core/generate/context/used-values';
import type { Settings } from '../../core/generate/options/settings';
import { type ForeignKeyModel, overlap, type Row, type TableModel } from '../../core/model/table';
import type { Stream } from '../../core/random/stream';
import { asShortage } from './shortage';

export type Draws = Pick<Stream, 'below' | 'chance'>;

/** A unique constraint, and the values that are taken in it. */
export interface StoredUnique {
  readonly columns: readonly string[];
  has(values: Row): boolean;
  /** For a target that cannot see a row until its batch is written. */
  add?(values: Row): void;
  /** How many combinations of stored parents are taken, where that is known. */
  size?(): number;
}

/** The list may have holes, which `size` does not count. */
export interface ParentRows {
  readonly rows: readonly (Row | undefined)[];
  readonly size: number;
  holesAt?(index: number): number;
}

/** What is stored, as one table's rows must fit it. */
export interface StoredRows {
  readonly settings: Settings;
  readonly uniques: readonly StoredUnique[];
  parents(foreignKey: ForeignKeyModel): ParentRows;
  /** Where the walk through a foreign key's parents has got to, if that outlasts the call. */
  cursor?(foreignKey: ForeignKeyModel): Cursor;
  /** Whether the caller gives the foreign key its value. */
  isGiven?(foreignKey: ForeignKeyModel): boolean;
}

/** Where more parents come from, for a target that can add them at any time. */
export interface ParentSupply {
  canGrow(table: TableModel): boolean;
  /** A parent for `child`, which is not stored yet. Undefined if there can be none. */
  add(foreignKey: ForeignKeyModel, child: Row): Row | null | undefined;
}

/** Foreign keys that uniqueness ties together, so that they must be chosen together. */
export interface Tie {
  readonly foreignKeys: readonly ForeignKeyModel[];
  /** Those that are to be chosen. */
  readonly free: readonly ForeignKeyModel[];
  /** The unique constraints that hold nothing but its columns. */
  readonly own: readonly StoredUnique[];
  /** Some unique constraint holds one of them, so they are spread evenly rather than at random. */
  readonly isUnique: boolean;
  readonly cursor: Cursor;
  /** How many combinations there were when all turned out to be taken. */
  fullAt: number;
}

const RANDOM_DRAWS = 3;
const MAX_PARENTS_TRIED = 10_000;

/** Chooses the parents of one table's rows, so that no unique constraint over foreign keys is broken. */
export class ParentChooser {
  readonly ties: readonly Tie[];
  private needsNewParent: boolean = false;
  private failure: unknown;
  private made: number = 0;

  constructor(
    private readonly table: Pick<TableModel, 'name' | 'foreignKeys'>,
    private readonly stored: StoredRows,
    private readonly supply?: ParentSupply,
  ) {
    let ties = table.foreignKeys.filter(({ isList }) => !isList).map((foreignKey) => [foreignKey]);
    for (const unique of stored.uniques) {
      const joined = ties.filter((tie) => tie.some((each) => overlap(unique, each)));
      if (joined.length > 1) ties = [joined.flat(), ...ties.filter((tie) => !joined.includes(tie))];
    }
    this.ties = ties.map((foreignKeys) => {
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

  /** Where a parent and an ordinary column are unique together, that parent may have no value left: another is tried. */
  withEachParent(generate: () => Row): Row {
    const shared = this.ties.filter(({ isUnique, own, free }) => isUnique && own.length === 0 && free[0]);
    const choices = Math.max(0, ...shared.map(({ free }) => this.worthTrying(free)));
    this.failure = undefined;
    for (let tries = 0; ; tries++) {
      this.needsNewParent = tries > 0 && tries === choices;
      try {
        const row = generate();
        this.made++;
        return row;
      } catch (error) {
        // It may have come through a rule of the target's, and is no failure of a rule. Nor would another parent help.
        if (this.failure instanceof EntityGeneratorError) throw this.failure;
        if (!problemBehind(error)?.hasRunOut) throw error;
        if (tries + (this.supply ? 0 : 1) >= choices)
          throw asShortage(error as Error, { foreignKeys: shared.flatMap(({ free }) => free) });
      }
    }
  }

  /** The values of a tie's columns. `child` has those that the caller gave. */
  choose(tie: Tie, child: Row, random: () => Draws): Row {
    try {
      return this.valuesFor(tie, child, random);
    } catch (error) {
      throw (this.failure = error);
    }
  }

  /** Notes that a row has these values. */
  record(values: Row): void {
    for (const { own } of this.ties) for (const unique of own) unique.add?.(values);
  }

  private valuesFor(tie: Tie, child: Row, random: () => Draws): Row {
    const { supply, stored } = this;
    const { nullProbability } = stored.settings;
    const values: Row = {};
    for (const each of tie.foreignKeys)
      if (!tie.free.includes(each)) for (const name of each.columns) values[name] = child[name];
    const point = (foreignKey: ForeignKeyModel, parent: Row | null | undefined): false => {
      if (parent === undefined) throw this.shortage(tie, foreignKey);
      Object.assign(values, foreignKey.pointAt(parent));
      return false;
    };
    let free = tie.free.filter((each) => {
      if (!supply && stored.parents(each).size === 0) return point(each, each.nullable ? null : undefined);
      if (each.nullable && nullProbability > 0 && random().chance(nullProbability)) return point(each, null);
      return stored.parents(each).size > 0 || point(each, supply!.add(each, child));
    });
    if (supply) free = free.filter(({ name }) => !Object.hasOwn(values, name));

    for (let mayPick = !(this.needsNewParent && tie.isUnique); free.length > 0; mayPick = true) {
      if (mayPick && this.pick(tie, free, values, random)) break;
      const next = free.find((each) => (supply ? supply.canGrow(each.target) : each.nullable)) ?? free[0]!;
      point(next, supply ? supply.add(next, child) : next.nullable ? null : undefined);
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
  private pick(tie: Tie, free: readonly ForeignKeyModel[], values: Row, random: () => Draws): boolean {
    if (free.length === 1 && tie.own.length === 0 && this.pickAny(tie, free[0]!, values, random)) return true;
    const lists = free.map((each) => this.stored.parents(each));
    const sizes = lists.map(({ rows }) => rows.length);
    const product = sizes.reduce((all, size) => all * size);
    const total = Math.min(product, Number.MAX_SAFE_INTEGER);
    const isWhole = free.length === tie.foreignKeys.length;
    const isFull = (unique: StoredUnique): boolean =>
      (unique.size?.() ?? 0) >= this.combinations(free.filter((each) => overlap(unique, each)));
    if (isWhole && (total === tie.fullAt || tie.own.some(isFull))) return false;

    // A draw that fails is followed by a walk, which is sure to find what is left.
    const draws =
      this.stored.settings.values !== 'named' && (!tie.isUnique || tie.own.length > 0) ? RANDOM_DRAWS : 0;
    for (let tries = 0; tries < draws + total; tries++) {
      const index = (tries < draws ? random().below(total) : tie.cursor.next++) % total;
      const digits = combinationAt(index, sizes);
      const parents = digits.map((digit, position) => lists[position]!.rows[digit]);
      if (parents.includes(undefined)) {
        // Until the first digit wraps round, they all step together, so a run of holes can be passed in one go.
        const holes = Math.max(...digits.map((digit, position) => lists[position]!.holesAt!(digit)));
        const passed = tries < draws ? 0 : Math.min(holes, sizes[0]! - digits[0]!, draws + total - tries) - 1;
        tie.cursor.next += passed;
        tries += passed;
        continue;
      }
      free.forEach(({ pointAt }, position) => Object.assign(values, pointAt(parents[position]!)));
      if (!tie.own.some((unique) => unique.has(values))) return true;
    }
    if (isWhole) tie.fullAt = total;
    return false;
  }

  /** The same for the usual case, which is one key that any of a list with no holes will do for. */
  private pickAny(tie: Tie, foreignKey: ForeignKeyModel, values: Row, random: () => Draws): boolean {
    const { rows, size } = this.stored.parents(foreignKey);
    if (size === 0 || size !== rows.length) return false;
    const isDrawn = this.stored.settings.values !== 'named' && !tie.isUnique;
    Object.assign(
      values,
      foreignKey.pointAt(rows[(isDrawn ? random().below(size) : tie.cursor.next++) % size]!),
    );
    return true;
  }

  private combinations(foreignKeys: readonly ForeignKeyModel[]): number {
    return foreignKeys.reduce((total, each) => total * this.stored.parents(each).size, 1);
  }

  private worthTrying(foreignKeys: readonly ForeignKeyModel[]): number {
    const sizes = foreignKeys.map((each) => this.stored.parents(each).size);
    return Math.min(this.combinations(foreignKeys), Math.max(MAX_PARENTS_TRIED, ...sizes));
  }

  private shortage({ foreignKeys }: Tie, foreignKey: ForeignKeyModel): Error {
    const path = `${this.table.name}.${foreignKey.name}`;
    const parents = listOf([...new Set(foreignKeys.map(({ target }) => target.name))]);
    const names = listOf(foreignKeys.map(({ name }) => name));
    const text =
      this.stored.parents(foreignKey).size === 0
        ? `${foreignKey.target.name} has no rows.\nSeed some`
        : `${names} must be unique, and the parents have run out after ${countOf(this.made, 'row')}.\nSeed more ${parents}, or fewer ${this.table.name}`;
    const error = new UnsatisfiableError(`Cannot seed ${path}: ${text}. Nothing was written.`, { path });
    return asShortage(error, { foreignKeys });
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
