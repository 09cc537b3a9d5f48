import type { Column } from '../columns/column';
import type { Cell } from '../columns/store-value';
import { TYPE_TABLE } from '../columns/type-table';
import { copyValue } from '../copy-value';
import type { Tedious } from '../driver/load-driver';
import type { Contents } from '../records/contents';
import { batchOutputSet } from './batch-outputs';
import { type Output, outputValues } from './output-values';
import type { SqlCall } from './pool-types';
import type { Reply } from './reply';

export type WireEvent = readonly [name: string, ...args: unknown[]];

const NULLABLE_FLAG = 0x01;
const UPDATABLE_UNKNOWN_FLAG = 0x08;

/** The events that tedious would emit on a request for this reply. It returns the error that ends them, if any. */
export function* replyEvents(
  reply: Reply,
  kind: SqlCall['kind'],
  outputs: readonly Output[],
  tedious: Tedious,
): Generator<WireEvent, Error | undefined> {
  const done = kind === 'batch' ? 'done' : 'doneInProc';
  const counts = reply.rowsAffected ?? reply.sets.map(({ rows }) => rows.length);
  for (const [index, set] of reply.sets.entries()) {
    yield* setEvents(set, tedious);
    if (set.failure) return set.failure.error;
    yield [done, counts[index], true];
  }
  if (reply.error) return reply.error;
  for (const count of counts.slice(reply.sets.length)) yield [done, count, true];

  let values: (readonly [Output, Cell])[];
  try {
    values = outputValues(outputs, reply, kind);
  } catch (error) {
    return error as Error;
  }
  if (kind === 'batch') {
    if (values.length > 0) yield* [...setEvents(batchOutputSet(values), tedious), [done, 1, false] as const];
    return undefined;
  }
  for (const [{ name }, value] of values) yield ['returnValue', name, value];

  yield ['doneProc', undefined, false, reply.returnValue ?? 0];
  return undefined;
}

function* setEvents({ columns, rows, failure }: Contents, tedious: Tedious): Generator<WireEvent> {
  if (columns.length === 0) return;
  const metadata = columns.map((column) => metadataOf(column, tedious));
  yield ['columnMetadata', metadata];
  for (const cells of rows.slice(0, failure?.rowIndex))
    yield ['row', cells.map((cell, ordinal) => ({ value: copyValue(cell), metadata: metadata[ordinal] }))];
}

function metadataOf(column: Column, { TYPES }: Tedious): object {
  const { driverName, wireLength } = TYPE_TABLE[column.type];
  return {
    colName: column.name,
    type: TYPES[driverName],
    flags: UPDATABLE_UNKNOWN_FLAG | (column.nullable ? NULLABLE_FLAG : 0),
    // tedious reads no length for a user-defined type.
    dataLength: driverName === 'UDT' ? undefined : wireLength?.(column),
    precision: column.precision,
    scale: column.scale,
    udtInfo:
      driverName === 'UDT'
        ? { typeName: column.type, dbname: 'fake', owningSchema: 'sys', assemblyName: '' }
        : undefined,
  };
}
