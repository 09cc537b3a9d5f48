import { isArray, isSet } from '../../errors/guards';
import { formatPath, type PathSegment } from '../../errors/path';
import { isAlwaysExcused } from '../../values/self-contained';
import { LeafMaker } from '../makers/leaf-maker';
import { ListMaker } from '../makers/list-maker';
import type { Maker } from '../makers/maker';
import { UnionMaker } from '../makers/union-maker';
import type { Slot } from '../objects/slot';
import { generatedItems } from '../overrides/apply-override';
import { ExactValue } from '../overrides/exact';
import type { Production } from '../production';
import { CaseMaker, type Trial } from './case-maker';
import { siblingSettings } from './sibling-settings';
import { listWith, sitesOf, valueAt } from './sites';

/** A valid entity with one value at an edge of what is allowed. */
export interface Boundary<T> {
  /** The value, as `validateEntity` writes it: `orders[0].code`. */
  readonly path: string;
  /**
   * Which edge: `shortest`, `longest`, `least`, `greatest`, `earliest`, `latest`, `fewest`, `most`, `null`,
   * `undefined`, or an enum member or boolean as it is written in code.
   */
  readonly label: string;
  /** The valid entity. */
  readonly entity: T;
}

interface EdgeOverride {
  readonly label: string;
  readonly override: unknown;
  /** The way from the property to the value, for an item. */
  readonly within?: readonly PathSegment[];
  /** The size that a list must turn out to have. */
  readonly size?: number;
}

const LONGEST_LIST = 10_000;

export function findBoundaries(production: Production): Boundary<unknown>[] {
  const cases = new CaseMaker(production, true);
  const now = production.settings.now?.getTime() ?? Date.now();
  return [...sitesOf(production.plan)].flatMap((site) => {
    const { slot, holderPath } = site;
    if (slot.leftAlone !== undefined || slot.name === site.holder.type.tag?.property) return [];
    const settings = siblingSettings(site, valueAt(cases.rehearse(site.reach({}))?.entity, holderPath));

    return [...edgesOf(slot.maker, now), ...emptyEdges(slot)].flatMap(
      ({ label, override, within = [], size }) => {
        const isGood = ({ entity, issues }: Trial): boolean =>
          issues.length === 0 &&
          (size === undefined || sizeOf(valueAt(entity, [...holderPath, slot.name, ...within])) === size);
        for (const setting of settings) {
          const trial = cases.rehearse(site.reach({ ...setting, [slot.name]: override }));
          if (trial && isGood(trial))
            return [
              {
                path: formatPath('', [...holderPath, slot.name, ...within]),
                label,
                entity: cases.finish(trial, isGood),
              },
            ];
        }
        return [];
      },
    );
  });
}

function edgesOf(maker: Maker, now: number): EdgeOverride[] {
  if (maker instanceof LeafMaker)
    return maker.source
      .edges({ now })
      .map(({ label, value }) => ({ label, override: new ExactValue(value) }));
  if (maker instanceof UnionMaker)
    return maker.members.slice(0, maker.usual).flatMap((member) => edgesOf(member.maker(), now));
  if (!(maker instanceof ListMaker)) return [];

  const [fewest, most] = [Math.ceil(maker.needs.size.min), Math.floor(maker.needs.size.max)];
  const sized = (label: string, size: number): EdgeOverride => ({
    label,
    size,
    override: generatedItems(size),
  });
  const hasItems = maker.sizing.max > 0;
  const items = (hasItems ? edgesOf(maker.item(), now) : []).map((edge) => ({
    ...edge,
    override: listWith(maker, edge.override),
    within: [maker.needs.mustContain.length, ...(edge.within ?? [])],
  }));
  return [
    sized('fewest', fewest),
    ...(hasItems && most <= LONGEST_LIST ? [sized('most', most)] : []),
    ...items,
  ];
}

/** Null and undefined count only where the class says that it expects them. */
function emptyEdges({ name, rules, property }: Slot): EdgeOverride[] {
  const isConditional = rules.conditions.length > 0;
  const expected = [
    ...(property.nullable || isAlwaysExcused(rules, name, null) ? [null] : []),
    ...(property.optional || isConditional ? [undefined] : []),
  ];
  return expected.map((value) => ({ label: String(value), override: value }));
}

function sizeOf(list: unknown): number | undefined {
  return isArray(list) ? list.length : isSet(list) ? list.size : undefined;
}
