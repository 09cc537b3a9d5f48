/** Objects with lower ids come with PostgreSQL itself. */
const FIRST_USER_ID = 16_384;

const list = (query: string): string => `(SELECT coalesce(json_agg(each), '[]') FROM (${query}) each)`;
const namesIn = (table: string, numbers: string): string =>
  `ARRAY(SELECT attname FROM unnest(${numbers}) WITH ORDINALITY n(attnum, place)
    JOIN pg_attribute a ON attrelid = ${table} AND a.attnum = n.attnum ORDER BY place)`;

/** What a partition demands is taken to hold for its whole table, since any row may go there. */
const family = (column: string): string =>
  `(${column} = c.oid OR c.relkind = 'p' AND ${column} IN (SELECT relid FROM pg_partition_tree(c.oid)))`;

/** The sequence of an identity or of a default, by its id: a name could change, or be in a schema that we may not use. */
const SEQUENCE = `CASE WHEN attidentity <> '' THEN (SELECT objid FROM pg_depend JOIN pg_attribute own
      ON own.attrelid = refobjid AND own.attnum = refobjsubid AND own.attname = a.attname
    WHERE classid = 'pg_class'::regclass AND refclassid = classid AND deptype = 'i'
      AND refobjid IN (c.oid, pg_partition_root(c.oid)) LIMIT 1)
  ELSE (SELECT refobjid FROM pg_depend JOIN pg_sequence ON seqrelid = refobjid
    WHERE classid = 'pg_attrdef'::regclass AND objid = d.oid AND refclassid = 'pg_class'::regclass LIMIT 1) END::text`;

/** The column exists from version 18. */
const IS_ENFORCED = `coalesce((to_jsonb(k) ->> 'conenforced')::boolean, true)`;

const COLUMNS = `SELECT attname AS name, atttypid::text AS type, format_type(atttypid, atttypmod) AS declared,
    attnotnull AS "isRequired", pg_get_expr(adbin, adrelid) AS expression,
    attgenerated <> '' AS "isComputed", attidentity = 'a' AS "isIdentity", ${SEQUENCE} AS sequence
  FROM pg_attribute a LEFT JOIN pg_attrdef d ON adrelid = attrelid AND adnum = attnum
  WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum`;

const UNIQUES = `SELECT x.relname AS name, indisprimary AND indrelid = c.oid AS "isKey", indisexclusion AS "isExclusion",
    pg_get_expr(indpred, indrelid) AS "where",
    coalesce((to_jsonb(i) ->> 'indnullsnotdistinct')::boolean, false) AS "nullsCollide",
    ${list(`SELECT pg_get_indexdef(indexrelid, n, false) AS sql, indkey[n - 1] = 0 AS "isExpression",
      EXISTS (SELECT FROM pg_collation WHERE oid = indcollation[n - 1] AND NOT collisdeterministic)
        OR EXISTS (SELECT FROM pg_opclass WHERE oid = indclass[n - 1] AND opcname = 'citext_ops') AS "ignoresCase",
      (SELECT oprname FROM pg_constraint JOIN pg_operator o ON o.oid = conexclop[n]
        WHERE indisexclusion AND conindid = indexrelid) AS operator
      FROM generate_series(1, indnkeyatts) n`)} AS parts
  FROM pg_index i JOIN pg_class x ON x.oid = indexrelid
  WHERE ${family('indrelid')} AND (indisunique OR indisexclusion) AND (indrelid = c.oid OR NOT x.relispartition)
  ORDER BY NOT indisprimary, x.relname`;

const FOREIGN_KEYS = `SELECT conname AS name, ${namesIn('conrelid', 'conkey')} AS columns,
    json_build_object('schema', tn.nspname, 'tableName', t.relname) AS target,
    ${namesIn('confrelid', 'confkey')} AS "targetColumns", confmatchtype = 'f' AS "matchesFull",
    CASE WHEN condeferred OR NOT ${IS_ENFORCED} THEN 'always' WHEN condeferrable THEN 'on request' END AS deferred
  FROM pg_constraint k JOIN pg_class t ON t.oid = confrelid JOIN pg_namespace tn ON tn.oid = t.relnamespace
  WHERE ${family('conrelid')} AND contype = 'f' AND (conparentid = 0 OR NOT t.relispartition)
  ORDER BY conrelid <> c.oid, conkey, conname`;

const checksWhere = (condition: string): string =>
  list(`SELECT conname AS name, pg_get_expr(conbin, conrelid) AS sql, NOT ${IS_ENFORCED} AS "isSoft"
    FROM pg_constraint k WHERE ${condition} AND contype = 'c' ORDER BY conname`);

