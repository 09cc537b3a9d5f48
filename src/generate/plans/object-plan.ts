import { type Constraint, isMetBy } from '../../model/constraints/constraint';
import { isArray, isPlainObject } from '../../support/guards';
import { NONE } from '../../values/value-source';
import type { EntityContext } from '../context/entity-context';
import { beginObject } from '../fill/draft';
import { entriesOf, fillObject } from '../fill/fill-object';
import { ObjectContext } from '../objects/object-context';
import type { ObjectLayout } from '../objects/object-layout';
import type { Settings } from '../options/settings';
import { type Given, type GivenValues, Plan, type PlanPart } from '../plan';
import { QuickPath } from '../quick/quick-path';

/** An instance of a class, or a plain object. */
export class ObjectPlan extends Plan {
  /** Null until it is first wanted, as many objects in a plan are never made. */
  private compiled: QuickPath | undefined | null = null;

  constructor(
    private readonly layout: ObjectLayout,
    private readonly settings: Settings,
  ) {
    super(
      layout.properties.reduce((total, { plan }) => total + plan.steps, 0),
      layout.properties.reduce((total, { plan }) => total + plan.weight, 1),
    );
  }

  make(context: EntityContext, count: number, key: number, given?: GivenValues): object {
    const { layout, quickPath } = this;
    if (quickPath?.serves(given, context)) return quickPath.make(given, context, count, key);
    const overrides = entriesOf(layout, given);
    return fillObject(
      new ObjectContext(layout, beginObject(layout, context), context, count, key),
      overrides,
    );
  }

  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    return isArray(given) ? NONE : this.make(context, count, key, given);
  }

  override populate(
    existing: object,
    given: Given | undefined,
    context: EntityContext,
    count: number,
    key: number,
  ): boolean {
    const { class: type } = this.layout.model;
    const fits = type ? existing instanceof type || isPlainObject(existing) : !isArray(existing);
    if (!fits || isArray(given)) return false;
    const populated = context.purpose.existing?.populated;
    if (given === undefined && populated?.has(existing)) return true;
    populated?.add(existing);
    fillObject(
      new ObjectContext(this.layout, existing, context, count, key, true),
      entriesOf(this.layout, given),
    );
    return true;
  }

  override makeAlone(given?: GivenValues): unknown {
    return this.quickPath?.makeAlone(given) ?? NONE;
  }

  override guarantees(constraints: readonly Constraint[]): boolean {
    return constraints.every((each) => !each.each && isMetBy(each, 'object', ['present', 'length']));
  }

  override parts(): PlanPart[] {
    const { properties, type } = this.layout;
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

  private get quickPath(): QuickPath | undefined {
    return this.compiled === null
      ? (this.compiled = QuickPath.of(this.layout, this.settings))
      : this.compiled;
  }
}
