import type { DataSource, EntityMetadata } from 'typeorm';
import type { Row } from '../../../core/model/row';
import { groupBy } from '../../../core/support/group-by';
import type { TableModel } from '../../schema/table';
import type { Session } from '../../stores/session';
import { MAX_PARAMETERS } from '../../stores/table-queries';
import { TableStatements } from '../../stores/table-statements';
import { type EntityColumn, namesOf } from './declared-table';
import { mappingOf } from './entity-mapping';

/** Stores what TypeORM keeps beside each node's parent: its path, its ancestors, or its place in a nested set. */
export async function completeTree(
  table: TableModel,
  metadata: EntityMetadata,
  keys: readonly Row[],
  session: Session,
  dataSource: DataSource,
): Promise<void> {
  const { joinColumns } = metadata.treeParentRelation!;
  const [toParent, own] = [
    namesOf(joinColumns),
    namesOf(joinColumns.map(({ referencedColumn }) => referencedColumn!)),
  ];
  const {
    materializedPathColumn: path,
    nestedSetLeftColumn: left,
    nestedSetRightColumn: right,
    closureJunctionTable,
  } = metadata;
  const kept = namesOf([path, left, right].filter((each) => each !== undefined));
  const statements = new TableStatements(table, session);
  const rows = await statements.scan([...new Set([...table.key, ...own, ...toParent, ...kept])], 'all');
  const idOf = (row: Row, columns: readonly string[]): string =>
    columns.map((name) => String(row[name])).join('_');
  const byId = new Map(rows.map((row) => [idOf(row, own), row]));
  const newIds = new Set(keys.map((key) => idOf(key, table.key)));
  const added = rows.filter((row) => newIds.has(idOf(row, table.key)));
  /** The row itself comes first. */
  const ancestorsOf = (row: Row): Row[] => {
    const line = new Set([row]);
    for (const each of line) line.add(byId.get(idOf(each, toParent)) ?? each);
    return [...line];
  };

  if (path) {
    const pathOf = (row: Row): string =>
      ancestorsOf(row).reduce((below, each) => `${idOf(each, own)}.${below}`, '');
    await statements.update(
      kept,
      added.map((row) => ({ ...row, [path.databaseName]: pathOf(row) })),
    );
  } else if (left && right) {
    // As in TypeORM, a new node moves the bounds of stored ones.
    const ordered = [
      ...rows
        .filter((row) => !newIds.has(idOf(row, table.key)))
        .sort((a, b) => Number(a[kept[0]!]) - Number(b[kept[0]!])),
      ...added,
    ];
    await statements.update(
      kept,
      renumbered(
        groupBy(ordered, (row) => byId.get(idOf(row, toParent))),
        kept,
      ),
    );
  } else {
    const side = (columns: readonly EntityColumn[], row: Row): [string, unknown][] =>
      columns.map(({ databaseName, referencedColumn }) => [
        databaseName,
        row[referencedColumn!.databaseName],
      ]);
    const { ancestorColumns, descendantColumns } = closureJunctionTable;
    const links = added.flatMap((row) =>
      ancestorsOf(row).map((each) =>
        Object.fromEntries([...side(ancestorColumns, each), ...side(descendantColumns, row)]),
      ),
    );
    const closure = new TableStatements(
      session.catalogue.tableOf(mappingOf(closureJunctionTable, dataSource)),
      session,
    );
    const size = Math.floor(MAX_PARAMETERS / closureJunctionTable.columns.length);
    for (let start = 0; start < links.length; start += size)
      await closure.prepareInsert(links.slice(start, start + size))();
  }
}

/** The rows whose bounds change when the nodes are numbered on the way down and on the way back. */
function renumbered(children: ReadonlyMap<Row | undefined, Row[]>, [left, right]: readonly string[]): Row[] {
  const changed: Row[] = [];
  const starts = new Map<Row, number>();
  const stack = (children.get(undefined) ?? []).toReversed();
  for (let next = 1; stack.length > 0; next++) {
    const row = stack.at(-1)!;
    if (starts.has(row)) {
      stack.pop();
      if (row[left!] !== starts.get(row) || row[right!] !== next)
        changed.push({ ...row, [left!]: starts.get(row), [right!]: next });
    } else {
      starts.set(row, next);
      for (const child of (children.get(row) ?? []).toReversed()) stack.push(child);
    }
  }
  return changed;
}
