import { invalidArgument, UnsatisfiableError } from '../../errors/errors';
import { listOf, show } from '../../errors/show';
import type { Caller } from '../../generate/call/call-context';
import { partsOfFactory } from '../../generate/call/factory-callers';
import type { Settings } from '../../generate/options/settings';
import { GENERATED } from '../../generate/overrides/apply-override';
import { Delegate } from '../../generate/overrides/delegate';
import type { Row } from '../../model/table';
import { cached } from '../../support/cache';
import { isAbsent, isArray, isDate, isObject, isPlainObject } from '../../support/guards';
import { valueAt } from '../../support/properties';
import { type RowDraft, rowOf } from '../sql/row-maker';
import type { Session } from '../sql/session';
import type { SqlForeignKey, SqlTable } from '../sql/sql-table';
import { TableStatements } from '../sql/table-statements';
import { withExactKeys } from '../sql/whole-rows';
import { assignRow, type KnownRow, KnownRows } from './known-rows';
import { tablesLike } from './tables-like';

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

/** The objects that earlier calls gave, whose rows need not be looked up. */
const origins = new WeakMap<object, KnownRow>();

/** Finds or makes the rows that others refer to, for one call. */
export class ParentFinder {
  readonly known: KnownRows = new KnownRows();
  private readonly reused: Set<KnownRow> = new Set<KnownRow>();
  private readonly byObject: Map<object, KnownRow> = new Map<object, KnownRow>();
  private readonly underway: Set<unknown> = new Set<unknown>();
  /** For a foreign key that is unique, the parents that have a child. */
  private readonly taken: Map<SqlForeignKey, Set<KnownRow>> = new Map<SqlForeignKey, Set<KnownRow>>();

  constructor(
    private readonly session: Session,
    readonly settings: Settings,
    private readonly storage: RowStorage,
    private readonly insert: (request: InsertRequest) => Promise<KnownRow>,
  ) {}

  add(known: KnownRow): KnownRow {
    if (known.entity) this.byObject.set(known.entity, known);
    if (known.entity && known.isNew) origins.set(known.entity, known);
    return this.known.add(known);
  }

  async reuse(objects: readonly object[]): Promise<void> {
    for (const object of objects) {
      const table = this.storage.tableOf(object) ?? this.tableWithoutClass(object);
      const found = table && (await this.stored(table, object, table.key));
      if (!found)
        throw invalidArgument(
          `Cannot reuse ${show(object, 1)}: it is not a stored row.\nPass what an earlier insert gave, or an entity that you loaded.`,
        );
      this.reused.add(found);
    }
    for (const each of this.reused) this.addAncestors(each);
  }

  /** Objects may refer back to one that is being stored. Such a reference is no new row. */
  isUnderway(given: unknown): boolean {
    return isObject(given) && this.underway.has(given);
  }

  async making<T>(given: unknown, work: () => Promise<T>): Promise<T> {
    this.underway.add(given);
    return work().finally(() => this.underway.delete(given));
  }

  /** The row that an override stands for: a stored one if it has that row's key, or else a new one. */
  async given(foreignKey: SqlForeignKey, given: unknown, child: Row, isOwn: boolean): Promise<KnownRow> {
    const { target, targetColumns } = foreignKey;
    const object = isObject(given) && !Delegate.from(given) ? given : undefined;
    const table = (object && this.storage.tableOf(object)) ?? target;
    const earlier = object && this.byObject.get(object);
    if (earlier && (earlier.entity === object || !isOwn)) return earlier;
    const found =
      object &&
      ((await this.stored(table, object, targetColumns)) ?? (await this.stored(table, object, table.key)));
    if (found) this.addAncestors(found);
    const known =
      found ??
      (await this.from(
        given,
        table === target ? standIn(target) : table,
        foreignKey.parentFor(child),
        targetColumns,
      ));
    if (object) this.byObject.set(object, known);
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
    for (const each of this.known.agreeing(foreignKey, child)) {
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
        (await this.lookUp(foreignKey.target, foreignKey.parentFor(child)));
      if (stored) return stored;
      throw error;
    }
  }

  /** Any stored row that has these values. */
  async lookUp(table: SqlTable, values: Row, entity?: object): Promise<KnownRow | undefined> {
    const [row] = await new TableStatements(table, this.session).find(values);
    return (
      row &&
      this.add({
        table,
        row: withExactKeys(table, row),
        entity: entity ?? assignRow(table, table.mapping.instance(), row),
      })
    );
  }

  async entityOf(known: KnownRow): Promise<object | undefined> {
    return (known.entity ??= (await this.lookUp(known.table, known.row))?.entity);
  }

  private tableWithoutClass(object: object): SqlTable | undefined {
    const { catalogue } = this.session;
    const origin = origins.get(object)?.table.mapping.declared;
    if (origin) return catalogue.tableOf(catalogue.mappingOf(origin));
    const tables = isPlainObject(object) ? tablesLike(object, catalogue) : [];
    if (tables.length <= 1) return tables[0];
    throw invalidArgument(
      `Cannot reuse ${show(object, 1)}: ${listOf(tables.slice(0, 2).map(({ name }) => name))} both have rows of that shape.\nGive it in the overrides instead, or pass what an earlier insert gave.`,
    );
  }

  private async stored(
    table: SqlTable,
    object: object,
    columns: readonly string[],
  ): Promise<KnownRow | undefined> {
    const origin = origins.get(object);
    if (origin?.table.definition.name === table.definition.name)
      return this.add({ table, row: { ...origin.row }, entity: object });
    const key = rowOf(table, object, columns);
    const isWhole =
      columns.length > 0 && Object.values(key).every((each) => !isAbsent(each) && typeof each !== 'function');
    return isWhole ? this.lookUp(table, key, isPlainObject(object) ? undefined : object) : undefined;
  }

  /** The required parents of a given row are shared too, so that a task is of its project's tenant. */
  private addAncestors({ table, row, entity }: KnownRow): void {
    for (const each of table.references) {
      if (each.nullable || each.columns.some((name) => isAbsent(row[name])) || this.known.parentOf(each, row))
        continue;
      const parent =
        entity && each.path && !table.mapping.isLazy?.(each.path) ? valueAt(entity, each.path) : undefined;
      const origin = isObject(parent) ? origins.get(parent) : undefined;
      const isSame =
        origin &&
        each.targetColumns.every(
          (name, index) => String(origin.row[name]) === String(row[each.columns[index]!]),
        );
      const added = this.known.add(
        isSame
          ? { table: each.target, row: { ...origin.row }, entity: parent as object }
          : { table: each.target, row: each.parentFor(row), entity: undefined },
      );
      if (isSame) this.addAncestors(added);
    }
  }
}

/** The class at the top of a shared table is often abstract, and any class beneath it will do. */
function standIn(table: SqlTable): SqlTable {
  return table.mapping.discriminator?.isSubtable
    ? table
    : (table.subtables.find(({ subtables }) => subtables.length === 0) ?? table);
}
