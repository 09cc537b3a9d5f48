import { beneath, locating } from '../../errors/generation-failure';
import { type Constraint, isMetBy } from '../../model/constraints/constraint';
import type { Requirements } from '../../model/constraints/requirements';
import { childKey } from '../../random/stream';
import { isArray, isObject, isSet } from '../../support/guards';
import { passesAll } from '../../validate/check-property';
import { labels } from '../../values/problems';
import { type Clock, NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { FIRST_SCATTERED_VARIANT } from '../context/variants';
import { MAX_CASE_LIST_LENGTH } from '../limits';
import { applyOverride, GENERATED, generatedItems } from '../overrides/apply-override';
import { type CountedKey, type EdgeOverride, type Given, type MakeAlone, Plan, type PlanPart } from '../plan';
import { ONE_VALUE, type PlanSize, sizeHolding } from '../plan-size';
import { distinctItems, tooFewDistinct } from './distinct-items';
import type { Sizing } from './sizing';

const VARIANTS_PER_ITEM = 50;

/** An array or a Set. */
export class ListPlan extends Plan {
  constructor(
    readonly kind: 'array' | 'set',
    /** Planned on demand, since an empty list needs none. */
    override readonly item: () => Plan,
    readonly sizing: Sizing,
    readonly requirements: Requirements,
  ) {
    super(sizeHolding(ONE_VALUE, sizing.max === 0 ? [] : [item()], sizing));
  }

  make(context: EntityContext, count: number, key: number): unknown {
    const size = this.sizing.pick(context, key);
    const items = size === 0 ? [] : this.generate(size, context, count, key);
    if (items.length < this.requirements.size.min) {
      throw tooFewDistinct(
        this.requirements.size.min,
        items.length,
        `${labels([this.requirements.size.minBy, this.requirements.distinctBy])} need`,
      );
    }
    return this.wrap(items);
  }

  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    if (!isArray(given)) return NONE;
    if (given.length > 0 && given.every((each) => each === GENERATED)) {
      return this.wrap(
        this.generate(
          given.length,
          context,
          context.generator.reserve(given.length * this.item().steps),
          key,
        ),
      );
    }
    // Items beyond the usual size take their numbers from after the entity's, so that no other property moves.
    const counts = Array.from(given, (_, index) =>
      index < this.sizing.named
        ? count + index * this.item().steps
        : context.generator.reserve(this.item().steps),
    );
    const complete = (index: number): unknown =>
      locating(index, () =>
        applyOverride(
          this.item(),
          given[index],
          context,
          counts[index]!,
          childKey(key, context.itemNumber(key, index)),
        ),
      );
    const items = counts.map((_, index) => complete(index));
    const separated = this.separate(items, complete, context);
    return this.wrap(separated.length === items.length ? separated : items);
  }

  override repeat(item: unknown, context: EntityContext, count: number, key: number): unknown {
    // An override reaches past the depth, so a list that would be cut short gets an item all the same.
    const size =
      this.sizing.whyEmpty === undefined
        ? this.sizing.pick(context, key)
        : Math.min(1, this.requirements.size.max);
    return this.merge(new Array<unknown>(size).fill(item), context, count, key);
  }

  override populate(
    existing: object,
    given: Given | undefined,
    context: EntityContext,
    _count: number,
    key: number,
  ): boolean {
    if (given !== undefined || !(isArray(existing) || isSet(existing))) return false;
    if (this.sizing.max === 0) return true;
    const item = this.item();
    [...existing].forEach((each, index) => {
      if (!isObject(each)) return;
      locating(index, () =>
        item.populate?.(
          each,
          undefined,
          context,
          context.generator.reserve(item.steps),
          childKey(key, index),
        ),
      );
    });
    return true;
  }

  override alone(uses: number): MakeAlone | undefined {
    const { distinctBy, mustContain } = this.requirements;
    const size = this.sizing.named;
    if (this.kind !== 'array' || distinctBy || mustContain.length > 0) return undefined;
    if (size === 0) return () => [];
    const [make, { steps }] = [this.item().alone?.(uses), this.item()];
    if (make === undefined) return undefined;
    return (count, clock) => {
      const items = new Array<unknown>(size);
      let index = 0;
      try {
        for (; index < size; index++) items[index] = make(count + index * steps, clock);
      } catch (error) {
        throw beneath(index, error);
      }
      return items;
    };
  }

  /** Only the highest count of a key is recorded, which is the last item's. */
  override countedKeys(): readonly CountedKey[] {
    const { named } = this.sizing;
    const keys = named === 0 ? [] : (this.item().countedKeys?.() ?? []);
    return keys.map(({ token, offset }) => ({ token, offset: offset + (named - 1) * this.item().steps }));
  }

  override sizeGiven(given: unknown): PlanSize {
    if (!isArray(given)) return this;
    return sizeHolding(ONE_VALUE, given.length === 0 ? [] : [this.item()], { named: 0, max: given.length });
  }

  override guarantees(constraints: readonly Constraint[]): boolean {
    const item = this.sizing.max > 0 ? this.item() : undefined;
    const isMet = (constraint: Constraint): boolean =>
      constraint.each
        ? item?.generator !== undefined
        : isMetBy(constraint, 'array', ['present', 'length', 'size']);
    const isWhole =
      item === undefined || item.generator !== undefined || (!item.item && item.guarantees?.([]) === true);
    return this.kind === 'array' && isWhole && constraints.every(isMet);
  }

  override parts(): PlanPart[] {
    const { mustContain } = this.requirements;
    const reach = (item: unknown): unknown[] => [
      ...mustContain,
      item,
      ...generatedItems(this.sizing.named - mustContain.length - 1),
    ];
    return this.sizing.max > 0 ? [{ plan: this.item(), segment: mustContain.length, reach }] : [];
  }

  override edges(clock: Clock): EdgeOverride[] {
    const [fewest, most] = [Math.ceil(this.requirements.size.min), Math.floor(this.requirements.size.max)];
    const sized = (label: string, size: number): EdgeOverride => ({
      label,
      size,
      override: generatedItems(size),
    });
    const items = this.parts().flatMap(({ plan, segment, reach }) =>
      (plan.edges?.(clock) ?? []).map((edge) => ({
        ...edge,
        override: reach(edge.override),
        within: [segment!, ...(edge.within ?? [])],
      })),
    );
    return [
      sized('fewest', fewest),
      ...(this.sizing.max > 0 && most <= MAX_CASE_LIST_LENGTH ? [sized('most', most)] : []),
      ...items,
    ];
  }

  override reason(): string | undefined {
    return this.sizing.whyEmpty && `because ${this.sizing.whyEmpty}`;
  }

  private generate(size: number, context: EntityContext, count: number, key: number): unknown[] {
    const item = this.item();
    const { mustContain: taken, distinctBy } = this.requirements;
    const wanted = Math.max(0, size - taken.length);
    if (this.kind === 'array' && distinctBy === undefined) {
      const items = taken.slice();
      for (let index = 0; index < wanted; index++)
        items.push(this.makeItem(item, index, context, count, key));
      return items;
    }
    const make = (index: number): unknown => this.makeItem(item, index, context, count, key);
    const items = [
      ...taken,
      ...locating(0, () => distinctItems({ item, wanted, taken }, context, count, key)),
    ];
    return this.separate(
      items,
      (index) => (index < taken.length ? taken[index] : make(index - taken.length)),
      context,
    );
  }

  private makeItem(item: Plan, index: number, context: EntityContext, count: number, key: number): unknown {
    try {
      return item.make(context, count + index * item.steps, childKey(key, context.itemNumber(key, index)));
    } catch (error) {
      throw beneath(index + this.requirements.mustContain.length, error);
    }
  }

  /** A constraint may tell items apart in a way of its own, so objects are varied until it is content. */
  private separate(items: unknown[], remake: (index: number) => unknown, context: EntityContext): unknown[] {
    const check = this.requirements.distinctBy ? [this.requirements.distinctBy] : [];
    const areDistinct = (list: unknown[]): boolean =>
      passesAll(check, list) && (this.kind === 'array' || new Set(list).size === list.length);
    if (areDistinct(items)) return items;
    const allVaried = items.map((_, index) => context.inVariant(index, () => remake(index)));
    if (areDistinct(allVaried)) return allVaried;

    const kept: unknown[] = [];
    for (const first of [0, FIRST_SCATTERED_VARIANT]) {
      const patience = VARIANTS_PER_ITEM + (first > 0 ? VARIANTS_PER_ITEM * kept.length : 0);
      for (let variant = first, misses = 0; kept.length < items.length && misses < patience; variant++) {
        const candidate = context.inVariant(variant, () => remake(kept.length));
        misses = areDistinct([...kept, candidate]) ? 0 : misses + 1;
        if (misses === 0) kept.push(candidate);
      }
    }
    return kept;
  }

  private wrap(items: unknown[]): unknown {
    return this.kind === 'set' ? new Set(items) : items;
  }
}
