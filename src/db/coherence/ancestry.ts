import type { Row } from '../../core/model/row';
import { isAbsent } from '../../core/support/guards';
import { comparableEntry } from '../schema/comparable';
import type { TableModel } from '../schema/table';
import { isSameSet } from '../schema/table-mapping';
import { isSetIn, type LinkedRows, parentEntry, type TableLink } from './link';
import type { Scopes } from './tenant';

/** Follows rows to their parents, and on to the scopes that they belong to. */
export class Ancestry {
  /** The parent that was last chosen for each link, which saves an index of a large pool. */
  private readonly chosen: Map<TableLink, Row> = new Map<TableLink, Row>();

  constructor(
    private readonly scopes: Scopes,
    readonly rowsOf: (link: TableLink) => LinkedRows | undefined,
  ) {}

  note(link: TableLink, parent: Row): void {
    this.chosen.set(link, parent);
  }

  parentOf(link: TableLink, child: Row): Row | undefined {
    if (!isSetIn(link, child)) return undefined;
    const last = this.chosen.get(link);
    return last && link.columns.every((name, index) => child[name] === last[link.targetColumns[index]!])
      ? last
      : this.rowsOf(link)?.matching(link.parentFor(child))[0];
  }

  /** A value that stands for the row of a scope that a row belongs to. Undefined if it belongs to none. */
  scopeOf(table: TableModel, row: Row, scope: TableModel): unknown {
    if (table === scope)
      return scope.key.some((name) => isAbsent(row[name]))
        ? undefined
        : comparableEntry(scope, row, scope.key);
    for (const link of this.scopes.routesTo(scope, table)) {
      if (!isSetIn(link, row)) continue;
      if (link.target === scope && isOwnKey(link)) return parentEntry(link, row);
      const parent = this.parentOf(link, row);
      const found = parent && this.scopeOf(link.target, parent, scope);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** That row itself. */
  ancestorOf(table: TableModel, row: Row, scope: TableModel): Row | undefined {
    if (table === scope) return row;
    for (const link of this.scopes.routesTo(scope, table)) {
      const parent = this.parentOf(link, row);
      const found = parent && this.ancestorOf(link.target, parent, scope);
      if (found) return found;
    }
    return undefined;
  }
}

function isOwnKey({ target: { key }, targetColumns }: TableLink): boolean {
  return key.length === 1 && isSameSet(key, targetColumns);
}
