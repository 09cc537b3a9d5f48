import { groupBy } from '../../../core/support/group-by';
import type { Dialect, InsertEffects, Query } from '../dialect';
import { readListed } from './listed';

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
  const triggers = await readListed(
    query,
    'event_object_schema event_object_table action_statement',
    "triggers WHERE trigger_schema = DATABASE() AND event_manipulation = 'INSERT'",
  );
  return [...groupBy(triggers, (each) => each.event_object_table!)].map(([tableName, rows]) => ({
    schema: rows[0]!.event_object_schema,
    tableName,
    triggers: rows.map((each) => String(each.action_statement)),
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
  const parts = await readListed(
    query,
    'table_schema table_name constraint_name column_name referenced_table_schema referenced_table_name',
    'key_column_usage WHERE referenced_table_schema = DATABASE() AND table_schema <> DATABASE()',
  );
  const keys = groupBy(parts, (each) =>
    JSON.stringify([each.table_schema, each.table_name, each.constraint_name]),
  );
  return [...keys.values()].map((rows) => {
    const { table_schema: schema, table_name: tableName, ...first } = rows[0]!;
    const target = { schema: first.referenced_table_schema, tableName: first.referenced_table_name! };
    const columns = rows.map((each) => each.column_name!);
    return {
      name: `${schema}.${tableName}`,
      schema,
      tableName: tableName!,
      foreignKeys: [{ columns, target, targetColumns: [] }],
    };
  });
}
