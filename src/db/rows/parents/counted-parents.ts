import { requires } from '../../schema/foreign-key';
import type { ForeignKey, TableModel } from '../../schema/table';
import { RowRules } from '../generate/row-rules';
import { constantsOf, isGivenAParent } from '../given/read-given';
import type { ParentChooser, ParentStrategy, RowCall, TableRows } from '../parent-strategy';
import { countsOf } from '../row-plan';
import type { RowRequest } from '../row-request';
import type { BulkStore } from '../row-store';
import { ask, type Steps } from '../steps';
import { isClosedRing, needsAnotherRow, needsOwnChild } from './cycles';
import { linkKeys, linkMany } from './links';
import { OwedParents } from './owed-parents';
import { type OrderingKey, parentsFirst } from './parents-first';
import { SpreadChooser } from './spread-chooser';
import { isPreset, TablePools } from './table-pools';

/**
 * The strategy for many rows: children are spread over the stored parents. Parents are counted beforehand and added if
 * they run short, and cycles are closed once every table is filled.
 */
export class CountedParents implements ParentStrategy {
  private readonly owed: OwedParents = new OwedParents();
  private listed: readonly TableModel[] = [];
  /** The tables that get no rows for the sake of an inference. */
  private barred: TableModel[] = [];
  /** The required keys in a cycle for which no stored row can be the parent. */
  private readonly blocked: Set<ForeignKey> = new Set<ForeignKey>();

  constructor(
    private readonly call: RowCall,
    private readonly store: BulkStore,
  ) {}

  *plan(requests: readonly RowRequest[]): Steps {
    const { plan } = this.call;
    const [wanted, counts] = [countsOf(requests), countsOf(requests)];
    this.barred = [...wanted.keys()].filter((table) => wanted.get(table) === 0);
    this.barred.push(...(this.call.inferred.options.exempt ?? []));
    const needed = new Set(requests.flatMap(({ table, count }) => (count > 0 ? [table] : [])));
    for (const table of needed) for (const each of this.neededBy(table)) needed.add(each.target);
    const pers = new Map(requests.flatMap(({ table, per }) => (per ? [[table, per.link]] : [])));
    const keysOf = (table: TableModel): readonly OrderingKey[] => [
      ...this.call.inferred.orderingKeysOf(table),
      ...(pers.has(table) ? [{ ...pers.get(table)!, nullable: false, isDeferrable: false }] : []),
    ];
    for (const table of needed)
      for (const each of table.references) if (yield* this.isBlocked(table, each)) this.blocked.add(each);
    const order = parentsFirst([...needed], wanted, keysOf, {
      mayWait: (each) => this.blocked.has(each),
      isLast: (table) => this.store.isMirror(table),
    });
    const isCyclic = order.some((table) => requires(table, table));
    // In a cycle, a table that is counted later may need one that was passed over.
    for (let size = -1; size < counts.size;) {
      size = isCyclic ? counts.size : Infinity;
      for (const parent of order.filter((table) => !counts.has(table)).reverse()) {
        const missing = yield* this.missingFrom(parent, counts);
        if (missing > 0) counts.set(parent, missing);
      }
    }
    this.listed = [...wanted.keys()];
    plan.add(order, counts);
    for (const [table, count] of wanted) if (count === 0) plan.closed.add(table);
  }

