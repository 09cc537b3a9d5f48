import type { PathSegment } from '../../../core/errors/path';
import { define, valueAt } from '../../../core/support/properties';

type BodyPath = readonly PathSegment[];

/** Changes a generated body in place, but never an overridden value, and never so that it breaks its schema. */
export class BodyEditor {
  private before: number | undefined;

  constructor(
    readonly body: unknown,
    private readonly countFaults: () => number,
    private readonly isOverridden: (path: BodyPath) => boolean,
  ) {}

  /** Whether the value was taken. */
  set(path: BodyPath, value: unknown): boolean {
    const [holder, key] = [valueAt(this.body, path.slice(0, -1)) as object, String(path.at(-1))];
    const old = valueAt(holder, [key]);
    return this.attempt(
      path,
      () => define(holder, key, value),
      () => define(holder, key, old),
    );
  }

  /** Whether the item was removed from its list. */
  remove(list: BodyPath, index: number): boolean {
    const items = valueAt(this.body, list) as unknown[];
    const item = items[index];
    return this.attempt(
      list,
      () => items.splice(index, 1),
      () => items.splice(index, 0, item),
    );
  }

  private attempt(path: BodyPath, change: () => unknown, undo: () => unknown): boolean {
    if (this.isOverridden(path)) return false;
    // An override may be invalid on purpose.
    this.before ??= this.countFaults();
    change();
    if (this.countFaults() <= this.before) return true;
    undo();
    return false;
  }
}
