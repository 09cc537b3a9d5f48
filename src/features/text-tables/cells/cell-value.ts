import type { PathSegment } from '../../../core/errors/path';
import type { TextCell } from '../layout/cell';

/** What a table says of one value, before its type is applied: a cell, or its parts. */
export type CellValue = TextCell | Parts;

/** The parts of a value, whether they came from dotted columns, from JSON or from a list. */
export class Parts {
  constructor(
    readonly kind: 'list' | 'object',
    readonly entries: Map<PathSegment, CellValue> = new Map<PathSegment, CellValue>(),
  ) {}

  static list(items: readonly CellValue[]): Parts {
    return new Parts('list', new Map(items.entries()));
  }

  put([segment, ...rest]: readonly PathSegment[], cell: TextCell): void {
    if (rest.length === 0) return void this.entries.set(segment!, cell);
    const found = this.entries.get(segment!);
    const inner = found instanceof Parts ? found : new Parts(typeof rest[0] === 'number' ? 'list' : 'object');
    this.entries.set(segment!, inner);
    inner.put(rest, cell);
  }
}
