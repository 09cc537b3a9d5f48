import { groupBy } from '../../../core/support/group-by';
import type { Dialect, InsertEffects, Query } from '../dialect';

const TRIGGERS = `SELECT event_object_schema AS owner, event_object_table AS name, action_statement AS code
  FROM information_schema.triggers WHERE trigger_schema = DATABASE() AND event_manipulation = 'INSERT'`;

/** The connection that holds a row which another waits for: on MySQL, and on MariaDB. */
const ROW_HOLDERS = [
  `SELECT holding.trx_mysql_thread_id AS id FROM performance_schema.data_lock_waits
    JOIN information_schema.innodb_trx holding ON holding.trx_id = blocking_engine_transaction_id
    JOIN information_schema.innodb_trx waiting ON waiting.trx_id = requesting_engine_transaction_id`,
  `SELECT holding.trx_mysql_thread_id AS id FROM information_schema.innodb_lock_waits
    JOIN information_schema.innodb_trx holding ON holding.trx_id = blocking_trx_id
    JOIN information_schema.innodb_trx waiting ON waiting.trx_id = requesting_trx_id`,
];

export async function readEffects(query: Query): Promise<InsertEffects[]> {
  return [...groupBy(await query(TRIGGERS), ({ name }) => String(name))].map(([tableName, rows]) => ({
    schema: String(rows[0]!.owner),
    tableName,
    triggers: rows.map(({ code }) => String(code)),
  }));
}

export async function describeWait(query: Query, id: unknown): Promise<string | undefined> {
  const [own] = await query(
    'SELECT state AS state, info AS statement FROM information_schema.processlist WHERE id = ?',
    [id],
  );
  const table =
    /\b(?:INTO|FROM|UPDATE|TABLE) `[^`]*`\.`([^`]*)`/.exec(String(own?.statement))?.[1] ?? 'a table';
  if (/^Waiting for .*lock/.test(String(own?.state)))
    return `a lock on ${table}, which another connection holds`;
  for (const sql of ROW_HOLDERS) {
    const [holder] = await query(`${sql} WHERE waiting.trx_mysql_thread_id = ?`, [id]).catch(() => []);
    if (holder) return `a lock on a row of ${table}, which connection ${String(holder.id)} holds`;
  }
  return undefined;
}

export async function readOutsideKeys(query: Query): ReturnType<NonNullable<Dialect['readOutsideKeys']>> {
  const parts =
    await query(`SELECT table_schema AS owner, table_name AS name, constraint_name AS link, column_name AS own,
      referenced_table_schema AS other, referenced_table_name AS target
    FROM information_schema.key_column_usage WHERE referenced_table_schema = DATABASE() AND table_schema <> DATABASE()`);
  return [...groupBy(parts, ({ owner, name, link }) => JSON.stringify([owner, name, link])).values()].map(
    (rows) => {
      const [schema, tableName] = [String(rows[0]!.owner), String(rows[0]!.name)];
      const target = { schema: String(rows[0]!.other), tableName: String(rows[0]!.target) };
      const columns = rows.map(({ own }) => String(own));
      return {
        name: `${schema}.${tableName}`,
        schema,
        tableName,
        foreignKeys: [{ columns, target, targetColumns: [] }],
      };
    },
  );
}
