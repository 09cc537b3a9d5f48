import { invalidArgument, UnsatisfiableError } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import type { Caller } from '../../../core/generate/call/call-context';
import { partsOfFactory } from '../../../core/generate/call/factory-callers';
import type { Settings } from '../../../core/generate/options/settings';
import { GENERATED } from '../../../core/generate/overrides/apply-override';
import { Delegate } from '../../../core/generate/overrides/delegate';
import type { Row } from '../../../core/model/table';
import { cached } from '../../../core/support/cache';
import { isArray, isDate, isObject } from '../../../core/support/guards';
import type { RowDraft } from '../sql/row-maker';
import type { Session } from '../sql/session';
import type { SqlForeignKey, SqlTable } from '../sql/sql-table';
import { assignRow, type KnownRow } from './known-rows';
import { StoredParents } from './stored-parents';

export interface InsertRequest {
  readonly table: SqlTable;
  readonly overrides?: unknown;
  /** A factory's. */
  readonly caller?: Caller;
  /** Values that it must have, to agree with the row that it is made for. */
  readonly preset?: Row;
  /** The columns by which that row will refer to it. They get values even if they are nullable. */
  readonly referred?: readonly string[];
  /** The tables whose rows cannot be stored until this one is. */
  readonly chain?: readonly SqlTable[];
}

/** What an ORM adds to the storing of rows. */
export interface RowStorage {
  /** The table of a class, or of an instance. */
  tableOf(classOrInstance: object): SqlTable | undefined;
  /** Gives the row as it was stored, and gives the draft's entity its values. `write` stores the draft's row as it then is. */
  store(table: SqlTable, draft: RowDraft, write: () => Promise<Row>): Promise<Row>;
}

/** For rows that are plain objects. */
export const PLAIN_STORAGE: RowStorage = {
  tableOf: () => undefined,
  async store(table, { entity }, write) {
    const stored = await write();
    assignRow(table, entity, stored);
    return stored;
  },
};

/** Finds or makes the rows that others refer to, for one call. */
export class ParentFinder {
  readonly stored: StoredParents;
  private readonly reused: Set<KnownRow> = new Set<KnownRow>();
  private readonly underway: Set<unknown> = new Set<unknown>();
  /** For a foreign key that is unique, the parents that have a child. */
  private readonly taken: Map<SqlForeignKey, Set<KnownRow>> = new Map<SqlForeignKey, Set<KnownRow>>();

  constructor(
    session: Session,
    readonly settings: Settings,
    private readonly storage: RowStorage,
    private readonly insert: (request: InsertRequest) => Promise<KnownRow>,
  ) {
    this.stored = new StoredParents(session);
  }

  async reuse(objects: readonly object[]): Promise<void> {
    for (const object of objects) {
      const table = this.storage.tableOf(object) ?? this.stored.tableOf(object);
      const found = table && (await this.stored.find(table, object, table.key));
      if (!found)
        throw invalidArgument(
          `Cannot reuse ${show(object, 1)}: it is not a stored row.\nPass what an earlier insert gave, or an entity that you loaded.`,
        );
      this.reused.add(found);
    }
    for (const each of this.reused) this.stored.addAncestors(each);
  }

  /** Objects may refer back to one that is being stored. Such a reference is no new row. */
  isUnderway(given: unknown): boolean {
    return isObject(given) && this.underway.has(given);
  }

  async making<T>(given: unknown, work: () => Promise<T>): Promise<T> {
    this.underway.add(given);
    return work().finally(() => this.underway.delete(given));
  }

  /** The stored row that an override stands for, if it has that row's key or has had a row made from it. */
  async existing(
    { target, targetColumns }: SqlForeignKey,
    given: unknown,
    isOwn: boolean,
  ): Promise<KnownRow | undefined> {
    if (!isObject(given) || Delegate.from(given)) return undefined;
    const { stored } = this;
    const earlier = stored.byObject.get(given);
    if (earlier && (earlier.entity === given || !isOwn)) return earlier;
    const table = this.storage.tableOf(given) ?? target;
    const found =
      (await stored.find(table, given, targetColumns)) ?? (await stored.find(table, given, table.key));
    if (found) {
      stored.addAncestors(found);
      stored.byObject.set(given, found);
    }
    return found;
  }

  /** The row that an override stands for: an existing one, or else a new one. */
  async given(foreignKey: SqlForeignKey, given: unknown, child: Row, isOwn: boolean): Promise<KnownRow> {
    const found = await this.existing(foreignKey, given, isOwn);
    if (found) return found;
    const { target, targetColumns } = foreignKey;
    const known = await this.from(given, standIn(target), foreignKey.parentFor(child), targetColumns);
    if (isObject(given) && !Delegate.from(given)) this.stored.byObject.set(given, known);
    return known;
  }

  /** A new row from partial values, or from a factory. */
  from(given: unknown, table: SqlTable, preset: Row, referred?: readonly string[]): Promise<KnownRow> {
    const delegate = Delegate.from(given);
    if (given !== GENERATED && (!isObject(given) || isArray(given) || isDate(given)))
      throw invalidArgument(
        `Cannot use ${show(given)} for a row of ${table.name}.\nGive a stored row, some of its values, or a factory.`,
      );
    const parts = delegate && partsOfFactory(delegate.factory);
    const overrides = delegate ? delegate.overrides : given;
    const request = {
      table: this.storage.tableOf(parts?.subject ?? (isObject(given) ? given : {})) ?? table,
      caller: parts?.callerWithin(this.settings),
      overrides: overrides === GENERATED ? undefined : overrides,
      preset,
      referred,
    };
    return this.making(delegate ? undefined : given, () => this.insert(request));
  }

  /** A known row that agrees with the child. `others` are the parents that it has by other keys. */
  shared(
    foreignKey: SqlForeignKey,
    child: Row,
    others: ReadonlySet<KnownRow>,
    isOwn: boolean,
  ): KnownRow | undefined {
    const taken = cached(this.taken, foreignKey, () => new Set<KnownRow>());
    let again: KnownRow | undefined;
    for (const each of this.stored.known.agreeing(foreignKey, child)) {
      if (taken.has(each) || (again && !this.reused.has(each))) continue;
      if (!others.has(each)) return isOwn ? (taken.add(each), each) : each;
      if (this.reused.has(each)) again ??= each;
    }
    return again;
  }

  async make(
    foreignKey: SqlForeignKey,
    child: Row,
    chain: readonly SqlTable[],
    isOwn: boolean = false,
  ): Promise<KnownRow> {
    const known = await this.insert({
      table: standIn(foreignKey.target),
      preset: foreignKey.parentFor(child),
      referred: foreignKey.targetColumns,
      chain,
    });
    if (isOwn) cached(this.taken, foreignKey, () => new Set<KnownRow>()).add(known);
    return known;
  }

  /** A new parent, or a stored one where there can be no more, as in a table that lists every role. */
  async makeOrLookUp(foreignKey: SqlForeignKey, child: Row, chain: readonly SqlTable[]): Promise<KnownRow> {
    try {
      return await this.make(foreignKey, child, chain);
    } catch (error) {
      const stored =
        error instanceof UnsatisfiableError &&
        (await this.stored.lookUp(foreignKey.target, foreignKey.parentFor(child)));
      if (stored) return stored;
      throw error;
    }
  }
}

/** The class at the top of a shared table is often abstract, and any class beneath it will do. */
function standIn(table: SqlTable): SqlTable {
  return table.mapping.discriminator?.isSubtable
    ? table
    : (table.subtables.find(({ subtables }) => subtables.length === 0) ?? table);
}
