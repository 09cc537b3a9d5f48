import type { EntityManager } from '@mikro-orm/postgresql';
import { defineAdapter } from 'entity-generator/seed';
import { types } from 'pg';
import type { Sequelize, Transaction } from 'sequelize';

export const sequelizeAdapter = (sequelize: Sequelize, outer?: Transaction) =>
  defineAdapter({
    dialect: 'postgres',
    transaction: (work) =>
      sequelize.transaction({ transaction: outer }, (transaction) =>
        work(
          (sql, values) =>
            sequelize
              .query(sql, {
                bind: values.length > 0 ? values : undefined,
                transaction,
                type: 'SELECT',
                raw: true,
              })
              .catch((error: { original?: Error }) => Promise.reject(error.original ?? error)) as Promise<
              unknown[]
            >,
        ),
      ),
  });

export const mikroOrmAdapter = (em: EntityManager) =>
  defineAdapter({
    dialect: 'postgres',
    transaction: (work) =>
      em.fork({ keepTransactionContext: true }).transactional(async (within) => {
        // MikroORM would write each value into the statement, so this uses its transaction's pg connection.
        const connection = await within.getTransactionContext()!.client.acquireConnection();
        return work(async (text, values) => (await connection.query({ text, values, types })).rows);
      }),
  });
