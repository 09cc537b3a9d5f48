import { overlap, type Row } from '../../core/model/row';
import { groupBy } from '../../core/support/group-by';
import type { TableModel } from '../schema/table';
import type { TableLink } from './link';
import { holdsPeople, stemOf } from './names';
import { EMPTY_SHARE } from './shape';
import type { Scopes } from './tenant';

/** Keys that are nullable only so that a person can be deleted. */
const MAKER = /^(owner|author|creator|created by)( user)?$/;

/** A constraint that a row's keys alone can break. */
export interface KeyRule {
  readonly columns: readonly string[];
  readonly isUnique?: boolean;
  /** Set for a rule that gives way if it cannot be met: before the tenant does, or together with it. */
  readonly givesWay?: 'first' | 'last';
  /** False while a key that is undefined could still meet it. */
  isBroken(values: Row): boolean;
}

/** One key of a row, and how its parent is chosen. */
export interface KeySlot {
  /** Several only for a polymorphic key. */
  readonly links: readonly TableLink[];
  /** The key is decided once these columns are. */
  readonly own: readonly string[];
  /** The values of a row that has no parent here. */
  readonly empty: Row;
  readonly isRequired: boolean;
  /** The share of rows that are left without a parent on purpose. */
  readonly emptyShare: number;
  /** No parent can have two children. */
  readonly isUnique: boolean;
  /** Every parent is as likely as any other. */
  readonly isEven: boolean;
  /** Each parent is to get a child before any gets a second. */
  readonly leads: boolean;
  readonly rules: readonly KeyRule[];
}

/** What shapes a table's keys, besides its constraints. */
export interface SlotStyle {
  /** Some parents get more children than others, and trees get several roots. */
  readonly isShaped: boolean;
  readonly emptiesOptional: boolean;
  /** A nullable key rather gets a parent from another nested scope than none. */
  readonly insists: boolean;
  /** The caller's own share of empty keys, which outranks ours. */
  readonly nullProbability: number;
  /** The link to the row whose total these rows add up to. */
  readonly lineOf: TableLink | undefined;
}

/**
 * Puts a table's keys in the order in which they are best chosen. A parent that decides other keys, as an invoice decides
 * the customer, comes before those.
 */
export function slotsOf(
  table: TableModel,
  links: readonly TableLink[],
  scopes: Scopes,
  rules: readonly KeyRule[],
  { isShaped, emptiesOptional, insists, nullProbability, lineOf }: SlotStyle,
): KeySlot[] {
  const shared = scopes.sharedBy(table);
  const depthOf = (link: TableLink): number =>
    shared.filter((each) => scopes.binds(table, link, each)).length;
  const isImplied = (link: TableLink): boolean =>
    shared.includes(link.target) &&
    scopes.binds(table, link, link.target) &&
    (link.target === scopes.tenant ||
      links.some((other) => other.target !== link.target && scopes.binds(table, other, link.target)));
  const isPlain = (link: TableLink): boolean => link.target !== table && scopes.isPlainlyNamed(link);
  const stageOf = (link: TableLink): number =>
    isImplied(link)
      ? 3
      : !link.nullable
        ? 0
        : link === lineOf
          ? 1
          : isPlain(link) || link.isPolymorphic
            ? 2
            : 4;
  // Many applications require a parent that their schema does not, so a row that would have no other keeps them all.
  const hasOwner = links.some((each) => !each.nullable && !isImplied(each) && !holdsPeople(each.target));
  const isOptional = (link: TableLink): boolean =>
    link.nullable &&
    !link.prefersParent &&
    !MAKER.test(stemOf(link.name)) &&
    (link.target === table
      ? isShaped
      : emptiesOptional && stageOf(link) % 2 === 0 && !link.isPolymorphic && (hasOwner || !isPlain(link)));

  const slots = [...groupBy(links, ({ columns }) => columns.join('\0')).values()]
    .sort(([a], [b]) => stageOf(a!) - stageOf(b!) || depthOf(b!) - depthOf(a!))
    .map((group): KeySlot => {
      const link = group[0]!;
      const type = link.typeName?.column;
      const columns = type ? [...link.columns, type] : link.columns;
      const own = rules.filter((each) => overlap(each, { columns }));
      const isUnique = own.some(
        (each) => each.isUnique && !each.givesWay && each.columns.every((name) => columns.includes(name)),
      );
      const isMember = table === scopes.membership()?.table && link === scopes.membership()?.person;
      return {
        links: group,
        own: link.nullable ? link.nulled : link.columns,
        empty: { ...link.pointAt(null), ...(type && table.column(type).nullable && { [type]: null }) },
        isRequired: !link.nullable || insists,
        emptyShare: (link.nullable && nullProbability) || (isOptional(link) ? EMPTY_SHARE : 0),
        isUnique,
        isEven: !isShaped || isMember,
        leads:
          group.length === 1 &&
          link.target !== table &&
          !(link.nullable && nullProbability > 0) &&
          ((isUnique && !link.nullable) || link === lineOf || (isMember && isShaped)),
        rules: own,
      };
    });
  const lead = slots.find(({ leads, isUnique }) => leads && isUnique) ?? slots.find(({ leads }) => leads);
  return slots.map((each) => ({ ...each, leads: each === lead }));
}
