import { invalidArgument } from '../../../core/errors/errors';
import { listOf, show } from '../../../core/errors/show';
import type { Row } from '../../../core/model/row';
import { isAbsent, isObject, isPlainObject } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import type { DatabaseCatalogue } from '../../schema/catalogue';
import { hasKey, rowOf } from '../../schema/row-objects';
import type { ForeignKey, TableModel } from '../../schema/table';
import { pickColumns } from '../../schema/table-mapping';
import { tablesLike } from '../../schema/tables-like';
import type { KnownRow } from '../row-request';
import type { RowStore } from '../row-store';
import { ask, type Steps } from '../steps';
import { KnownRows } from './known-rows';

/** The objects that earlier calls gave, whose rows need not be looked up. */
const origins = new WeakMap<object, KnownRow>();

/** Finds the stored rows that objects or values stand for, and remembers them for one call. */
export class StoredRows {
  readonly known: KnownRows = new KnownRows();
  /** The rows by their objects, or by the partial values that they were made from. */
  readonly byObject: Map<object, KnownRow> = new Map<object, KnownRow>();
  /** The rows that the caller named by nothing but a key. */
  private readonly byKey: Set<KnownRow> = new Set<KnownRow>();

  constructor(private readonly store: RowStore) {}

  add(known: KnownRow): KnownRow {
    if (known.entity) this.byObject.set(known.entity, known);
    if (known.entity && known.isNew) origins.set(known.entity, known);
    return this.known.add(known);
  }

  /** Finds any stored row that has these values. `entity` is the caller's own object for it. */
  *lookUp(table: TableModel, values: Row, entity?: object): Steps<KnownRow | undefined> {
    const found = yield* ask(this.store.find(table, values));
    return found && this.add(entity ? { table, row: found.row, entity } : found);
  }

  /** Makes the row that a given key refers to known, so that it is shared. Gives it unless it was known in another way. */
  *namedBy(foreignKey: ForeignKey, child: Row): Steps<KnownRow | undefined> {
    const known = this.known.parentOf(foreignKey, child);
    if (known) return this.byKey.has(known) ? known : undefined;
    if (foreignKey.columns.some((name) => isAbsent(child[name]))) return undefined;
    const found = yield* this.lookUp(foreignKey.target, foreignKey.parentFor(child));
    if (found) {
      this.byKey.add(found);
      this.addAncestors(found);
    }
    return found;
  }

  /** Gives a row's object, and loads it if need be. */
  *entityOf(known: KnownRow): Steps<object | undefined> {
    const { table, row } = known;
    const key = hasValues(row, table.key) ? pickColumns(row, table.key) : row;
    return (known.entity ??= (yield* this.lookUp(table, key))?.entity);
  }

  /** Gives every known row its object. */
  *loadAll(): Steps {
    for (const each of this.known.unloaded.splice(0)) yield* this.entityOf(each);
  }

  /** The table of an object that has no entity class. */
  tableOf(object: object, catalogue: DatabaseCatalogue): TableModel | undefined {
    const origin = origins.get(object)?.table.mapping.declared;
    if (origin) return catalogue.tableOf(catalogue.mappingOf(origin));
    const tables = isPlainObject(object) ? tablesLike(object, catalogue) : [];
    if (tables.length <= 1) return tables[0];
    throw invalidArgument(
      `Cannot reuse ${show(object, 1)}: ${listOf(tables.slice(0, 2).map(({ name }) => name))} both have rows of that shape.\nGive it in the overrides instead, or pass what an earlier insert gave.`,
    );
  }

  /** Finds the row that has the object's values in these columns. */
  *find(table: TableModel, object: object, columns: readonly string[]): Steps<KnownRow | undefined> {
    const origin = origins.get(object);
    if (origin?.table.definition.name === table.definition.name)
      return this.add({ table, row: { ...origin.row }, entity: object });
    if (!hasKey(table, object, columns)) return undefined;
    return yield* this.lookUp(
      table,
      rowOf(table, object, columns),
      isPlainObject(object) ? undefined : object,
    );
  }

  /** The required parents of a given row are shared too, so that a task is of its project's tenant. */
  addAncestors({ table, row, entity }: KnownRow): void {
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

function hasValues(row: Row, columns: readonly string[]): boolean {
  return columns.length > 0 && columns.every((name) => !isAbsent(row[name]));
}
