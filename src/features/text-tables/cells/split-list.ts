import type { Target } from './target';
import { type TextCell, isEmpty, QUOTED, splitCells } from '../layout/cell';
import { badText } from '../table-problem';
import { Parts } from './cell-value';

const ITEM = new RegExp(String.raw`\s*${QUOTED}\s*(?=,|$)|[^,]*`, 'y');

/** The items of `a, b`. A cell that is wholly in quotes is one item. */
export function splitList(list: Target, cell: TextCell): Parts {
  const { text } = cell;
  if (cell.form !== 'plain') return Parts.list([cell]);
  if (list.part(0).has('number', 'bigint') && /(?<![\d.])[1-9]\d{0,2},\d{3}(?!\d)/.test(text)) {
    throw badText(
      text,
      'is ambiguous, since a comma may mark thousands or the next item',
      'Put a space after each comma between items, and none inside a number',
    );
  }
  const items = splitCells(text, ITEM);
  if (!items.some(isEmpty)) return Parts.list(items);
  throw badText(text, 'has an empty item', 'Remove the spare comma, or write "" for empty text');
}
