import { createRequire } from 'node:module';
import type * as Mssql from 'mssql';
import type { Request } from 'tedious';
import { EntityGeneratorError } from '../../core/errors/errors';

/** The part of tedious, the driver beneath mssql, that is used here. */
export interface Tedious {
  readonly TYPES: Readonly<Record<string, object>>;
  readonly RpcRequestPayload: new (
    procedure: string,
    parameters: readonly WireParameter[],
    transaction: Buffer,
    options: object,
    collation: unknown,
  ) => Iterable<unknown>;
}

/** A parameter, as mssql hands it to tedious. */
export type WireParameter = Request['parameters'][number];

export function loadMssql(caller: string): typeof Mssql {
  try {
    require.resolve('mssql');
  } catch (cause) {
    throw new EntityGeneratorError(
      'MISSING_DEPENDENCY',
      `${caller} needs the mssql package, which is not installed.\nRun: npm install --save-dev mssql @types/mssql`,
      { cause },
    );
  }
  return require('mssql') as typeof Mssql;
}

/** mssql knows a column's type by identity, so this must be the same copy that it loads. */
export function loadTedious(): Tedious {
  const load = createRequire(require.resolve('mssql'));
  return {
    TYPES: (load('tedious') as Tedious).TYPES,
    RpcRequestPayload: load('tedious/lib/rpcrequest-payload.js') as never,
  };
}
