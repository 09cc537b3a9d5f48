/** An error as SQL Server sends it, under the names that the driver uses. */
export interface ServerMessage {
  readonly message: string;
  readonly number: number;
  readonly state: unknown;
  readonly class: unknown;
  readonly serverName: unknown;
  readonly procName: unknown;
  readonly lineNumber: unknown;
}

export const DEADLOCK_NUMBER = 1205;

/** What the server said, for an error that has a number. A timeout or a lost connection has none. */
export function serverMessageOf(error: unknown): ServerMessage | undefined {
  const source = error as ServerMessage | null | undefined;
  if (typeof source?.number !== 'number') return undefined;
  const { message, number, state, serverName, procName, lineNumber } = source;
  return { message, number, state, class: source.class, serverName, procName, lineNumber };
}

export function codedError(message: string, code: string): Error {
  return Object.assign(new Error(message), { code });
}
