import { Readable } from 'node:stream';
import sql from 'mssql';
import * as tedious from 'tedious';
import type { Column } from '../../src/entries/sql';

/** The real mssql and tedious, parser included, reading bytes that a test supplies in place of a socket's. */

const OPTIONS = { useUTC: true, tdsVersion: '7_4' };
const COLLATION = { codepage: 'CP1252', toBuffer: () => Buffer.from([0x09, 0x04, 0xd0, 0x00, 0x34]) };
const TYPES = new Map(Object.entries(tedious.TYPES).map(([name, type]) => [name.toLowerCase(), type]));

const u16 = (value: number) => Buffer.from(Uint16Array.of(value).buffer);
const i32 = (value: number) => Buffer.from(Int32Array.of(value).buffer);
const bytes = (...parts: (number | Buffer)[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'number' ? Buffer.of(part) : part)));
const shortText = (text: string) => bytes(text.length, Buffer.from(text, 'ucs2'));

const longValue = (id: number, size: number, encode: (given: never) => Buffer) => ({
  info: bytes(
    id,
    i32(size),
    id === 0x22 ? Buffer.of() : COLLATION.toBuffer(),
    1,
    u16(1),
    Buffer.from('t', 'ucs2'),
  ),
  value: (given: unknown) =>
    given === null
      ? bytes(0)
      : bytes(16, Buffer.alloc(24), i32(encode(given as never).length), encode(given as never)),
});
const userDefined = (name: string) => ({
  info: bytes(0xf0, u16(892), shortText('fake'), shortText('sys'), shortText(name), u16(0)),
  value: (given: unknown) => {
    if (given === null) return Buffer.alloc(8, 0xff);
    const { length } = given as Buffer;
    return bytes(i32(length), i32(0), i32(length), given as Buffer, i32(0));
  },
});
const ROW_VERSION = {
  info: bytes(0xad, u16(8)),
  value: (given: unknown) => (given === null ? u16(0xffff) : bytes(u16(8), given as Buffer)),
};

/** tedious sends no parameter of these types in the form that a column has. */
const RARE_TYPES: Record<string, { info: Buffer; value(given: unknown): Buffer } | undefined> = {
  text: longValue(0x23, 2 ** 31 - 1, (text: string) => Buffer.from(text, 'latin1')),
  ntext: longValue(0x63, 2 ** 31 - 2, (text: string) => Buffer.from(text, 'ucs2')),
  image: longValue(0x22, 2 ** 31 - 1, (given: Buffer) => given),
  rowversion: ROW_VERSION,
  timestamp: ROW_VERSION,
  hierarchyid: userDefined('hierarchyid'),
  udt: userDefined('udt'),
  sql_variant: {
    info: bytes(0x62, i32(8009)),
    value: (given) =>
      given === null
        ? i32(0)
        : typeof given === 'boolean'
          ? bytes(i32(3), 0x32, 0, Number(given))
          : bytes(i32(10), 0x3e, 0, Buffer.from(Float64Array.of(given as number).buffer)),
  },
};

/** A column's type and values, written by the code with which tedious writes parameters. */
function encoder(column: Column) {
  const rare = RARE_TYPES[column.type];
  if (rare) return rare;
  const isXml = column.type === 'xml';
  const type = TYPES.get(isXml ? 'nvarchar' : column.type)!;
  const sizes = {
    ...column,
    length: isXml || column.length === 'max' ? 65_535 : column.length,
    collation: COLLATION,
  };
  return {
    info: isXml ? bytes(0xf1, 0) : type.generateTypeInfo(sizes as never, OPTIONS as never),
    value(given: unknown) {
      const parameter = {
        ...sizes,
        value: type.validate(given, COLLATION as never, OPTIONS as never),
      } as never;
      return bytes(
        type.generateParameterLength(parameter, OPTIONS as never),
        ...type.generateParameterData(parameter, OPTIONS as never),
      );
    },
  };
}

const flags = (column: Column) => u16(column.nullable ? 9 : 8);
const done = (token: number, count?: number) =>
  bytes(token, u16(count === undefined ? 0 : 0x10), u16(0), i32(count ?? 0), i32(0));

/** TDS tokens. */
export const token = {
  rows: (columns: readonly Column[], rows: readonly (readonly unknown[])[]) =>
    bytes(
      0x81,
      u16(columns.length),
      ...columns.map((each) => bytes(i32(0), flags(each), encoder(each).info, shortText(each.name))),
      ...rows.map((row) => bytes(0xd1, ...columns.map((each, ordinal) => encoder(each).value(row[ordinal])))),
    ),
  count: (count?: number) => done(0xff, count),
  output: (column: Column, value: unknown) =>
    bytes(
      0xac,
      u16(0),
      shortText(`@${column.name}`),
      1,
      i32(0),
      u16(0),
      encoder(column).info,
      encoder(column).value(value),
    ),
  end: (returnValue = 0) => bytes(0x79, i32(returnValue), done(0xfe)),
  error(number: number, message: string, state = 1, severity = 16) {
    const text = bytes(u16(message.length), Buffer.from(message, 'ucs2'));
    const body = bytes(i32(number), state, severity, text, shortText('fake'), shortText(''), i32(1));
    return bytes(0xaa, u16(body.length), body);
  },
  rolledBack: () => bytes(0xe3, u16(11), 10, 0, 8, Buffer.alloc(8)),
  attention: () => bytes(0xfd, u16(0x20), u16(0), Buffer.alloc(8)),
};

/** Tokens, or something to do to the connection instead of answering. */
type Response = Buffer[] | ((connection: { socketEnd(): void; requestTimeout(): void }) => Buffer[] | void);

/** A pool with one connection, which is never connected and takes each response in turn. */
export function realPool(...responses: Response[]): sql.ConnectionPool {
  const connection = new tedious.Connection({ server: 'unused', options: { requestTimeout: 15_000 } });
  const messageIo = {
    outgoingMessageStream: { write: (message: Readable) => message.resume() },
    sendMessage: () => {},
    async readMessage() {
      await new Promise(setImmediate);
      const next = responses.shift()!;
      const tokens = typeof next === 'function' ? next(connection) : next;
      return tokens ? Readable.from([Buffer.concat(tokens)]) : new Promise(() => {});
    },
  };
  // No real timers: a test calls requestTimeout itself.
  Object.assign(connection, { createRequestTimer: () => {}, createCancelTimer: () => {} });
  Object.assign(connection, { state: connection.STATE.LOGGED_IN, databaseCollation: COLLATION, messageIo });
  connection.on('error', () => {});
  const lender = { acquire: () => ({ promise: Promise.resolve(connection) }), release: () => {} };
  return Object.assign(new sql.ConnectionPool({ server: 'unused' }), { _connected: true, pool: lender });
}
