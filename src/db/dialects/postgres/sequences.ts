import type { ColumnDefinition, TableName } from '../../schema/table-definition';
import type { CounterState, Query } from '../dialect';

/** A sequence that is further behind than this is left where it is, by a role that can move it only by drawing from it. */
const MAX_DRAWS = 10_000_000;

const STATE = `SELECT seqstart::text AS start, sign(seqincrement)::text AS direction,
    CASE WHEN has_sequence_privilege(seqrelid, 'USAGE, SELECT') THEN pg_sequence_last_value(seqrelid)::text END AS last,
    CASE WHEN has_sequence_privilege(seqrelid, 'SELECT') THEN seqrelid::regclass::text END AS readable,
    CASE WHEN has_sequence_privilege(seqrelid, 'USAGE')
      OR has_sequence_privilege(seqrelid, 'SELECT') AND has_sequence_privilege(seqrelid, 'UPDATE') THEN 'yes' END AS movable
  FROM pg_sequence WHERE seqrelid = $1::regclass`;

export async function readCounter(
  query: Query,
  _: TableName,
  { counter, drawsFrom }: ColumnDefinition,
): Promise<CounterState> {
  const sequence = counter?.sequence ?? drawsFrom;
  if (sequence === undefined) return { last: 0n, direction: 1n };
  const { last, start, readable, movable, ...row } = (await query(STATE, [sequence]))[0] as Record<
    string,
    string | null
  >;
  const [direction, isHidden] = [BigInt(row.direction!), !movable];
  if (last) return { last: BigInt(last), direction, isHidden };
  // After RESTART WITH, only the sequence itself shows the value that it starts from.
  const next = readable ? (await query(`SELECT last_value::text AS next FROM ${readable}`))[0]!.next : start;
  return { last: BigInt(next as string) - direction, direction, isHidden };
}

/** Another connection may have moved the sequence further in the meantime. */
export function moveCounter(
  query: Query,
  sequence: string,
  from: CounterState,
  { last, direction }: CounterState,
): Promise<unknown> {
  const distance = (last - from.last) * direction;
  return query(
    `SELECT CASE WHEN has_sequence_privilege(seqrelid, 'UPDATE')
      THEN setval(seqrelid, ${direction > 0n ? 'greatest' : 'least'}($2::bigint, pg_sequence_last_value(seqrelid)))
      ELSE (SELECT count(nextval($1::regclass)) FROM generate_series(1, ceil(($3::numeric - 1) / abs(seqincrement))::int + 1) WHERE $3 > 0) END
    FROM pg_sequence WHERE seqrelid = $1::regclass`,
    [sequence, String(last), String(distance > MAX_DRAWS ? 0 : distance)],
  );
}
