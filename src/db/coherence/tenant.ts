import { cached, once } from '../../core/support/cache';
import type { TableModel } from '../schema/table';
import type { TableLink } from './link';
import { endsWith, holdsPeople, nounOf, stemOf } from './names';
import type { InferenceSchema } from './options';
import type { References } from './references';

const TENANT =
  /\b(tenant|org|organi[sz]ation|account|workspace|team|company|store|shop|business|merchant|community|school|clinic|site|website|project|instance|realm|guild|restaurant|marketplace)$/;
/** Tables that own the rows beneath them, so that two parents of a row belong to the same one. */
const OWNER =
  /\b(customer|client|board|course|survey|form|quiz|poll|repository|channel|conversation|thread|forum|envelope|document|template|plan|subscription|invoice|order|product|entity|wallet|environment|application|app|space|branch)$/;
/** Tables whose rows describe others. A row and its parent may each have their own. */
const ATTRIBUTE =
  /\b(address|location|city|country|region|state|language|locale|status|type|category|tag|label|role|unit|tax|rate|method|file|image|media|medium|attachment|avatar|blob|asset|data|meta|setting|version|color|priority)$/;
const MEMBERSHIP = /(member|membership|\buser|staff|employee|collaborator|\baccess)$/;
/** A table with no telling name is the tenant if this share of the others, and at least this many, refer to it. */
const [MIN_SHARE, MIN_CHILDREN] = [0.5, 4];

/** A table that puts people in tenants. */
export interface TenantMembership {
  readonly table: TableModel;
  readonly person: TableLink;
}

/** Finds the tenant, and the other tables on which a row and its parents agree. All of these are called scopes. */
export class Scopes {
  readonly tenant: TableModel | undefined;
  /** Why that table is the tenant. */
  readonly reason: string = 'as stated';
  private readonly distances: Map<TableModel, ReadonlyMap<TableModel, number>> = new Map<
    TableModel,
    ReadonlyMap<TableModel, number>
  >();
  private readonly routes: Map<TableModel, Map<TableModel, readonly TableLink[]>> = new Map<
    TableModel,
    Map<TableModel, readonly TableLink[]>
  >();
  private readonly shared: Map<TableModel, readonly TableModel[]> = new Map<
    TableModel,
    readonly TableModel[]
  >();
  private readonly children = once(() => {
    const byTarget = new Map<TableModel, (readonly [TableModel, TableLink])[]>();
    for (const table of this.schema.tables())
      for (const link of this.references.simpleLinksOf(table))
        cached(byTarget, link.target, () => []).push([table, link]);
    return byTarget;
  });

  /** The table by which people who have no tenant of their own belong to some. */
  readonly membership: () => TenantMembership | undefined = once(() => {
    const { tenant } = this;
    const found = (tenant && this.guesses ? (this.children().get(tenant) ?? []) : []).flatMap(([table]) => {
      const person = this.references
        .simpleLinksOf(table)
        .find((each) => holdsPeople(each.target) && !/ by$/.test(stemOf(each.columns[0]!)));
      const isNamed = MEMBERSHIP.test(nounOf(table)) || nounOf(table) === `user ${nounOf(tenant!)}`;
      return person && isNamed && !this.isWithin(person.target, tenant!) ? [{ table, person }] : [];
    });
    return found.toSorted((a, b) => a.table.references.length - b.table.references.length)[0];
  });

  constructor(
    private readonly schema: InferenceSchema,
    private readonly references: References,
    stated: string | false | undefined,
    private readonly guesses: boolean,
  ) {
    this.guesses &&= stated !== false;
    if (typeof stated === 'string') this.tenant = schema.tableNamed(stated);
    else if (this.guesses) [this.tenant, this.reason] = this.guessTenant() ?? [undefined, ''];
  }

  /** Whether a table is a scope, or its rows each belong to a row of that scope. */
  isWithin(table: TableModel, scope: TableModel): boolean {
    return table === scope || this.routesTo(scope, table).length > 0;
  }

  /** The links that lead from a table towards a scope, the nearest first. */
  routesTo(scope: TableModel, table: TableModel): readonly TableLink[] {
    const ofScope = cached(this.routes, scope, () => new Map<TableModel, readonly TableLink[]>());
    return cached(ofScope, table, () => {
      const distances = this.distancesTo(scope);
      const distanceOf = (each: TableModel): number => distances.get(each) ?? Infinity;
      return this.references
        .simpleLinksOf(table)
        .filter((each) => distanceOf(each.target) < distanceOf(table) && this.leadsOn(table, each, scope))
        .sort((a, b) => distanceOf(a.target) - distanceOf(b.target));
    });
  }

