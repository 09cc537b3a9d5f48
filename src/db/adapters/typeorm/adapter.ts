import type { DataSource, EntityManager, QueryRunner } from 'typeorm';
import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import type { Row } from '../../../core/model/row';
import { isArray, isObject } from '../../../core/support/guards';
import type { Query } from '../../dialects/dialect';
import type { CallTerms } from '../../rows/row-errors';
import type { OrmHooks, Session } from '../../stores/session';
import type { ClientAdapter } from '../client-adapter';
import { dialectOf, driverDialect } from './driver-dialect';
import { mappingOf } from './entity-mapping';
import { EntityStorage } from './entity-storage';

/** The adapter for a data source, or for a manager and its transaction. */
export function typeormAdapter(
  given: DataSource | EntityManager,
  verb: CallTerms['verb'],
): ClientAdapter & { readonly dataSource: DataSource; readonly manager: EntityManager } {
  const manager = (isObject(given) && 'manager' in given ? given.manager : given) as
    (EntityManager & { connection?: DataSource }) | undefined;
  // TypeORM 0.3 calls it the connection.
  const dataSource = manager?.dataSource ?? manager?.connection;
  if (!manager || dataSource?.isInitialized !== true)
    throw invalidArgument(
      `Cannot ${verb === 'seed' ? verb : 'insert into'} ${show(given, 0)}.\nPass a TypeORM DataSource, after awaiting its initialize(), or an EntityManager.`,
    );
  return {
    dataSource,
    manager,
    dialect: dialectOf(dataSource) ?? driverDialect(dataSource),
    // The metadata is built anew each time that the data source is initialised.
    owner: dataSource.entityMetadatas,
    // A driver for SQLite has one query runner for all.
    connection: (dataSource.driver as { queryRunner?: QueryRunner }).queryRunner ?? manager.queryRunner,
    mappings: () =>
      dataSource.entityMetadatas
        .filter(({ tableType }) => tableType !== 'entity-child')
        .map((each) => mappingOf(each, dataSource)),
    howToGive: (_, name, overrides) =>
      verb === 'seed'
        ? `typeRules: [typeRule(${name}, ${overrides})]`
        : `insert(dataSource, ${name}, ${overrides})`,
    transaction: (work) =>
      manager.transaction(({ queryRunner }) => {
        const query: Query = async (sql, parameters = []) => {
          const result: unknown = await queryRunner!.query(sql, parameters);
          return isArray(result) ? (result as Row[]) : [];
        };
        const orm = (session: Session): OrmHooks => new EntityStorage(session, dataSource, queryRunner!);
        return work(query, { isWithin: true, orm });
      }),
  };
}
