import { invalidArgument } from '../../../core/errors/errors';
import { listOf, show } from '../../../core/errors/show';
import type { Row } from '../../../core/model/table';
import { isAbsent, isObject, isPlainObject } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import { rowOf } from '../sql/row-maker';
import type { Session } from '../sql/session';
import type { SqlForeignKey, SqlTable } from '../sql/sql-table';
import { TableStatements } from '../sql/table-statements';
import { withExactKeys } from '../sql/whole-rows';
import { assignRow, type KnownRow, KnownRows } from './known-rows';
import { tablesLike } from './tables-like';

/** The objects that earlier calls gave, whose rows need not be looked up. */
const origins = new WeakMap<object, KnownRow>();

/** Finds the stored rows that objects or values stand for, and remembers them for one call. */
export class StoredParents {
  readonly known: KnownRows = new KnownRows();
  /** By a row's entity, or by the partial values that it was made from. */
  readonly byObject: Map<object, KnownRow> = new Map<object, KnownRow>();
  /** Those that the caller named by nothing but a key. */
  private readonly byKey: Set<KnownRow> = new Set<KnownRow>();

  constructor(private readonly session: Session) {}

  add(known: KnownRow): KnownRow {
    if (known.entity) this.byObject.set(known.entity, known);
    if (known.entity && known.isNew) origins.set(known.entity, known);
    return this.known.add(known);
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

  /** Makes the row that a given key refers to known, so that it is shared. Gives it unless it was known in another way. */
  async namedBy(foreignKey: SqlForeignKey, child: Row): Promise<KnownRow | undefined> {
    const known = this.known.parentOf(foreignKey, child);
    if (known) return this.byKey.has(known) ? known : undefined;
    if (foreignKey.columns.some((name) => isAbsent(child[name]))) return undefined;
    const found = await this.lookUp(foreignKey.target, foreignKey.parentFor(child));
    if (found) {
      this.byKey.add(found);
      this.addAncestors(found);
    }
    return found;
  }

  async entityOf(known: KnownRow): Promise<object | undefined> {
    return (known.entity ??= (await this.lookUp(known.table, known.row))?.entity);
  }

  /** For an object that has no entity class. */
  tableOf(object: object): SqlTable | undefined {
    const { catalogue } = this.session;
    const origin = origins.get(object)?.table.mapping.declared;
    if (origin) return catalogue.tableOf(catalogue.mappingOf(origin));
    const tables = isPlainObject(object) ? tablesLike(object, catalogue) : [];
    if (tables.length <= 1) return tables[0];
    throw invalidArgument(
      `Cannot reuse ${show(object, 1)}: ${listOf(tables.slice(0, 2).map(({ name }) => name))} both have rows of that shape.\nGive it in the overrides instead, or pass what an earlier insert gave.`,
    );
  }

  /** The row that has the object's values in these columns. */
  async find(table: SqlTable, object: object, columns: readonly string[]): Promise<KnownRow | undefined> {
    const origin = origins.get(object);
    if (origin?.table.definition.name === table.definition.name)
      return this.add({ table, row: { ...origin.row }, entity: object });
    const key = rowOf(table, object, columns);
    const isWhole =
      columns.length > 0 && Object.values(key).every((each) => !isAbsent(each) && typeof each !== 'function');
    return isWhole ? this.lookUp(table, key, isPlainObject(object) ? undefined : object) : undefined;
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
