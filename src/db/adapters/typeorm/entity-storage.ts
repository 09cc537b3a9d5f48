import type { DataSource, EntityMetadata, QueryRunner } from 'typeorm';
import type { Row } from '../../../core/model/row';
import { escapePattern } from '../../../core/support/escape-pattern';
import { isAbsent, isObject } from '../../../core/support/guards';
import { setAt, valueAt } from '../../../core/support/properties';
import type { RowDraft } from '../../rows/row-request';
import { assignRow, rowOf } from '../../schema/row-objects';
import type { TableModel } from '../../schema/table';
import { pickColumns } from '../../schema/table-mapping';
import { DatabaseErrors } from '../../stores/database-errors';
import type { OrmHooks, Session } from '../../stores/session';
import { storePlainly } from '../../stores/single-row-store';
import { TableStatements } from '../../stores/table-statements';
import { dialectOf } from './driver-dialect';
import { tableOf } from './entities';
import { metadataOf } from './entity-mapping';
import { completeTree } from './trees';

/** Stores entities with TypeORM's listeners and subscribers. */
export class EntityStorage implements OrmHooks {
  constructor(
    private readonly session: Session,
    private readonly dataSource: DataSource,
    private readonly runner: QueryRunner,
  ) {}

  tableOf(classOrInstance: object): TableModel | undefined {
    const type = typeof classOrInstance === 'function' ? classOrInstance : classOrInstance.constructor;
    return type !== Object && this.dataSource.hasMetadata(type)
      ? tableOf(this.session, this.dataSource, type)
      : undefined;
  }

  async store(table: TableModel, draft: RowDraft, write: () => Promise<Row>): Promise<Row> {
    const metadata = metadataOf(table.mapping);
    const { entity, row } = draft;
    if (metadata === undefined || metadata.isJunction) return storePlainly(table, draft, write);
    const written = table.columns.filter(({ property }) => property?.path);
    // Listeners must see what was changed to fit the table.
    for (const { name, property } of written)
      if (row[name] !== undefined && row[name] !== draft.generated?.[name])
        setAt(entity, property!.path!, property!.fromStored(row[name]));
    if (!dialectOf(this.dataSource)) return this.save(table, metadata, draft);

    if (this.isHeard(metadata.beforeInsertListeners)) await this.beforeInsert(table, metadata, draft);
    const stored = await write();
    assignRow(table, entity, stored);
    if (this.isHeard(metadata.afterInsertListeners)) await this.broadcast('AfterInsert', metadata, entity);
    return stored;
  }

  async completeTree(table: TableModel, keys: readonly Row[]): Promise<void> {
    const { session, dataSource } = this;
    if (dialectOf(dataSource))
      await completeTree(table, metadataOf(table.mapping)!, keys, session, dataSource);
  }

  private isHeard(listeners: readonly unknown[]): boolean {
    return listeners.length + this.dataSource.subscribers.length > 0;
  }

  /** Runs the listeners, and gives the row what they change. */
  private async beforeInsert(table: TableModel, metadata: EntityMetadata, draft: RowDraft): Promise<void> {
    await this.session.confirm();
    const { entity, row } = draft;
    const hidden = table.key.filter(
      (name) => !draft.fixed.has(name) && this.isSetByListener(table, name, metadata, entity),
    );
    for (const name of hidden) setAt(entity, table.column(name).property!.path!, undefined);
    const watched = table.columns.filter(
      ({ property }) => property && !table.mapping.isLazy?.(property.readPath.slice(0, -1)),
    );
    const read = (): unknown[] => watched.map(({ property }) => valueAt(entity, property!.readPath));
    const before = read();
    await this.broadcast('BeforeInsert', metadata, entity);
    for (const [index, value] of read().entries()) {
      const { name, property } = watched[index]!;
      // An object may have been changed within.
      const isChanged = value !== before[index] || (isObject(value) && row[name] === draft.generated?.[name]);
      if (isChanged && value !== undefined && (property!.path || property!.isVirtual))
        row[name] = property!.toStored(value);
    }
  }

  /** A driver that we know nothing of gets its rows from TypeORM itself. It is given no relation that it could cascade to. */
  private async save(table: TableModel, metadata: EntityMetadata, { entity, row }: RowDraft): Promise<Row> {
    for (const { path, columns, target, parentFor } of table.references)
      if (path && !columns.some((name) => isAbsent(row[name])))
        setAt(entity, path, assignRow(target, {}, parentFor(row)));
    const { manager } = this.runner;
    await (
      table.mapping.tree ? manager.save(metadata.target, entity) : manager.insert(metadata.target, entity)
    ).catch((cause: unknown) => {
      throw new DatabaseErrors(table, this.session).refused(cause);
    });
    const key = {
      ...row,
      ...rowOf(
        table,
        entity,
        table.key.filter((name) => row[name] === undefined),
      ),
    };
    const [stored] = await new TableStatements(table, this.session).find(pickColumns(key, table.key));
    assignRow(table, entity, stored ?? key);
    return stored ?? key;
  }

  /** A key that a listener makes only where there is none, as in `this.id ??= …`, must not have been generated. */
  private isSetByListener(
    table: TableModel,
    column: string,
    metadata: EntityMetadata,
    entity: object,
  ): boolean {
    const name = table.column(column).property?.path?.at(-1);
    if (name === undefined || table.isInForeignKey(column)) return false;
    const source = [
      ...metadata.beforeInsertListeners.map(({ propertyName }) => valueAt(entity, [propertyName])),
      ...this.dataSource.subscribers.map((each) => valueAt(each, ['beforeInsert'])),
    ].join('\n');
    const property = `\\.${escapePattern(name)}`;
    return (
      new RegExp(`${property}\\s*(\\?\\?|\\|\\|)?=[^=]`).test(source) &&
      !new RegExp(`${property}\\.`).test(source)
    );
  }

  private async broadcast(
    event: 'BeforeInsert' | 'AfterInsert',
    metadata: EntityMetadata,
    entity: object,
  ): Promise<void> {
    const result = { count: 0, promises: [] as Promise<unknown>[] };
    this.runner.broadcaster[`broadcast${event}Event`](result as never, metadata, entity);
    await Promise.all(result.promises);
  }
}
