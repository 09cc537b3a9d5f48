import { UnsatisfiableError } from '../../../core/errors/errors';
import type { Row } from '../../../core/model/row';
import { cached } from '../../../core/support/cache';
import type { ForeignKey, TableModel } from '../../schema/table';
import { standIn } from '../given/related-rows';
import type { RowCall } from '../parent-strategy';
import type { KnownRow } from '../row-request';
import type { Steps } from '../steps';

/** Finds a parent among the rows that a call knows, or makes one. */
export class SharedRows {
  /** For a foreign key that is unique, the parents that have a child. */
  private readonly taken: Map<ForeignKey, Set<KnownRow>> = new Map<ForeignKey, Set<KnownRow>>();

  constructor(private readonly call: RowCall) {}

  /** A known row that agrees with the child. `others` are the child's parents by other keys. */
  find(
    foreignKey: ForeignKey,
    child: Row,
    others: readonly KnownRow[],
    isOwn: boolean,
  ): KnownRow | undefined {
    const { stored, reused } = this.call.related;
    const taken = this.takenBy(foreignKey);
    let again: KnownRow | undefined;
    for (const each of stored.known.agreeing(foreignKey, child)) {
      if (taken.has(each) || (again && !reused.has(each))) continue;
      if (!others.includes(each)) return isOwn ? (taken.add(each), each) : each;
      if (reused.has(each)) again ??= each;
    }
    return again;
  }

  /** Stores a new parent that agrees with the child. `isOwn` keeps it from other children by the same key. */
  *make(
    foreignKey: ForeignKey,
    child: Row,
    chain: readonly TableModel[],
    isOwn: boolean = false,
  ): Steps<KnownRow> {
    const { rows } = yield* this.call.fill({
      table: standIn(foreignKey.target),
      count: 1,
      reason: 'related',
      presets: [foreignKey.parentFor(child)],
      referred: foreignKey.targetColumns,
      chain,
      isReturned: true,
    });
    if (isOwn) this.takenBy(foreignKey).add(rows[0]!);
    return rows[0]!;
  }

  /** A new parent, or a stored one where there can be no more, as in a table that lists every role. */
  *makeOrLookUp(foreignKey: ForeignKey, child: Row, chain: readonly TableModel[]): Steps<KnownRow> {
    try {
      return yield* this.make(foreignKey, child, chain);
    } catch (error) {
      const stored =
        error instanceof UnsatisfiableError &&
        (yield* this.call.related.stored.lookUp(foreignKey.target, foreignKey.parentFor(child)));
      if (stored) return stored;
      throw error;
    }
  }

  private takenBy(foreignKey: ForeignKey): Set<KnownRow> {
    return cached(this.taken, foreignKey, () => new Set<KnownRow>());
  }
}
