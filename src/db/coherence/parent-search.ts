import type { Row } from '../../core/model/row';
import type { Stream } from '../../core/random/stream';
import { cached } from '../../core/support/cache';
import { isAbsent } from '../../core/support/guards';
import { comparableEntry } from '../schema/comparable';
import type { TableModel } from '../schema/table';
import type { Ancestry } from './ancestry';
import { type CandidateList, ScopeIndex } from './candidates';
import { heldIn, isSetIn, type LinkedRows, type TableLink } from './link';
import { mildlySkewed, skewed } from './shape';
import type { KeyRule, KeySlot } from './slots';
import type { Scopes } from './tenant';

/** What the parents of one request's rows are chosen by. */
export interface SearchPlan {
  readonly table: TableModel;
  readonly count: number;
  /** The first row takes the first of its parents, so that some of those have rows in all tables. */
  readonly startsFirst: boolean;
  readonly scopes: Scopes;
  readonly ancestry: Ancestry;
  /** The keys to fill, in order. */
  readonly slots: readonly KeySlot[];
  /** Every link of the table, since those that are given tell a row's scopes. */
  readonly links: readonly TableLink[];
  readonly rules: readonly KeyRule[];
  /** The rows of the membership table. */
  readonly members: CandidateList | undefined;
  /** The parents to choose from. */
  readonly rowsOf: (link: TableLink) => LinkedRows | undefined;
  /** Where some of a link's parents are newer than the call's `now`, and so leave no time for children: the others. */
  readonly olderRows: (link: TableLink) => CandidateList | undefined;
  readonly random: () => Stream;
}

/** For each scope that is decided, the value that stands for its row. */
type Context = readonly unknown[];

/** What parents must agree on: every scope, the tenant alone, or nothing. */
type Agreement = 'all' | 'tenant' | 'none';

/** How many parents one row may try within one tenant, and how many of those for a key that may stay null. */
const [MAX_STEPS, MAX_OPTIONAL_STEPS] = [3000, 40];
/** How many rows in a row may fail to agree on the nested scopes before only the tenant is kept. */
const MAX_FAILURES = 10;
const FEW_ROWS = 10;
/** Stands for a row that is not stored yet, to which no parent can belong. */
const UNSTORED = Symbol('unstored');

/** Chooses parents that agree on their scopes and break no constraint, by backtracking over a table's keys. */
export class ParentSearch {
  private readonly shared: readonly TableModel[];
  /** For each link, the places in `shared` of the scopes that bind it. */
  private readonly bound: Map<TableLink, readonly number[]>;
  private readonly indices: Map<TableLink, Map<number, ScopeIndex>> = new Map<
    TableLink,
    Map<number, ScopeIndex>
  >();
  private readonly cursors: Map<object, { next: number }> = new Map<object, { next: number }>();
  /** The tenants that may still get rows: with every scope agreed on, and then with the tenant alone. */
  private readonly tenants: [unknown[], unknown[]] | undefined;
  /** Each of this key's parents gets a row before any gets a second. */
  private readonly lead: KeySlot | undefined;
  private readonly turns: number;
  private leadPosition: number = 0;
  private made: number = 0;
  private failures: number = 0;
  private steps: number = 0;
  private agreement: Agreement = 'all';

  constructor(private readonly plan: SearchPlan) {
    const { table, scopes, links, slots, count } = plan;
    this.shared = scopes.sharedBy(table);
    const placesOf = (link: TableLink): number[] =>
      this.shared.flatMap((scope, place) => (scopes.binds(table, link, scope) ? [place] : []));
    this.bound = new Map(links.map((each) => [each, placesOf(each)]));
    this.lead = slots.find(({ leads }) => leads);
    const scoped = slots.filter(
      ({ links: [link] }) => this.isInTenant(link!) && link!.target !== table && plan.rowsOf(link!)?.size,
    );
    const anchor = (scoped.find(({ isRequired }) => isRequired) ?? scoped[0])?.links[0];
    const entries = anchor && table !== scopes.tenant ? this.indexOf(anchor, 0).entries : [];
    this.tenants = entries.length > 0 ? [[...entries], [...entries]] : undefined;
    // Tenants take turns at first. Where that would leave every parent one child, only the tables at the top do so.
    const isAtTop = scoped.every(({ links: [link] }) => link!.target === scopes.tenant);
    const rounds = Math.floor(count / (2 * entries.length));
    this.turns = count < FEW_ROWS && count < entries.length ? 0 : entries.length * Math.max(rounds, +isAtTop);
  }

  /** Whether a row's parents must agree on a tenant, so that choosing them in another way would be worse. */
  get keepsTenant(): boolean {
    return this.plan.links.filter((each) => this.isInTenant(each)).length > 1;
  }

