import type { PGlite, Transaction } from '@electric-sql/pglite';
import { defineAdapter } from 'entity-generator/seed';

const queryOn = (tx: Transaction) => async (sql: string, parameters: unknown[]) =>
  (await tx.query(sql, parameters)).rows;

export const adapterFor = (db: PGlite) =>
  defineAdapter({ dialect: 'postgres', transaction: (work) => db.transaction((tx) => work(queryOn(tx))) });

export const adapterWithin = (tx: Transaction) =>
  defineAdapter({ dialect: 'postgres', transaction: (work) => work(queryOn(tx)) });
