import type { Settings } from '../../../core/generate/options/settings';
import { Sizing } from '../../../core/generate/plans/sizing';
import { overlap, type Row } from '../../../core/model/row';
import { columnsOf } from '../../../core/model/sql/expression';
import type { Stream } from '../../../core/random/stream';
import { isAbsent } from '../../../core/support/guards';
import type { ForeignKey, TableModel } from '../../schema/table';
import { pickColumns } from '../../schema/table-mapping';
import { RowFitter } from '../fit/row-fitter';
import type { TakenValues } from '../fit/taken-values';
import type { CallInference } from '../inferred/call-inference';
import { InferredParents } from '../inferred/inferred-parents';
import type { ParentPool } from '../parent-pool';
import type { BulkStore } from '../row-store';
import { ask, type Steps } from '../steps';
import { tableStream } from '../table-stream';
import { ParentPicker } from './parent-picker';

/** A stored row that has yet to get some of its parents. */
export interface UnlinkedRow {
  /** The columns that `keptForLinks` names. */
  readonly key: Row;
  /** The columns that the caller gave. */
  readonly given: ReadonlySet<string>;
}

/** What linking works with. */
export interface Linking {
  readonly store: BulkStore;
  readonly inferred: CallInference;
  readonly settings: Settings;
  readonly seed: () => number;
}

/** Sets a foreign key of rows that were stored before their parents. Within one table, each row gets the next. */
export function* linkKeys(
  table: TableModel,
  foreignKey: ForeignKey,
  rows: readonly UnlinkedRow[],
  linking: Linking,
): Steps {
  const { store, settings } = linking;
  const { nullable, nulled, columns, parentFor } = foreignKey;
  if (table.key.length === 0) return;
  const own = nullable ? nulled : columns.filter((name) => !isSetBefore(name, foreignKey, table));
  const pool = yield* ask(store.parents(foreignKey));
  const isDeclared = table.references.includes(foreignKey);
  if (!isDeclared && pool.size === 0) return;
  const state = yield* ask(store.taken(table, (unique) => overlap(unique, { columns: own })));
  const random = tableStream(table, linking.seed, rows.length);
  const fitter = new RowFitter(table, {
    terms: store.terms,
    settings,
    random,
    state,
    pooled: [foreignKey],
    doubtful: columns.length > 1 ? [foreignKey] : [],
    poolOf: () => pool,
    only: own,
  });
  const uniques = state.taken.filter(({ unique }) => unique.isDeclared);
  const picker = new ParentPicker(table, [foreignKey], { settings, uniques, parents: () => pool });
  const fixed = new Set(table.columns.map(({ name }) => name).filter((name) => !own.includes(name)));
  const isRing = foreignKey.target === table;
  const agreeing = isRing
    ? undefined
    : yield* agreeingParents(table, foreignKey, state.taken, random, linking);
  const needsLink = ({ key, given }: UnlinkedRow): boolean =>
    own.some((name) => !given.has(name)) &&
    (nullable
      ? own.every((name) => isAbsent(key[name]))
      : isRing || !!agreeing || pool.matching(parentFor(key)).length === 0);
  const waiting = rows.filter(needsLink).map(({ key }) => key);
  for (const key of isRing ? waiting : []) state.remove(key);
  for (const [index, key] of waiting.entries()) {
    const values = isRing
      ? foreignKey.pointAt(waiting[(index + 1) % waiting.length]!)
      : (agreeing?.({ ...key, ...pickColumns({}, own) }) ?? picker.choose(picker.groups[0]!, {}, random));
    if (!isRing) state.remove(key);
    fitter.fit({ row: Object.assign(key, pickColumns(values, own)), fixed, entity: {} });
    state.add(key);
  }
  yield* ask(store.update(table, own, waiting));
  linking.inferred.forget(table);
  if (!nullable && isDeclared) yield* ask(store.linked(table, foreignKey));
}