  /** Gives a row with the given values and those of the open keys, or undefined if no parents will do. */
  choose(given: Row): Row | undefined {
    const found =
      this.ledBy(given) ??
      (this.lead?.isUnique && !this.isGiven(this.lead, given) ? undefined : this.freely(given));
    if (found) this.made++;
    return found;
  }

  /** The same with parents that need not agree. */
  chooseAny(given: Row): Row | undefined {
    return this.attempt(given, 'none');
  }

  private ledBy(given: Row): Row | undefined {
    const link = this.lead && !this.isGiven(this.lead, given) ? this.lead.links[0]! : undefined;
    const rows = link && this.plan.rowsOf(link);
    while (rows && this.leadPosition < rows.length) {
      const parent = rows.at(this.leadPosition++);
      const values = parent && this.pointAt(link, parent, given);
      this.agreement = 'tenant';
      const context = values && this.joined(link, parent, this.contextOf(given));
      if (!context || this.breaks(values, undefined)) continue;
      this.plan.ancestry.note(link, parent);
      const found = this.attempt(values, 'all') ?? this.attempt(values, 'tenant');
      if (found) return found;
    }
    return undefined;
  }

  private freely(given: Row): Row | undefined {
    const { tenants } = this;
    this.agreement = 'tenant';
    if (!tenants || this.contextOf(given)[0] !== undefined) {
      const strictly = this.failures < MAX_FAILURES ? this.attempt(given, 'all') : undefined;
      this.failures = strictly ? 0 : this.failures + 1;
      return strictly ?? this.attempt(given, 'tenant');
    }
    for (const [level, left] of tenants.entries()) {
      // What is given may differ from row to row, so a tenant that fails then is kept for the next.
      const live = this.plan.links.some((each) => isSetIn(each, given)) ? [...left] : left;
      while (live.length > 0) {
        const isInTurn = this.made < Math.max(this.turns, Number(this.plan.startsFirst));
        const place = isInTurn ? this.made % live.length : mildlySkewed(this.plan.random(), live.length);
        const found = this.attempt(given, level === 0 ? 'all' : 'tenant', live[place]);
        if (found) return found;
        live.splice(place, 1);
      }
    }
    return undefined;
  }

  private attempt(given: Row, agreement: Agreement, tenant?: unknown): Row | undefined {
    this.agreement = agreement;
    this.steps = 0;
    const context = this.contextOf(given);
    return this.fill(0, given, tenant === undefined ? context : context.with(0, tenant));
  }

  private fill(place: number, values: Row, context: Context): Row | undefined {
    const slot = this.plan.slots[place];
    if (!slot) return values;
    if (this.isGiven(slot, values)) return this.fill(place + 1, values, context);
    const random = this.plan.random();
    const prefersNone = slot.emptyShare > 0 && random.chance(slot.emptyShare);
    const none = prefersNone ? this.fillWithNone(place, values, context) : undefined;
    if (none) return none;

    const first = slot.links.length > 1 ? random.below(slot.links.length) : 0;
    const limit = slot.isRequired ? MAX_STEPS : Math.min(MAX_STEPS, this.steps + MAX_OPTIONAL_STEPS);
    for (let turn = 0; turn < slot.links.length; turn++) {
      const link = slot.links[(first + turn) % slot.links.length]!;
      for (const list of this.candidatesFor(link, context)) {
        const cursor = slot.isUnique ? cached(this.cursors, list, () => ({ next: 0 })) : undefined;
        const start = cursor?.next ?? this.startIn(list, slot);
        for (let step = 0; step < list.length && this.steps++ < limit; step++) {
          const parent = list.at((start + step) % list.length);
          const joined = parent && this.joined(link, parent, context);
          const next = joined && this.pointAt(link, parent, values);
          if (!next || this.breaks(next, slot)) continue;
          this.plan.ancestry.note(link, parent);
          const found = this.fill(place + 1, next, joined);
          if (found && cursor) cursor.next = start + step + 1;
          if (found) return found;
        }
      }
    }
    return prefersNone ? undefined : this.fillWithNone(place, values, context);
  }

  private fillWithNone(place: number, values: Row, context: Context): Row | undefined {
    const slot = this.plan.slots[place]!;
    const next = slot.isRequired ? undefined : Object.assign(this.plan.table.newRow(values), slot.empty);
    return next && !this.breaks(next, slot) ? this.fill(place + 1, next, context) : undefined;
  }

  private startIn({ length }: CandidateList, { isEven }: KeySlot): number {
    if (length < 2 || (this.made === 0 && this.plan.startsFirst)) return 0;
    return isEven ? this.plan.random().below(length) : skewed(this.plan.random(), length);
  }

