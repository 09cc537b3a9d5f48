import type { DataSource, EntityManager } from 'typeorm';
import type { Row } from '../../../core/model/row';
import { isArray } from '../../../core/support/guards';
import { mysql, mysqlInZone } from '../../dialects/mysql/dialect';
import { withIntegers } from '../../dialects/sqlite/dialect';
import { callbackAdapter } from '../callback-adapter';
import { type ClientAdapter, unsupportedDatabase } from '../client-adapter';
import { typeormAdapter } from './adapter';
import { dialectOf } from './driver-dialect';

/** The adapter through which tables are reached by name on a DataSource or an EntityManager, or undefined for anything else. */
export function typeormTableAdapter(given: object): ClientAdapter | undefined {
  if (!('getRepository' in given && 'createQueryBuilder' in given && 'query' in given)) return undefined;
  const { dataSource, manager } = typeormAdapter(given as DataSource, 'insert');
  const { type, timezone = 'local' } = dataSource.options as { type: string; timezone?: string };
  const dialect = dialectOf(dataSource);
  if (dialect === undefined) throw unsupportedDatabase(type);
  const runner =
    manager.queryRunner ?? (dataSource.driver as { queryRunner?: EntityManager['queryRunner'] }).queryRunner;
  return {
    ...callbackAdapter(manager, {
      dialect: dialect === mysql ? mysqlInZone(timezone) : dialect,
      isTransaction: runner?.isTransactionActive === true && runner === manager.queryRunner,
      queryOn:
        (handle) =>
        async (sql, parameters = []) => {
          const result: unknown = await handle.query(
            sql,
            type === 'better-sqlite3' ? withIntegers(parameters) : parameters,
          );
          return isArray(result) ? (result as Row[]) : [];
        },
      begin: (work) => manager.transaction(work),
    }),
    owner: dataSource,
    connection: runner,
  };
}
