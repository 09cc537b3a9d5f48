import type { PathSegment } from '../../errors/path';
import { isMap, isObject, isSet } from '../../errors/guards';
import { readProperty } from '../../model/readers/instance-probe';
import { SuppliedMaker } from '../across-types/supplied-maker';
import { KeyedMaker } from '../makers/keyed-maker';
import { ListMaker } from '../makers/list-maker';
import type { Maker } from '../makers/maker';
import { TupleMaker } from '../makers/tuple-maker';
import { UnionMaker } from '../makers/union-maker';
import { ObjectMaker } from '../objects/object-maker';
import type { Slot } from '../objects/slot';
import { GENERATED, generatedItems, MadeBy } from '../overrides/apply-override';

/** One property, at one path of a plan. */
export interface Site {
  readonly slot: Slot;
  readonly holder: ObjectMaker;
  /** The way to its holder. */
  readonly holderPath: readonly PathSegment[];
  /** The root's overrides that give the holder these properties. */
  readonly reach: (properties: Record<string, unknown>) => unknown;
}

type Wrap = (override: unknown) => unknown;

/** Every property that a plan generates: in the first item of each collection, and in each member of a union. */
export function* sitesOf(
  maker: Maker,
  path: readonly PathSegment[] = [],
  wrap: Wrap = (override) => override,
): Generator<Site> {
  if (maker instanceof ObjectMaker) {
    for (const slot of maker.slots) {
      if (slot.property.access === 'getter' && !slot.passed) continue;
      yield { slot, holder: maker, holderPath: path, reach: wrap };
      yield* sitesOf(slot.maker, [...path, slot.name], (override) => wrap({ [slot.name]: override }));
    }
  } else if (maker instanceof ListMaker && maker.sizing.max > 0) {
    const index = maker.needs.mustContain.length;
    yield* sitesOf(maker.item(), [...path, index], (override) => wrap(listWith(maker, override)));
  } else if (maker instanceof KeyedMaker && maker.weight > 1) {
    yield* sitesOf(maker.item(), [...path, 'key'], (override) => wrap({ key: override }));
  } else if (maker instanceof TupleMaker) {
    for (const [index, item] of maker.items.entries()) {
      yield* sitesOf(item, [...path, index], (override) =>
        wrap(maker.items.map((_, at) => (at === index ? override : GENERATED))),
      );
    }
  } else if (maker instanceof SuppliedMaker && maker.isPlanned) {
    yield* sitesOf(maker.usual(), path, wrap);
  } else if (maker instanceof UnionMaker) {
    for (const member of maker.members.slice(0, maker.usual)) {
      yield* sitesOf(member.maker(), path, (override) => wrap(new MadeBy(member.maker(), override)));
    }
  }
}

/** Overrides for a list of the usual size, whose first free item is given. */
export function listWith({ needs, sizing }: ListMaker, item: unknown): unknown[] {
  const given = [...needs.mustContain, item];
  return [...given, ...generatedItems(sizing.named - given.length)];
}

export function valueAt(root: unknown, path: readonly PathSegment[]): unknown {
  return path.reduce<unknown>((holder, segment) => {
    if (isMap(holder)) return holder.get(segment);
    if (isSet(holder)) return [...holder][Number(segment)];
    return isObject(holder) ? readProperty(holder, String(segment)) : undefined;
  }, root);
}