/** What a partition demands beyond its table, with the condition under which a row goes there. */
const PARTITION_CHECKS = `SELECT own.*, pg_get_partition_constraintdef(relid) AS "where"
  FROM pg_partition_tree(c.oid), LATERAL (
    SELECT conname::text AS name, pg_get_expr(conbin, conrelid) AS sql FROM pg_constraint k
      WHERE conrelid = relid AND contype = 'c' AND coninhcount = 0 AND ${IS_ENFORCED}
    UNION ALL SELECT 'of its partitions', quote_ident(a.attname) || ' IS NOT NULL' FROM pg_attribute a
      JOIN pg_attribute above ON above.attrelid = parentrelid AND above.attname = a.attname
      WHERE a.attrelid = relid AND a.attnotnull AND NOT above.attnotnull) own
  WHERE c.relkind = 'p' AND level > 0 ORDER BY relid::text, name`;

const TABLES = `SELECT nspname AS schema, c.relname AS "tableName", pg_table_is_visible(c.oid) AS "isVisible",
    CASE WHEN c.relkind = 'r' AND c.relhassubclass THEN 'ONLY' END AS "ownRows",
    (SELECT json_build_object('schema', (SELECT nspname FROM pg_namespace WHERE oid = root.relnamespace), 'tableName', root.relname) FROM pg_class root
      WHERE c.relispartition AND root.oid = pg_partition_root(c.oid)) AS "partitionOf",
    c.relispartition OR c.relkind = 'f' OR NOT has_schema_privilege(n.oid, 'USAGE') OR EXISTS (SELECT FROM pg_depend
      WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e') AS "isForeign",
    CASE WHEN c.relispartition THEN ARRAY[pg_get_partition_constraintdef(c.oid)]
      WHEN c.relkind = 'p' THEN ARRAY(SELECT pg_get_partition_constraintdef(relid)
        FROM pg_partition_tree(c.oid) WHERE isleaf ORDER BY relid::text) END AS partitions,
    ${list(COLUMNS)} AS columns, ${list(UNIQUES)} AS uniques, ${list(FOREIGN_KEYS)} AS "foreignKeys",
    ${checksWhere('conrelid = c.oid')} AS checks, ${list(PARTITION_CHECKS)} AS "partitionChecks"
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'f') AND nspname !~ '^(pg_|information_schema$)'
  ORDER BY nspname, c.relname`;

const TYPES = `SELECT t.oid::text AS id, typtype AS kind, typnotnull AS "isRequired", typdefault AS "default",
    CASE WHEN typtype = 'd' THEN typbasetype WHEN typcategory = 'A' THEN typelem END::text AS inner,
    format_type(typbasetype, typtypmod) AS declared,
    ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder) AS labels,
    ${checksWhere('contypid = t.oid')} AS checks
  FROM pg_type t WHERE typtype IN ('d', 'e') OR typtype IN ('c', 'r', 'm') AND t.oid >= ${FIRST_USER_ID}
    OR typcategory = 'A' AND t.oid IN (SELECT atttypid FROM pg_attribute UNION SELECT typbasetype FROM pg_type)`;

/** The catalogue comes as text, since users may have changed how their driver parses other types. */
export const CATALOGUE = `SELECT json_build_object('tables', ${list(TABLES)}, 'types', ${list(TYPES)},
  'encoding', getdatabaseencoding())::text AS catalogue`;

/** A new default or index shows in pg_attribute, and a table's new name in pg_type. */
const WATCHED = {
  pg_attribute: 'attrelid',
  pg_constraint: 'oid',
  pg_enum: 'oid',
  pg_namespace: 'oid',
  pg_type: 'oid',
};

const PLACES = Object.entries(WATCHED).map(([table, id]) => {
  // Half of pg_attribute is the system columns of every table.
  const own = table === 'pg_attribute' ? ' AND attnum > 0' : '';
  const places = `SELECT hashtidextended(ctid, ${id}::bigint) FROM ${table} WHERE ${id} >= '${FIRST_USER_ID}'${own}`;
  return `hash_array(ARRAY(${places}))`;
});

/** Any change to a row of those tables moves it to a new place. */
export const SCHEMA_VERSION = `SELECT ROW(extract(epoch FROM pg_postmaster_start_time()), inet_server_port(), current_database(), current_user,
  current_schemas(false), ${PLACES.join(', ')})::text AS version`;
