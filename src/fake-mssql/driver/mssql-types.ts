/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/consistent-type-imports */
// The driver's types are optional. Only a directive in a doc comment reaches the .d.ts, where it lets the rest of
// the entry point compile without them.

/** @ts-ignore */
export type ConnectionPool = import('mssql').ConnectionPool;

/** @ts-ignore */
export type RequestError = import('mssql').RequestError;
