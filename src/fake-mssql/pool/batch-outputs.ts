import { decodeWindows1252 } from '../../core/support/windows-1252';
import { column } from '../columns/column';
import type { Cell } from '../columns/store-value';
import type { Contents } from '../records/contents';
import { declaredColumn, type Output } from './output-values';

// A batch has no parameters. mssql declares variables ahead of its text, ends it with a SELECT of the outputs, and
// takes the last set to be that.

const SELECTED = /;select 1 as \[___return___\]((?:, @\S+ as \[[^\]]+\])+)$/;
const PREAMBLE = /^declare ([^;]*);select ((?:N'(?:[^']|'')*'|[^;'])*);/;
const DECLARED = /@(\S+) (\w+(?: \([^)]*\))?)/g;
const ASSIGNED = /@(\S+) = (N'(?:[^']|'')*'|[^,]*)/g;

export function batchOutputs(text: string): Output[] {
  const [, declarations = '', assignments = ''] = PREAMBLE.exec(text) ?? [];
  const byName = (list: string, entry: RegExp): Map<string, string> =>
    new Map([...list.matchAll(entry)].map(([, name, rest]) => [name!, rest!]));
  const [types, literals] = [byName(declarations, DECLARED), byName(assignments, ASSIGNED)];
  return [...(SELECTED.exec(text)?.[1] ?? '').matchAll(/\[([^\]]+)\]/g)].map(([, name = '']) => ({
    name,
    column: declaredColumn(name, types.get(name) ?? ''),
    sent: readingsOf(literals.get(name) ?? 'null'),
  }));
}

export function batchOutputSet(values: readonly (readonly [Output, Cell])[]): Contents {
  return {
    columns: [
      column('___return___', 'int'),
      ...values.map(([{ name, column: declared }]) => declared ?? column(name, 'nvarchar')),
    ],
    rows: [[1, ...values.map(([, value]) => value)]],
  };
}

/** The driver writes dates as text, bits as numbers, and varchar as bytes in the code page. */
function readingsOf(literal: string): unknown[] {
  if (literal === 'null') return [null];
  if (literal.startsWith('0x')) {
    const bytes = Buffer.from(literal.slice(2), 'hex');
    return [bytes, decodeWindows1252(bytes)];
  }
  if (!literal.startsWith("N'")) return [Number(literal), literal, literal === '1'];
  const text = literal.slice(2, -1).replaceAll("''", "'");
  return [text, new Date(`${text.replace(/^\d+/, (year) => year.padStart(4, '0')).replace(' ', 'T')}Z`)];
}
