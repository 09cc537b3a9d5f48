import { textOf } from '../../core/model/sql/sql-values';
import { isAbsent, isDate } from '../../core/support/guards';

/**
 * Writes a value as MySQL and SQLite read it. `fromHex` gives a text from its bytes, for one with a backslash or a
 * control character, which a server's mode or a command-line client might otherwise change.
 */
export function literalOf(value: unknown, fromHex: (bytes: string) => string): string {
  if (isAbsent(value)) return 'NULL';
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value === 'bigint' || (typeof value === 'number' && Number.isFinite(value)))
    return String(value);
  if (ArrayBuffer.isView(value)) return hexOf(Buffer.from(value.buffer, value.byteOffset, value.byteLength));
  const text = typeof value === 'object' && !isDate(value) ? JSON.stringify(value) : textOf(value);
  return /[\\\p{Cc}]/u.test(text) ? fromHex(hexOf(Buffer.from(text))) : `'${text.replaceAll("'", "''")}'`;
}

function hexOf(bytes: Buffer): string {
  return `X'${bytes.toString('hex')}'`;
}