  /** Whether the parent in a link must have the same row of a scope as its child. */
  binds(table: TableModel, link: TableLink, scope: TableModel): boolean {
    const { target } = link;
    if (target === scope) return table !== scope && (link.isPolymorphic || this.leadsOn(table, link, scope));
    if (scope !== this.tenant && holdsPeople(target) && !TENANT.test(nounOf(scope))) return false;
    return this.isWithin(target, scope) && (table !== scope || scope === this.tenant || link.nullable);
  }

  /** The scopes on which the parents of a table's rows must agree, the tenant first. */
  sharedBy(table: TableModel): readonly TableModel[] {
    return cached(this.shared, table, () => {
      const { tenant } = this;
      const links = this.references.linksOf(table);
      const isShared = (scope: TableModel): boolean => {
        const bound = links.filter((each) => this.binds(table, each, scope));
        const count = new Set(bound.map(({ name }) => name)).size + Number(table === scope);
        const noun = nounOf(scope);
        const isOwner = TENANT.test(noun) || OWNER.test(noun);
        const isRepeated =
          table !== scope && bound.some(({ target, name }) => target === scope || stemOf(name) === noun);
        return count > 1 && (isOwner || (isRepeated && !ATTRIBUTE.test(noun)));
      };
      const above = new Set(this.guesses ? [table] : []);
      for (const each of above) for (const { target } of this.references.linksOf(each)) above.add(target);
      return [
        ...(tenant && (table === tenant || links.some((each) => this.binds(table, each, tenant)))
          ? [tenant]
          : []),
        ...[...above].filter((each) => each !== tenant && !holdsPeople(each) && isShared(each)),
      ];
    });
  }

  /** Whether a link is named after its target, as `plan_id` is and `previous_plan_id` is not. */
  isPlainlyNamed({ columns, namedBy, target }: TableLink): boolean {
    const [stem, noun] = [stemOf(namedBy.at(-1) ?? columns.at(-1)!), nounOf(target)];
    return endsWith(noun, stem) || noun.replaceAll(' ', '').startsWith(stem.replaceAll(' ', ''));
  }

  /** Whether a row belongs wherever its parent in this link does. Of two links to a table, only a plainly named one says so. */
  private leadsOn(table: TableModel, link: TableLink, scope: TableModel): boolean {
    const { target } = link;
    if (target === table) return false;
    if (this.isPlainlyNamed(link)) return true;
    if (target !== scope) return scope === this.tenant || this.tenant === undefined || !link.nullable;
    const twins = this.references.simpleLinksOf(table).filter((each) => each.target === target);
    return twins.length === 1 && (TENANT.test(nounOf(scope)) || scope === this.tenant);
  }

  private distancesTo(scope: TableModel): ReadonlyMap<TableModel, number> {
    return cached(this.distances, scope, () => {
      const distances = new Map([[scope, 0]]);
      const isWide = TENANT.test(nounOf(scope)) || scope === this.tenant;
      for (const [parent, distance] of distances) {
        // A person's default project or last order says nothing of the rows that this person wrote.
        if (parent !== scope && !isWide && (holdsPeople(parent) || parent === this.tenant)) continue;
        for (const [child, link] of this.children().get(parent) ?? []) {
          const isPreference = /^(default|current|last|latest|active|primary|main) /.test(stemOf(link.name));
          if (!distances.has(child) && !isPreference && this.leadsOn(child, link, scope))
            distances.set(child, distance + 1);
        }
      }
      return distances;
    });
  }

  private guessTenant(): [TableModel, string] | undefined {
    const tables = this.schema.tables().filter((each) => each.key.length > 0 && !holdsPeople(each));
    const direct = (table: TableModel): number =>
      new Set((this.children().get(table) ?? []).map(([child]) => child)).size;
    const reach = (table: TableModel): number => this.distancesTo(table).size - 1;
    const named = tables.filter((each) => TENANT.test(nounOf(each)) && reach(each) > 1);
    const least = Math.max(MIN_CHILDREN, MIN_SHARE * this.schema.tables().length);
    const common = tables.filter((each) => direct(each) >= least && !ATTRIBUTE.test(nounOf(each)));
    const [best] = [...named, ...common].sort((a, b) => reach(b) - reach(a) || direct(b) - direct(a));
    const reason =
      best && `${named.includes(best) ? 'by its name, and ' : ''}since ${reach(best)} tables lead to it`;
    // Routes depend on which table is the tenant.
    this.distances.clear();
    return best && [best, reason!];
  }
}
