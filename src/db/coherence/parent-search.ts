import type { Row } from '../../core/model/row';
import { textOf } from '../../core/model/sql/sql-values';
import { cached } from '../../core/support/cache';
import { isAbsent } from '../../core/support/guards';
import type { CandidateList } from './candidates';
import { heldIn, isSetIn, type TableLink } from './link';
import {
  type Agreement,
  FEW_ROWS,
  ScopeAgreement,
  type ScopeContext,
  type SearchPlan,
} from './scope-agreement';
import { mildlySkewed, skewed } from './shape';
import type { KeyRule, KeySlot } from './slots';

/** How many parents one row may try within one tenant, and how many of those for a key that may stay null. */
const [MAX_STEPS, MAX_OPTIONAL_STEPS] = [3000, 40];
/** How many rows in a row may fail to agree on the nested scopes before only the tenant is kept. */
const MAX_FAILURES = 10;

/** Chooses parents that agree on their scopes and break no constraint, by backtracking over a table's keys. */
export class ParentSearch {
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
  private readonly scoping: ScopeAgreement;

  constructor(private readonly plan: SearchPlan) {
    const { table, scopes, slots, count } = plan;
    this.scoping = new ScopeAgreement(plan);
    this.lead = slots.find(({ leads }) => leads);
    const scoped = slots.filter(
      ({ links: [link] }) =>
        this.scoping.isInTenant(link!) && link!.target !== table && plan.rowsOf(link!)?.size,
    );
    const anchor = (scoped.find(({ isRequired }) => isRequired) ?? scoped[0])?.links[0];
    const entries = anchor && table !== scopes.tenant ? this.scoping.indexOf(anchor, 0).entries : [];
    this.tenants = entries.length > 0 ? [[...entries], [...entries]] : undefined;
    // Tenants take turns at first. Where that would leave every parent one child, only the tables at the top do so.
    const isAtTop = scoped.every(({ links: [link] }) => link!.target === scopes.tenant);
    const rounds = Math.floor(count / (2 * entries.length));
    this.turns = count < FEW_ROWS && count < entries.length ? 0 : entries.length * Math.max(rounds, +isAtTop);
  }

  /** Whether a row's parents must agree on a tenant, so that choosing them in another way would be worse. */
  get keepsTenant(): boolean {
    return this.plan.links.filter((each) => this.scoping.isInTenant(each)).length > 1;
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
      this.scoping.agreement = 'tenant';
      const context = values && this.scoping.joined(link, parent, this.scoping.contextOf(given));
      if (!context || this.breaks(values, undefined)) continue;
      this.plan.ancestry.note(link, parent);
      // A lead such as a row of settings belongs to no tenant, so one is chosen as for any other row.
      const found =
        this.tenants && context[0] === undefined
          ? this.freely(values)
          : (this.attempt(values, 'all') ?? this.attempt(values, 'tenant'));
      if (found) return found;
    }
    return undefined;
  }

  private freely(given: Row): Row | undefined {
    const { tenants } = this;
    this.scoping.agreement = 'tenant';
    if (!tenants || this.scoping.contextOf(given)[0] !== undefined) {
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
    this.scoping.agreement = agreement;
    this.steps = 0;
    const context = this.scoping.contextOf(given);
    return this.fill(0, given, tenant === undefined ? context : context.with(0, tenant));
  }

  private fill(place: number, values: Row, context: ScopeContext): Row | undefined {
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
      for (const list of this.scoping.candidatesFor(link, context)) {
        const cursor = slot.isUnique ? cached(this.cursors, list, () => ({ next: 0 })) : undefined;
        const start = cursor?.next ?? this.startIn(list, slot);
        for (let step = 0; step < list.length && this.steps++ < limit; step++) {
          const parent = list.at((start + step) % list.length);
          const joined = parent && this.scoping.joined(link, parent, context);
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

  private fillWithNone(place: number, values: Row, context: ScopeContext): Row | undefined {
    const slot = this.plan.slots[place]!;
    const next = slot.isRequired ? undefined : Object.assign(this.plan.table.newRow(values), slot.empty);
    return next && !this.breaks(next, slot) ? this.fill(place + 1, next, context) : undefined;
  }

  private startIn({ length }: CandidateList, { isEven }: KeySlot): number {
    if (length < 2 || (this.made === 0 && this.plan.startsFirst)) return 0;
    return isEven ? this.plan.random().below(length) : skewed(this.plan.random(), length);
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
    return (
      !givesWay ||
      this.scoping.agreement === 'all' ||
      (this.scoping.agreement === 'tenant' && givesWay === 'last')
    );
  }

  private isGiven({ own }: KeySlot, values: Row): boolean {
    return own.every((name) => values[name] !== undefined);
  }
}

function isSame(one: unknown, other: unknown): boolean {
  return one === other || (one !== null && textOf(one) === textOf(other));
}
