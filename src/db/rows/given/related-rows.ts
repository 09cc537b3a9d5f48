import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import { partsOfFactory } from '../../../core/generate/call/factory-callers';
import type { Settings } from '../../../core/generate/options/settings';
import { GENERATED } from '../../../core/generate/overrides/apply-override';
import { Delegate } from '../../../core/generate/overrides/delegate';
import type { Row } from '../../../core/model/row';
import { isArray, isDate, isObject } from '../../../core/support/guards';
import type { DatabaseCatalogue } from '../../schema/catalogue';
import type { ForeignKey, TableModel } from '../../schema/table';
import type { Fill, KnownRow } from '../row-request';
import type { RowStore } from '../row-store';
import type { Steps } from '../steps';
import { StoredRows } from './stored-rows';

/** Finds or makes the rows that the caller's objects, partial values and factories stand for, for one call. */
export class RelatedRows {
  readonly stored: StoredRows;
  /** The rows in the option `reuse`. */
  readonly reused: Set<KnownRow> = new Set<KnownRow>();
  /** The overrides whose rows are being made. An object may refer back to one, and that is no new row. */
  readonly underway: Set<unknown> = new Set<unknown>();

  constructor(
    private readonly store: RowStore,
    readonly settings: Settings,
    private readonly fill: Fill,
  ) {
    this.stored = new StoredRows(store);
  }

  *reuse(objects: readonly object[], catalogue: DatabaseCatalogue): Steps {
    for (const object of objects) {
      const table = this.store.tableOf?.(object) ?? this.stored.tableOf(object, catalogue);
      const found = table && (yield* this.stored.find(table, object, table.key));
      if (!found)
        throw invalidArgument(
          `Cannot reuse ${show(object, 1)}: it is not a stored row.\nPass what an earlier insert gave, or an entity that you loaded.`,
        );
      this.reused.add(found);
    }
    for (const each of this.reused) this.stored.addAncestors(each);
  }

  /** The stored row that an override stands for, if it has that row's key or has had a row made from it. */
  *existing(
    { target, targetColumns }: ForeignKey,
    given: unknown,
    isOwn: boolean,
  ): Steps<KnownRow | undefined> {
    if (!isObject(given) || Delegate.from(given)) return undefined;
    const { stored } = this;
    const earlier = stored.byObject.get(given);
    if (earlier && (earlier.entity === given || !isOwn)) return earlier;
    const table = this.store.tableOf?.(given) ?? target;
    const found =
      (yield* stored.find(table, given, targetColumns)) ?? (yield* stored.find(table, given, table.key));
    if (found) {
      stored.addAncestors(found);
      stored.byObject.set(given, found);
    }
    return found;
  }

  /** The parent that an override stands for: an existing row, or else a new one. `isOwn` is for a one-to-one key. */
  *parent(foreignKey: ForeignKey, given: unknown, child: Row, isOwn: boolean): Steps<KnownRow> {
    const found = yield* this.existing(foreignKey, given, isOwn);
    if (found) return found;
    const { target, targetColumns, parentFor } = foreignKey;
    const [known] = yield* this.make(given, standIn(target), [parentFor(child)], targetColumns);
    if (isObject(given) && !Delegate.from(given)) this.stored.byObject.set(given, known!);
    return this.stored.known.add(known!);
  }

  /** Makes a row for each preset, from partial values or from a factory. */
  *make(
    given: unknown,
    table: TableModel,
    presets: readonly Row[],
    referred?: readonly string[],
  ): Steps<KnownRow[]> {
    const delegate = Delegate.from(given);
    if (given !== GENERATED && (!isObject(given) || isArray(given) || isDate(given)))
      throw invalidArgument(
        `Cannot use ${show(given)} for a row of ${table.name}.\nGive a stored row, some of its values, or a factory.`,
      );
    const parts = delegate && partsOfFactory(delegate.factory);
    const overrides = delegate ? delegate.overrides : given;
    const { rows } = yield* this.fill({
      table: this.store.tableOf?.(parts?.subject ?? (isObject(given) ? given : {})) ?? table,
      count: presets.length,
      reason: 'related',
      caller: parts?.callerWithin(this.settings),
      overrides: overrides === GENERATED ? undefined : overrides,
      presets,
      referred,
      isReturned: true,
    });
    return rows;
  }
}

/** The class at the top of a shared table is often abstract, and any class beneath it will do. */
export function standIn(table: TableModel): TableModel {
  return table.mapping.discriminator?.isSubtable
    ? table
    : (table.subtables.find(({ subtables }) => subtables.length === 0) ?? table);
}
