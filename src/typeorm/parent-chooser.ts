import type { EntityMetadata } from 'typeorm';
import { UnsatisfiableError } from '../errors/errors';
import { listOf } from '../errors/show';
import { combinationAt, tiedTogether } from '../seeding/combinations';
import type { Stream } from '../random/stream';
import type { Column, Connection, Tuple } from './connection';
import type { Link } from './seed-plan';

/** A unique constraint, and the values that are taken in it. */
export interface Taken {
  readonly columns: readonly Column[];
  readonly entries: Set<unknown>;
}

export interface Choosing {
  readonly connection: Connection;
  /** The keys of the rows that each link may point at. */
  readonly pools: ReadonlyMap<Link, readonly Tuple[]>;
  readonly uniques: readonly Taken[];
  /** For the chance of null, and for the choice too if `isRandom`. */
  readonly stream: () => Stream;
  readonly isRandom: boolean;
  readonly nullProbability: number;
}

interface Tie {
  readonly links: readonly Link[];
  /** The unique constraints that hold nothing but its columns. */
  readonly own: readonly Taken[];
  readonly isUnique: boolean;
  cursor: number;
  /** How many combinations there were when all turned out to be taken. */
  fullAt: number;
}

/** Chooses the parents of one table's rows, so that no unique constraint over foreign keys is broken. */
export class ParentChooser {
  private readonly ties: readonly Tie[];

  constructor(
    private readonly metadata: EntityMetadata,
    private readonly choosing: Choosing,
  ) {
    const holds = ({ columns }: Taken, link: Link): boolean =>
      link.columns.some((column) => columns.includes(column));
    this.ties = tiedTogether([...choosing.pools.keys()], choosing.uniques, holds).map((links) => ({
      links,
      own: choosing.uniques.filter(({ columns }) =>
        columns.every((column) => links.some((link) => link.columns.includes(column))),
      ),
      isUnique: choosing.uniques.some((unique) => links.some((link) => holds(unique, link))),
      cursor: 0,
      fullAt: 0,
    }));
  }

  /** How many different choices there are where a parent and an ordinary column are unique together. */
  get alternatives(): number {
    const shared = this.ties.filter(({ isUnique, own }) => isUnique && own.length === 0);
    return Math.max(
      1,
      ...shared.map(({ links }) => links.reduce((total, link) => total * this.pool(link).length, 1)),
    );
  }

  /** A value for each column of each link. */
  choose(): Map<Column, unknown> {
    const values = new Map<Column, unknown>();
    for (const tie of this.ties) this.chooseTie(tie, values);
    return values;
  }

  /** Notes a choice that was used. */
  record(values: ReadonlyMap<Column, unknown>): void {
    for (const { own } of this.ties) for (const taken of own) taken.entries.add(this.entry(taken, values));
  }

  private chooseTie(tie: Tie, values: Map<Column, unknown>): void {
    const { stream, isRandom, nullProbability } = this.choosing;
    const point = (link: Link, key: Tuple | undefined): void =>
      link.columns.forEach((column, index) => values.set(column, key ? key[index] : null));
    const links = tie.links.filter((link) => {
      const isEmpty = this.pool(link).length === 0;
      const isNull = link.nullable && (isEmpty || (nullProbability > 0 && stream().chance(nullProbability)));
      if (isNull) point(link, undefined);
      else if (isEmpty) throw this.refusal(tie, `${link.target.name} has no rows`, 'Seed some');
      return !isNull;
    });
    if (links.length === 0) return;

    const sizes = links.map((link) => this.pool(link).length);
    const total = Math.min(
      sizes.reduce((product, size) => product * size, 1),
      Number.MAX_SAFE_INTEGER,
    );
    const draws = isRandom && (!tie.isUnique || tie.own.length > 0) ? 3 : 0;
    const isWhole = links.length === tie.links.length;
    for (let tries = 0; tries < draws + total && !(isWhole && total === tie.fullAt); tries++) {
      const digits = combinationAt((tries < draws ? stream().below(total) : tie.cursor++) % total, sizes);
      links.forEach((link, position) => point(link, this.pool(link)[digits[position]!]));
      if (
        tie.own.every((taken) =>
          [this.entry(taken, values)].every((entry) => entry === undefined || !taken.entries.has(entry)),
        )
      )
        return;
    }
    if (isWhole) tie.fullAt = total;
    const optional = links.find(({ nullable }) => nullable);
    if (optional) return point(optional, undefined);
    const parents = listOf([...new Set(links.map(({ target }) => target.name))]);
    throw this.refusal(
      tie,
      `it must be unique, and the rows of ${parents} have run out`,
      `Seed more of ${parents}, or fewer of ${this.metadata.name}`,
    );
  }

  private pool(link: Link): readonly Tuple[] {
    return this.choosing.pools.get(link)!;
  }

  private entry({ columns }: Taken, values: ReadonlyMap<Column, unknown>): unknown {
    return this.choosing.connection.entry(
      columns.map((column) => values.get(column)),
      columns,
    );
  }

  private refusal({ links }: Tie, reason: string, fix: string): UnsatisfiableError {
    const path = `${this.metadata.name}.${links[0]!.columns[0]!.propertyName}`;
    return new UnsatisfiableError(`Cannot seed ${path}: ${reason}. Nothing was written.\n${fix}.`, { path });
  }
}
