import { EventEmitter } from 'node:events';
import type { Request } from 'tedious';
import { EntityGeneratorError } from '../../core/errors/errors';
import { isArray } from '../../core/support/guards';
import { copyValue } from '../copy-value';
import type { Tedious, WireParameter } from '../driver/load-driver';
import { codedError, DEADLOCK_NUMBER, serverMessageOf } from '../driver/server-message';
import { batchOutputs } from './batch-outputs';
import { outputsOf } from './output-values';
import { play } from './play';
import type { SqlCall } from './pool-types';
import type { Reply } from './reply';
import { replyEvents } from './reply-events';
import type { Script } from './script';

type Callback = (error?: unknown) => void;
type Collation = Parameters<Request['validateParameters']>[0];
type DriverError = Error & { code?: unknown; originalError?: unknown; precedingErrors?: unknown };

/** tedious encodes varchar parameters by the database's collation. This is the default one's code page. */
export const COLLATION = Object.freeze({
  codepage: 'CP1252',
  toBuffer: () => Buffer.from([0x09, 0x04, 0xd0, 0x00, 0x34]),
}) as Collation;
const SOCKET_CODES: readonly unknown[] = ['ECONNRESET', 'ESOCKET', 'EPIPE'];

/** Stands in for a tedious Connection, the lowest thing that mssql touches. All above it is the real driver. */
export class FakeConnection extends EventEmitter {
  readonly config = { options: { tdsVersion: '7_4', useUTC: true } };
  closed: boolean = false;
  #inTransaction: boolean = false;
  #request: Request | undefined;
  /** The text of each prepared statement. Its handle is its position, from 1. */
  readonly #prepared: string[] = [];

  constructor(
    private readonly script: Script,
    private readonly tedious: Tedious,
  ) {
    super();
  }

  execSql(request: Request): void {
    this.#send('query', request);
  }

  execSqlBatch(request: Request): void {
    this.#send('batch', request);
  }

  callProcedure(request: Request): void {
    this.#send('execute', request);
  }

  newBulkLoad(): never {
    throw new EntityGeneratorError(
      'UNEXPECTED_QUERY',
      "The fake pool cannot answer a bulk load.\nReplace the call, as with jest.spyOn(sql.Request.prototype, 'bulk').",
    );
  }

  beginTransaction(callback: Callback): void {
    this.#transact('begin', callback);
  }

  commitTransaction(callback: Callback): void {
    this.#transact('commit', callback);
  }

  rollbackTransaction(callback: Callback): void {
    this.#transact('rollback', callback);
  }

  cancel(): void {
    this.#request?.cancel();
  }

  close(): void {
    this.closed = true;
  }

  #send(kind: SqlCall['kind'], request: Request): void {
    // Validation replaces values with their encoded forms, so they are copied first.
    const parameters = request.parameters.map((each) => ({ ...each, value: copyValue(each.value) }));
    try {
      request.validateParameters(COLLATION);
      // Some values, such as the cells of a table, are only checked as they are written for the wire.
      Array.from(
        new this.tedious.RpcRequestPayload(
          '',
          request.parameters,
          Buffer.alloc(8),
          this.config.options,
          COLLATION,
        ),
      );
    } catch (error) {
      return void setImmediate(() => request.callback(error as Error));
    }
    if (this.closed) return void setImmediate(() => request.callback(closedError()));

    const text = request.sqlTextOrProcedure!;
    const prepared = kind === 'execute' ? this.#preparedReply(text, parameters) : undefined;
    const reply = prepared ?? this.script.answer(this.#call(kind, text, parameters));

    this.#request = request;
    const outputs = kind === 'batch' ? batchOutputs(text) : outputsOf(parameters, request.parameters);
    play(request, replyEvents(reply, prepared ? 'query' : kind, outputs, this.tedious), (error) => {
      this.#request = undefined;
      request.callback(error && this.#report(error));
    });
  }

  /** mssql's PreparedStatement works through three system procedures. */
  #preparedReply(procedure: string, parameters: readonly WireParameter[]): Reply | undefined {
    const [handle, ...rest] = parameters;
    if (handle?.name !== 'handle') return undefined;
    if (procedure === 'sp_prepare')
      return { sets: [], output: { handle: this.#prepared.push(String(rest.at(-1)?.value)) } };
    const text = this.#prepared[Number(handle.value) - 1];
    if (text === undefined) return undefined;
    if (procedure === 'sp_execute') return this.script.answer(this.#call('query', text, rest));
    return procedure === 'sp_unprepare' ? { sets: [] } : undefined;
  }

  /** Sends an error the way it would really come, and gives what tedious would end the request with. */
  #report(error: DriverError): Error {
    const preceding = isArray(error.precedingErrors) ? error.precedingErrors : [];
    const messages = [...preceding, error].flatMap((each) => serverMessageOf(each) ?? []);
    for (const message of messages) this.emit('errorMessage', message);
    if (this.#inTransaction && messages.some(({ number }) => number === DEADLOCK_NUMBER)) {
      this.#inTransaction = false;
      this.emit('rollbackTransaction');
    }
    if (SOCKET_CODES.includes(error.code)) this.close();
    // mssql wraps whatever it is given, so a wrapper of its own is taken off first.
    return error.name === 'RequestError' &&
      error.originalError instanceof Error &&
      'code' in error.originalError
      ? error.originalError
      : error;
  }

  #transact(kind: 'begin' | 'commit' | 'rollback', callback: Callback): void {
    const error = this.closed
      ? closedError()
      : this.script.transactionError(this.#call(kind, kind.toUpperCase(), []));
    this.#inTransaction = kind === 'begin' && error === undefined;
    setImmediate(callback, error);
  }

  #call(kind: SqlCall['kind'], text: string, parameters: readonly WireParameter[]): SqlCall {
    const values = Object.fromEntries(parameters.map(({ name, value }) => [name, copyValue(value)]));
    return { kind, text, parameters: values, inTransaction: this.#inTransaction };
  }
}

function closedError(): Error {
  return codedError('Requests can only be made in the LoggedIn state, not the Final state', 'EINVALIDSTATE');
}
