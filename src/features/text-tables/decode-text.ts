import { show } from '../../core/errors/show';
import { decodeBytes } from '../../core/support/decode-bytes';
import { TableProblem } from './table-problem';

/** A table's text, from a string or from a file's bytes in UTF-8, UTF-16 or Windows-1252. */
export function textOf(given: unknown): string {
  const bytes = bytesOf(given);
  const text = bytes ? decode(bytes) : given;
  if (typeof text !== 'string')
    throw new TableProblem(
      `it must be a string, but got ${show(given)}`,
      'Pass its text, or the bytes of its file',
    );
  const damage = text.search(/[\0\ufffd]/);
  if (damage < 0) return text;
  const line = text.slice(0, damage).split(/\r\n?|\n/).length;
  throw new TableProblem(
    `line ${line} holds a NUL or U+FFFD character, the mark of a file read in the wrong encoding`,
    bytes
      ? 'Save the file as CSV in UTF-8'
      : "Pass the file's bytes in place of its text, or save it as UTF-8",
  );
}

function bytesOf(given: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(given)) return new Uint8Array(given.buffer, given.byteOffset, given.byteLength);
  return Object.prototype.toString.call(given) === '[object ArrayBuffer]'
    ? new Uint8Array(given as ArrayBuffer)
    : undefined;
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0x50 && second === 0x4b && bytes[2] === 3)
    throw new TableProblem('it is a ZIP file, such as a workbook', 'Save the sheet as CSV');
  return decodeBytes(bytes);
}