/** Links each row to `collectionSize` different rows of the other side. A link that cannot be made to fit is left out. */
export function* linkMany(foreignKey: ForeignKey, rows: readonly UnlinkedRow[], linking: Linking): Steps {
  const { store, settings } = linking;
  const { table, toOwner } = foreignKey.junction!;
  const pools = new Map<ForeignKey, ParentPool>();
  for (const each of table.references) pools.set(each, yield* ask(store.parents(each)));
  const state = yield* ask(store.taken(table, () => true));
  const random = tableStream(table, linking.seed, rows.length);
  const fitter = new RowFitter(table, {
    terms: store.terms,
    settings,
    random,
    state,
    pooled: table.references,
    doubtful: table.references.filter(({ columns }) => columns.length > 1),
    poolOf: (each) => pools.get(each)!,
  });
  const others = pools.get(table.referenceOver(foreignKey.columns))!;
  const { size } = others;
  const fixed = new Set(toOwner.columns);
  const isRandom = settings.values !== 'named';
  const { min, max, named } = new Sizing(settings.collectionSize, { min: 0, max: Infinity }, isRandom);
  const sizes = rows.map(() => Math.min(size, isRandom ? random().integer(min, max) : named));

  const toOther = table.referenceOver(foreignKey.columns);
  const agreeing = yield* agreeingParents(table, toOther, state.taken, random, linking);
  const batch: Row[] = [];
  let left = sizes.reduce((sum, each) => sum + each, 0);
  for (const [index, { key }] of rows.entries()) {
    const first = isRandom && size > 0 ? random().below(size) : index;
    for (let step = 0; step < sizes[index]!; step++) {
      const owner = toOwner.pointAt(key);
      const row = agreeing
        ? agreeing(owner)
        : { ...foreignKey.pointAt(others.at((first + step) % size)!), ...owner };
      if (
        row &&
        !fitter.attempt({ row, fixed, entity: {} }) &&
        !(settings.values === 'realistic' && linksToItself(row, foreignKey))
      ) {
        state.add(row);
        batch.push(row);
      }
      const isDue = --left === 0 || batch.length === store.batchSizeOf(table);
      if (isDue && batch.length > 0) yield* ask(store.insert(table, batch.splice(0), left));
    }
  }
}

/** Gives what finds a parent that agrees with the rest of a row. Undefined for a foreign key that has nothing to agree on. */
function* agreeingParents(
  table: TableModel,
  foreignKey: ForeignKey,
  taken: readonly TakenValues[],
  random: () => Stream,
  { inferred, settings: { nullProbability } }: Linking,
): Steps<((row: Row) => Row | undefined) | undefined> {
  const inference = inferred.about(table);
  const shared = inference?.scopes.sharedBy(table) ?? [];
  if (
    table.references.includes(foreignKey) &&
    !shared.some((scope) => inference!.scopes.binds(table, foreignKey, scope))
  )
    return undefined;
  const { target } = foreignKey;
  const isOpen = (each: ForeignKey): boolean => each === foreignKey;
  const insists = !table.mapping.isPlain && nullProbability === 0;
  const task = {
    table,
    insists,
    count: Infinity,
    startsFirst: false,
    isOpen,
    taken,
    random,
    nullProbability,
  };
  const parents = new InferredParents(inference!, inferred, task);
  yield* parents.load();
  // A tenant's owner belongs to that tenant.
  const back =
    target === inference!.scopes.tenant
      ? inference!.linksOf(target).filter((each) => each.target === table && !each.isPolymorphic)
      : [];
  return (row) => {
    const [own] = back.flatMap((each) => parents.ancestry.rowsOf(foreignKey)!.matching(each.pointAt(row)));
    if (own) return foreignKey.pointAt(own);
    return parents.choose(row, false) ?? (foreignKey.nullable ? foreignKey.pointAt(null) : undefined);
  };
}

/** The columns of a row that its later links need: to find it, to refer to it, and to meet what concerns them. */
export function keptForLinks(table: TableModel, later: readonly ForeignKey[]): string[] {
  const linked = later.flatMap(({ junction, columns }) => (junction ? [] : columns));
  const read = [
    ...table.checks.map(({ expression }) => columnsOf(expression)),
    ...table.uniques.map(({ columns }) => columns),
  ];
  const related = read.filter((columns) => columns.some((name) => linked.includes(name))).flat();
  return [
    ...new Set([
      ...table.key,
      ...linked,
      ...related,
      ...later.flatMap(({ junction }) => junction?.toOwner.targetColumns ?? []),
    ]),
  ];
}

function isSetBefore(name: string, foreignKey: ForeignKey, table: TableModel): boolean {
  return (
    table.key.includes(name) ||
    table.references.some((each) => each !== foreignKey && each.columns.includes(name))
  );
}

function linksToItself(row: Row, { junction, target, columns }: ForeignKey): boolean {
  const { toOwner } = junction!;
  return (
    toOwner.target === target &&
    columns.every((name, index) => String(row[name]) === String(row[toOwner.columns[index]!]))
  );
}