  *open(request: RowRequest, rows: TableRows): Steps<ParentChooser> {
    const { call, store } = this;
    const { table } = request;
    const isLater = ({ target }: ForeignKey): boolean =>
      target !== table && (call.plan.left.has(target) || call.isWaiting(target));
    const mayWait = (each: ForeignKey): boolean =>
      this.blocked.has(each)
        ? each.target === table || isLater(each)
        : (each.nullable || each.isDeferrable) && isLater(each);
    const later = table.foreignKeys.filter(
      (each) => each.junction ?? (mayWait(each) && !isPreset(each, request)),
    );
    for (const each of later) if (!each.nullable) yield* ask(store.defer(table, each));
    // A reference with no foreign key needs no deferring, and is set once its table has rows.
    for (const each of call.inferred.about(table)?.linksOf(table) ?? [])
      if (
        each.reason &&
        !each.isPolymorphic &&
        isLater(each) &&
        table.key.length > 0 &&
        !table.key.includes(each.name) &&
        !isPreset(each, request)
      )
        later.push(each);
    const pools = new TablePools(store, request, rows.readsParents, call.inferred);
    yield* pools.load(table.references);
    const chooser = new SpreadChooser(request, rows, call, pools, later, this.owed.of(request, rows));
    yield* chooser.load();
    for (const each of later) if (needsOwnChild(table, each)) this.owed.add(table, each, chooser.unlinked);
    const linking = {
      store,
      inferred: call.inferred,
      settings: call.settings,
      seed: () => call.settings.seed ?? rows.writer.generator.seed,
    };
    for (const each of later) {
      const junction = each.junction?.table.definition.name;
      // A junction table that is an entity too gets its rows as that entity.
      if (junction !== undefined && !this.listed.some(({ definition }) => definition.name === junction))
        call.afterwards(linkMany(each, chooser.unlinked, linking));
      // Rows that are held back for a key would hold back all that refer to them, so those are linked at once.
      else if (junction === undefined)
        call.afterwards(
          linkKeys(table, each, chooser.unlinked, linking),
          // The same goes for a key to the tenant, which later rows must agree with.
          this.blocked.has(each) || each.target === call.inferred.about(table)?.scopes.tenant
            ? each.target
            : undefined,
        );
    }
    return chooser;
  }

  /** The keys that must have parents. An inferred one counts unless its table is left out or cannot come first. */
  private neededBy(table: TableModel): readonly ForeignKey[] {
    const { inferred } = this.call;
    const guessed =
      inferred
        .about(table)
        ?.linksOf(table)
        .filter(({ reason }) => reason) ?? [];
    const isPossible = ({ target, name }: ForeignKey, index: number): boolean =>
      guessed.findIndex((each) => each.name === name) === index &&
      target !== table &&
      !requires(target, table) &&
      !this.barred.some((each) => each === target || requires(target, each));
    return [...table.references, ...guessed.filter(isPossible)].filter(needsParent);
  }

  private *isBlocked(table: TableModel, foreignKey: ForeignKey): Steps<boolean> {
    const { nullable, isDeferrable, target } = foreignKey;
    const isInCycle =
      target === table
        ? needsAnotherRow(table, foreignKey)
        : !nullable && !isDeferrable && requires(target, table);
    return (
      isInCycle &&
      (isClosedRing(table, foreignKey) ||
        needsOwnChild(table, foreignKey) ||
        (yield* ask(this.store.count(target))) === 0)
    );
  }

  /** A parent that was not asked for needs one row or one for each tenant, and one for each child that must have it to itself. */
  private *missingFrom(parent: TableModel, counts: ReadonlyMap<TableModel, number>): Steps<number> {
    const { tenant } = this.call.inferred.about(parent)?.scopes ?? {};
    const isScoped =
      tenant && tenant !== parent && this.call.inferred.about(parent)!.scopes.isWithin(parent, tenant);
    const least = isScoped
      ? Math.max(1, (counts.get(tenant) ?? 0) + (yield* ask(this.store.count(tenant))))
      : 1;
    let needed = 0;
    for (const [child, count] of counts) {
      for (const each of this.neededBy(child)) {
        if (each.target !== parent || count === 0 || this.isGiven(child, each)) continue;
        const isOneToOne = child.uniques.some(
          ({ isDeclared, columns }) => isDeclared && columns.every((name) => each.columns.includes(name)),
        );
        needed = Math.max(
          needed,
          isOneToOne ? count + (yield* ask(this.store.count(child))) : Math.min(count, least),
        );
      }
    }
    const planned = parent.subtables.reduce((sum, each) => sum + (counts.get(each) ?? 0), 0);
    return needed - planned - (yield* ask(this.store.count(parent)));
  }

  /** Whether the caller gives a key a parent of its own, so that a counted one would be left over. */
  private isGiven(table: TableModel, foreignKey: ForeignKey): boolean {
    const { settings } = this.call;
    const overrides = this.call.overridesOf(table);
    if (overrides === undefined && settings.typeRules.length === 0) return false;
    const rules = new RowRules(table.mapping.root().type, { settings }, overrides);
    if (!table.references.includes(foreignKey)) return rules.gives(table.column(foreignKey.name).givenAt);
    const givenAt = constantsOf(rules);
    const given = table.references.filter((each) => isGivenAParent(table, each, givenAt));
    return foreignKey.columns.every((name) => given.some(({ columns }) => columns.includes(name)));
  }
}

function needsParent({ nullable, prefersParent }: ForeignKey): boolean {
  return !nullable || prefersParent;
}
