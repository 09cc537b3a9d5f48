import { overlap, type Row } from '../../../core/model/row';
import { keyObject } from '../../schema/row-objects';
import type { ForeignKey, TableModel } from '../../schema/table';
import type { Path } from '../../schema/table-mapping';
import type { RowRules } from '../generate/row-rules';
import type { KeyGroup } from './parent-picker';

/** Foreign keys that are picked together, since they share a unique constraint or a column. */
export interface KeyCluster {
  readonly groups: readonly KeyGroup[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly columns: readonly string[];
  /** The properties that the caller leaves open, each with the way to get its value from the picked columns. */
  readonly properties: readonly (readonly [Path, (values: Row) => unknown])[];
}

/** The clusters that a table's groups of keys form. */
export function keyClusters(table: TableModel, all: readonly KeyGroup[], rules: RowRules): KeyCluster[] {
  return joinSharing(all).map((groups) => {
    const foreignKeys = table.references.filter((each) =>
      groups.some((group) => group.foreignKeys.includes(each)),
    );
    const [columns, properties]: [string[], KeyCluster['properties'][number][]] = [[], []];
    const add = (path: Path | undefined, get: (values: Row) => unknown): unknown =>
      path && !rules.gives(path) && properties.push([path, get]);
    for (const group of groups)
      for (const each of group.foreignKeys) {
        columns.push(...each.columns);
        if (!each.isShared && !group.free.includes(each)) continue;
        add(each.path, (values) => relationFor(each, values));
        for (const name of each.columns) add(table.column(name).property?.path, (values) => values[name]);
      }
    return { groups, foreignKeys, columns, properties };
  });
}

/** Joins the groups that share a column. */
function joinSharing(groups: readonly KeyGroup[]): KeyGroup[][] {
  const touch = (one: KeyGroup, other: KeyGroup): boolean =>
    one.foreignKeys.some((key) => other.foreignKeys.some((each) => overlap(key, each)));
  if (!groups.some(({ foreignKeys }) => foreignKeys.some(({ isShared }) => isShared)))
    return groups.map((each) => [each]);
  return groups.reduce<KeyGroup[][]>((clusters, group) => {
    const joined = clusters.filter((cluster) => cluster.some((each) => touch(each, group)));
    return [...clusters.filter((cluster) => !joined.includes(cluster)), [...joined.flat(), group]];
  }, []);
}

function relationFor(foreignKey: ForeignKey, values: Row): Row | null | undefined {
  if (foreignKey.columns.some((name) => values[name] === null)) return null;
  return foreignKey.columns.some((name) => values[name] === undefined)
    ? undefined
    : keyObject(foreignKey, values);
}
