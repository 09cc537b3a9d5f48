import type { Row } from '../../core/model/row';
import type { Stream } from '../../core/random/stream';
import { cached } from '../../core/support/cache';
import { isAbsent } from '../../core/support/guards';
import { comparableEntry } from '../schema/comparable';
import type { TableModel } from '../schema/table';
import type { Ancestry } from './ancestry';
import { type CandidateList, ScopeIndex } from './candidates';
import type { LinkedRows, TableLink } from './link';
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
export type ScopeContext = readonly unknown[];

/** What parents must agree on: every scope, the tenant alone, or nothing. */
export type Agreement = 'all' | 'tenant' | 'none';

/** A request for fewer rows than this is not worth reading a whole pool for. */
export const FEW_ROWS = 10;
/** Stands for a row that is not stored yet, to which no parent can belong. */
const UNSTORED = Symbol('unstored');

/** Tells which parents agree with the scopes that a row has so far. */
export class ScopeAgreement {
  agreement: Agreement = 'all';
  private readonly shared: readonly TableModel[];
  /** For each link, the places in `shared` of the scopes that bind it. */
  private readonly bound: Map<TableLink, readonly number[]>;
  private readonly indices: Map<TableLink, Map<number, ScopeIndex>> = new Map<
    TableLink,
    Map<number, ScopeIndex>
  >();

  constructor(private readonly plan: SearchPlan) {
    const { table, scopes, links } = plan;
    this.shared = scopes.sharedBy(table);
    const placesOf = (link: TableLink): number[] =>
      this.shared.flatMap((scope, place) => (scopes.binds(table, link, scope) ? [place] : []));
    this.bound = new Map(links.map((each) => [each, placesOf(each)]));
  }

  /** The lists in which to look for a parent, the best first. */
  candidatesFor(link: TableLink, context: ScopeContext): readonly CandidateList[] {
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
  indexOf(link: TableLink, place: number): ScopeIndex {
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

  contextOf(given: Row): ScopeContext {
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
  joined(link: TableLink, parent: Row, context: ScopeContext): ScopeContext | undefined {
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

  isInTenant(link: TableLink): boolean {
    return this.shared[0] === this.plan.scopes.tenant && this.bound.get(link)!.includes(0);
  }

  private isAgreedOn(scope: TableModel): boolean {
    return this.agreement === 'all' || (this.agreement === 'tenant' && scope === this.plan.scopes.tenant);
  }
}
