import type { DataSource, EntityManager, QueryRunner } from 'typeorm';
import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import type { Row } from '../../../core/model/table';
import type { Dialect, Query } from '../../dialects/dialect';
import { mysql } from '../../dialects/mysql/dialect';
import { postgres } from '../../dialects/postgres/dialect';
import { sqlite } from '../../dialects/sqlite/dialect';
import { withCatalogue } from '../../rows/sql/catalogue';
import { inTurn, type Session } from '../../rows/sql/session';
import type { SqlTable } from '../../rows/sql/sql-table';
import { isArray, isObject } from '../../../core/support/guards';
import { driverDialect } from './driver-dialect';
import { mappingOf, metadataOf } from './entity-mapping';
import { completeTree } from './trees';

/** By the `type` of a data source. */
const DIALECTS: Readonly<Record<string, Dialect>> = {
  postgres,
  sqlite,
  'better-sqlite3': sqlite,
  sqljs: sqlite,
  mysql,
  mariadb: mysql,
};

export function dialectOf({ options }: DataSource): Dialect | undefined {
  return DIALECTS[options.type];
}

/** The manager that a call works through, and its data source. */
export function managerOf(
  given: DataSource | EntityManager,
  verb: Session['verb'],
): [EntityManager, DataSource] {
  const manager = (isObject(given) && 'manager' in given ? given.manager : given) as
    (EntityManager & { connection?: DataSource }) | undefined;
  // TypeORM 0.3 calls it the connection.
  const dataSource = manager?.dataSource ?? manager?.connection;
  if (dataSource?.isInitialized === true) return [manager!, dataSource];
  throw invalidArgument(
    `Cannot ${verb === 'seed' ? verb : 'insert into'} ${show(given, 0)}.\nPass a TypeORM DataSource, after awaiting its initialize(), or an EntityManager.`,
  );
}

/** Runs the work in a transaction, or within a savepoint of the manager's own. */
export function inSession<T>(
  [manager, dataSource]: [EntityManager, DataSource],
  verb: Session['verb'],
  work: (session: Session, runner: QueryRunner) => Promise<T>,
): Promise<T> {
  const dialect = dialectOf(dataSource) ?? driverDialect(dataSource);
  // A driver for SQLite has one query runner for all.
  const connection =
    (dataSource.driver as { queryRunner?: QueryRunner }).queryRunner ?? manager.queryRunner ?? {};
  return inTurn(connection, () =>
    manager.transaction(async ({ queryRunner }) => {
      const run: Query = async (sql, parameters = []) => {
        const result: unknown = await queryRunner!.query(sql, parameters);
        return isArray(result) ? (result as Row[]) : [];
      };
      const declared = (): SqlTable['mapping'][] =>
        dataSource.entityMetadatas
          .filter(({ tableType }) => tableType !== 'entity-child')
          .map((each) => mappingOf(each, dataSource));
      // Its metadata is built anew each time that it is initialised.
      const owner = dataSource.entityMetadatas;
      return withCatalogue(
        { owner, dialect, query: run, declared, startsEarly: verb === 'insert' },
        ({ catalogue, query, confirm }) => {
          // A spread would be slow to add to.
          const session: Session = {
            catalogue,
            query,
            confirm,
            dialect,
            verb,
            howToGive: ({ name }, overrides) =>
              verb === 'seed'
                ? `typeRules: [typeRule(${name}, ${overrides})]`
                : `insert(dataSource, ${name}, ${overrides})`,
            completeTree: async (table, keys) =>
              dialectOf(dataSource)
                ? completeTree(table, metadataOf(table.mapping)!, keys, session, dataSource)
                : undefined,
          };
          return work(session, queryRunner!);
        },
      );
    }),
  );
}

/** `entity` is a class or an `EntitySchema`. */
export function checkEntity(dataSource: DataSource, entity: object): void {
  if (!dataSource.hasMetadata(entity as never))
    throw invalidArgument(`The data source has no entity ${nameOf(entity)}.\nAdd it to its entities.`);
}

export function nameOf(entity: {
  readonly name?: string;
  readonly options?: { readonly name?: string };
}): string {
  return (
    (typeof entity === 'function' ? (entity as { name: string }).name : entity.options?.name) ??
    show(entity, 0)
  );
}

export function isEntitySchema(value: unknown): value is object {
  return (
    isObject(value) && (value as { '@instanceof'?: unknown })['@instanceof'] === Symbol.for('EntitySchema')
  );
}

export function tableOf({ catalogue }: Session, dataSource: DataSource, entity: object): SqlTable {
  return catalogue.tableOf(mappingOf(dataSource.getMetadata(entity as never), dataSource));
}
