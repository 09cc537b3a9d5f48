import type { InsertEffects, Query } from '../dialect';

/** Bit 4 of a trigger's type stands for INSERT. The built-in trigger functions only check keys and fill in columns. */
const EFFECTS = `WITH fired AS (
    SELECT owner, prosrc AS code, CASE WHEN tginitdeferred AND owner = tgrelid THEN tgname END AS deferred
    FROM pg_trigger JOIN pg_proc p ON p.oid = tgfoid,
      LATERAL (SELECT tgrelid AS owner UNION SELECT relid FROM pg_partition_ancestors(tgrelid)) owners
    WHERE tgtype & 4 > 0 AND tgenabled <> 'D' AND p.pronamespace <> 'pg_catalog'::regnamespace
    UNION ALL SELECT ev_class, pg_get_ruledef(oid), NULL FROM pg_rewrite WHERE ev_type = '3')
  SELECT json_build_object('schema', nspname, 'tableName', relname,
    'triggers', ARRAY(SELECT code FROM fired WHERE owner = c.oid),
    'deferredTriggers', ARRAY(SELECT deferred FROM fired WHERE owner = c.oid AND deferred IS NOT NULL),
    'rowSecurity', CASE WHEN NOT row_security_active(c.oid) THEN NULL
      WHEN EXISTS (SELECT FROM pg_policy, unnest(polroles) role
        WHERE polrelid = c.oid AND polpermissive AND polcmd IN ('*', 'a')
          AND CASE WHEN role = 0 THEN true ELSE pg_has_role(role, 'USAGE') END) THEN 'some rows'
      ELSE 'no rows' END)::text AS effects
  FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
  WHERE relrowsecurity OR c.oid IN (SELECT owner FROM fired)`;

const WAIT = `SELECT pid, application_name AS application, state,
    (SELECT relation::regclass::text FROM pg_locks WHERE pid = $1 AND NOT granted LIMIT 1) AS locked
  FROM pg_stat_activity WHERE pid = ANY (pg_blocking_pids($1)) LIMIT 1`;

export async function readEffects(query: Query): Promise<InsertEffects[]> {
  return (await query(EFFECTS)).map(
    ({ effects }) =>
      JSON.parse(effects as string, (_, value: unknown) => value ?? undefined) as InsertEffects,
  );
}

/** The other connection's statement is not shown, since it may hold a secret. */
export async function describeWait(query: Query, id: unknown): Promise<string | undefined> {
  const [row] = (await query(WAIT, [id])) as Record<string, string | null>[];
  if (!row) return undefined;
  const details = [row.application, row.state].filter(Boolean).join(', ');
  return `a lock on ${row.locked ?? 'a row'}, which process ${row.pid} holds${details && ` (${details})`}`;
}
