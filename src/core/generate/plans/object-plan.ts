import { type Constraint, isMetBy } from '../../model/constraints/constraint';
import { isArray, isObject, isPlainObject } from '../../support/guards';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import type { GeneratorContext } from '../context/generator-context';
import { generalPath } from '../fill/on-demand';
import { GENERATED } from '../overrides/apply-override';
import { ExactValue } from '../overrides/exact';
import {
  type CountedKey,
  type Given,
  type GivenValues,
  type MakeAlone,
  Plan,
  type PlanPart,
  type PropertyPlan,
} from '../plan';
import { ONE_OBJECT, ONE_VALUE, type PlanSize, sizeHolding } from '../plan-size';
import type { ObjectFiller } from './object-filler';

/** An instance of a class, or a plain object. */
export class ObjectPlan extends Plan {
  private own: ObjectPlan | undefined;

  /**
   * `planOwn` is given where its properties' plans may have been made for another path. They give the same values, but
   * what they plan later, for an override that reaches past them, must know the true path.
   */
  constructor(
    private readonly filler: ObjectFiller,
    private readonly planOwn?: () => ObjectPlan,
  ) {
    super(filler.size);
  }

  make(context: EntityContext, count: number, key: number, given?: GivenValues): object {
    const { layout, quickPath } = this.filler;
    if (quickPath?.serves(given, context)) return quickPath.make(given, context, count, key);
    return generalPath().makeObject(layout, given, quickPath?.suits(context) ?? false, context, count, key);
  }

  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    return isArray(given) ? NONE : this.reachedBy(given).make(context, count, key, given);
  }

  override populate(
    existing: object,
    given: Given | undefined,
    context: EntityContext,
    count: number,
    key: number,
  ): boolean {
    const { class: type } = this.filler.layout.model;
    const fits = type ? existing instanceof type || isPlainObject(existing) : !isArray(existing);
    if (!fits || isArray(given)) return false;
    const populated = context.purpose.existing?.populated;
    if (given === undefined && populated?.has(existing)) return true;
    populated?.add(existing);
    const { layout } = this.reachedBy(given).filler;
    generalPath().populateObject(layout, existing, given, context, count, key);
    return true;
  }

  override makeAlone(given?: GivenValues): unknown {
    return this.filler.quickPath?.makeAlone(given) ?? NONE;
  }

  override makeManyAlone(size: number, given?: GivenValues, now?: Date): unknown[] | undefined {
    return this.filler.quickPath?.makeManyAlone(size, this.steps, given, now);
  }

  override alone(uses: number): MakeAlone | undefined {
    return this.filler.quickPath?.alone(uses);
  }

  override countedKeys(): readonly CountedKey[] {
    return this.filler.quickPath?.countedKeys() ?? [];
  }

  override makeCounted(generator: GeneratorContext, lower?: GivenValues, upper?: GivenValues): unknown {
    return this.filler.quickPath?.makeCounted(generator, this.steps, lower, upper) ?? NONE;
  }

  override sizeGiven(given: unknown): PlanSize {
    if (!isPlainObject(given)) return this;
    const sizeOf = ({ name, plan }: PropertyPlan): PlanSize => {
      const part = Object.hasOwn(given, name) ? given[name] : GENERATED;
      return part === GENERATED || isPlainObject(part) || isArray(part) ? plan.sizeGiven(part) : ONE_VALUE;
    };
    return sizeHolding(ONE_OBJECT, this.filler.properties.map(sizeOf));
  }

  override guarantees(constraints: readonly Constraint[]): boolean {
    return constraints.every((each) => !each.each && isMetBy(each, 'object', ['present', 'length']));
  }

  override parts(): PlanPart[] {
    const { properties, type } = this.filler.layout;
    return properties
      .filter(({ model, passed }) => model.access !== 'getter' || passed)
      .map((property) => {
        const { name, plan } = property;
        return {
          plan,
          segment: name,
          property,
          isFixed: name === type.tag?.property,
          reach: (value) => ({ [name]: value }),
        };
      });
  }

  private reachedBy(given: GivenValues | undefined): ObjectPlan {
    if (this.planOwn === undefined) return this;
    for (const name in given)
      if (
        typeof given[name] === 'function' ||
        (isObject(given[name]) && !(given[name] instanceof ExactValue))
      )
        return (this.own ??= this.planOwn());
    return this;
  }
}
