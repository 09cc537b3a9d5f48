import type { PathSegment } from '../../../errors/path';
import type { Cell } from '../layout/cell';

/** What a table says of one value, before its type is applied: a cell, or its parts. */
export type Given = Cell | Parts;

/** The parts of a value, whether they came from dotted columns, from JSON or from a list. */
export class Parts {
  constructor(
    readonly kind: 'list' | 'object',
    readonly entries: Map<PathSegment, Given> = new Map<PathSegment, Given>(),
  ) {}

  static list(items: readonly Given[]): Parts {
    return new Parts('list', new Map(items.entries()));
  }

  put([segment, ...rest]: readonly PathSegment[], cell: Cell): void {
    if (rest.length === 0) return void this.entries.set(segment!, cell);
    const found = this.entries.get(segment!);
    const inner = found instanceof Parts ? found : new Parts(typeof rest[0] === 'number' ? 'list' : 'object');
    this.entries.set(segment!, inner);
    inner.put(rest, cell);
  }
}