  /** The lists in which to look for a parent, the best first. */
  private candidatesFor(link: TableLink, context: Context): readonly CandidateList[] {
    const { scopes, members, table } = this.plan;
    const all = this.plan.rowsOf(link) ?? [];
    const usual = this.agreement === 'none' ? undefined : this.plan.olderRows(link);
    let best: readonly CandidateList[] | undefined;
    for (const place of this.bound.get(link)!) {
      if (context[place] === undefined) continue;
      const index = this.indexOf(link, place);
      const lists = [index.within(context[place]), index.within(undefined)];
      if (!best || lists[0]!.length < best[0]!.length) best = lists;
    }
    const isMember = members && link.target === scopes.membership()?.person.target;
    if (
      best ||
      !isMember ||
      this.shared[0] !== scopes.tenant ||
      table === scopes.tenant ||
      context[0] === undefined
    )
      return best ?? (usual ? [usual, all] : [all]);
    const own = this.indexOf(link, -1).within(context[0]);
    return own.length > 0 && (link.nullable || this.agreement === 'all') ? [own] : [own, all];
  }

  /** The place -1 stands for the tenant that people are members of. */
  private indexOf(link: TableLink, place: number): ScopeIndex {
    const { ancestry, scopes, members, count } = this.plan;
    const ofLink = cached(this.indices, link, () => new Map<number, ScopeIndex>());
    return cached(ofLink, place, () => {
      const { table, person } = (place < 0 && scopes.membership()) || { table: link.target };
      const read = (row: Row): [unknown, Row | undefined] => [
        ancestry.scopeOf(table, row, this.shared[Math.max(0, place)]!),
        person ? this.plan.rowsOf(link)?.matching(person.parentFor(row))[0] : row,
      ];
      return new ScopeIndex((person ? members : this.plan.rowsOf(link)) ?? [], read, count < FEW_ROWS);
    });
  }

  private contextOf(given: Row): Context {
    const { table, links, ancestry } = this.plan;
    return this.shared.map((scope, place) => {
      if (!this.isAgreedOn(scope)) return undefined;
      if (scope === table)
        return table.key.some((name) => isAbsent(given[name]))
          ? UNSTORED
          : comparableEntry(table, given, table.key);
      let entry = ancestry.scopeOf(table, given, scope);
      for (const link of links) {
        const parent =
          entry === undefined && this.bound.get(link)!.includes(place) && ancestry.parentOf(link, given);
        if (parent) entry = ancestry.scopeOf(link.target, parent, scope);
      }
      return entry;
    });
  }

  /** The context with a parent's scopes. Undefined if the parent belongs elsewhere. */
  private joined(link: TableLink, parent: Row, context: Context): Context | undefined {
    let joined = context;
    for (const place of this.bound.get(link)!) {
      const scope = this.shared[place]!;
      if (!this.isAgreedOn(scope)) continue;
      const entry = this.plan.ancestry.scopeOf(link.target, parent, scope);
      if (entry === undefined || entry === context[place]) continue;
      if (context[place] !== undefined) return undefined;
      joined = joined.with(place, entry);
    }
    return joined;
  }

  /** Undefined if the parent differs in a column that is decided. */
  private pointAt(link: TableLink, parent: Row, values: Row): Row | undefined {
    const { columns, targetColumns, typeName, reason } = link;
    const next = this.plan.table.newRow(values);
    for (let index = 0; index < columns.length; index++) {
      const name = columns[index]!;
      const value = parent[targetColumns[index]!];
      if (isAbsent(value) || (next[name] !== undefined && !isSame(next[name], value))) return undefined;
      next[name] = reason ? heldIn(this.plan.table, link, value) : value;
      if (next[name] === undefined) return undefined;
    }
    if (typeName && (next[typeName.column] ??= typeName.value) !== typeName.value) return undefined;
    return next;
  }

  private breaks(values: Row, slot: KeySlot | undefined): boolean {
    return (slot?.rules ?? this.plan.rules).some((each) => this.applies(each) && each.isBroken(values));
  }

  private applies({ givesWay }: KeyRule): boolean {
    return !givesWay || this.agreement === 'all' || (this.agreement === 'tenant' && givesWay === 'last');
  }

  private isAgreedOn(scope: TableModel): boolean {
    return this.agreement === 'all' || (this.agreement === 'tenant' && scope === this.plan.scopes.tenant);
  }

  private isGiven({ own }: KeySlot, values: Row): boolean {
    return own.every((name) => values[name] !== undefined);
  }

  private isInTenant(link: TableLink): boolean {
    return this.shared[0] === this.plan.scopes.tenant && this.bound.get(link)!.includes(0);
  }
}

function isSame(one: unknown, other: unknown): boolean {
  return one === other || (one !== null && String(one) === String(other));
}
