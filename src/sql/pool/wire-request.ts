import type { EventEmitter } from 'node:events';

/** A parameter, as mssql hands it to tedious. */
export interface WireParameter {
  readonly name: string;
  readonly type: { readonly name: string };
  readonly value: unknown;
  readonly output: boolean;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
}

/** The tedious Request that mssql hands to a connection, and listens to for the answer. */
export interface WireRequest extends EventEmitter {
  readonly sqlTextOrProcedure: string;
  readonly parameters: readonly WireParameter[];
  readonly paused: boolean;
  readonly canceled: boolean;
  validateParameters(collation: object): void;
  cancel(): void;
  callback(error?: unknown): void;
}

/** tedious encodes varchar parameters by the database's collation. This is the default one's code page. */
export const COLLATION = Object.freeze({ codepage: 'CP1252' });
