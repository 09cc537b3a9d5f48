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
import { parentsFirst } from './parents-first';
import { SpreadChooser } from './spread-chooser';
import { isPreset, TablePools } from './table-pools';

/**
 * The strategy for many rows: children are spread over the stored parents. Parents are counted beforehand and added if
 * they run short, and cycles are closed once every table is filled.
 */
export class CountedParents implements ParentStrategy {
  private readonly owed: OwedParents = new OwedParents();
  private listed: readonly TableModel[] = [];
  /** The required keys in a cycle for which no stored row can be the parent. */
  private readonly blocked: Set<ForeignKey> = new Set<ForeignKey>();

  constructor(
    private readonly call: RowCall,
    private readonly store: BulkStore,
  ) {}

  *plan(requests: readonly RowRequest[]): Steps {
    const { plan } = this.call;
    const [wanted, counts] = [countsOf(requests), countsOf(requests)];
    const needed = new Set(requests.flatMap(({ table, count }) => (count > 0 ? [table] : [])));
    for (const { references } of needed)
      for (const each of references) if (needsParent(each)) needed.add(each.target);
    for (const table of needed)
      for (const each of table.references) if (yield* this.isBlocked(table, each)) this.blocked.add(each);
    const order = parentsFirst([...needed], wanted, {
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
    const pools = new TablePools(store, request, rows.readsParents);
    yield* pools.load(table.references);
    const chooser = new SpreadChooser(request, rows, call, pools, later, this.owed.of(request, rows));
    for (const each of later) if (needsOwnChild(table, each)) this.owed.add(table, each, chooser.unlinked);
    const linking = {
      store,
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
          this.blocked.has(each) ? each.target : undefined,
        );
    }
    return chooser;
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

  /** A parent that was not asked for needs one row, and one for each child that must have it to itself. */
  private *missingFrom(parent: TableModel, counts: ReadonlyMap<TableModel, number>): Steps<number> {
    let needed = 0;
    for (const [child, count] of counts) {
      for (const each of child.references) {
        if (each.target !== parent || !needsParent(each) || count === 0 || this.isGiven(child, each))
          continue;
        const isOneToOne = child.uniques.some(
          ({ isDeclared, columns }) => isDeclared && columns.every((name) => each.columns.includes(name)),
        );
        needed = Math.max(needed, isOneToOne ? count + (yield* ask(this.store.count(child))) : 1);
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
    const givenAt = constantsOf(new RowRules(table.mapping.root().type, { settings }, overrides));
    const given = table.references.filter((each) => isGivenAParent(table, each, givenAt));
    return foreignKey.columns.every((name) => given.some(({ columns }) => columns.includes(name)));
  }
}

function needsParent({ nullable, prefersParent }: ForeignKey): boolean {
  return !nullable || prefersParent;
}
