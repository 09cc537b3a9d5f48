import { type Constraint, isMetBy } from '../../model/constraints/constraint';
import { isArray, isPlainObject } from '../../support/guards';
import { NONE } from '../../values/value-source';
import type { EntityContext } from '../context/entity-context';
import { fillObject } from '../fill/fill-object';
import type { ObjectLayout } from '../objects/object-layout';
import type { Settings } from '../options/settings';
import { type Given, Plan, type PlanPart } from '../plan';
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

  make(context: EntityContext, count: number, key: number): object {
    return this.build(undefined, context, count, key);
  }

  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    return isArray(given) ? NONE : this.build(given, context, count, key);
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
    fillObject(this.layout, given, context, count, key, existing);
    return true;
  }

  override makeAlone(given: Record<string, unknown> | undefined): unknown {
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

  private build(
    given: Record<string, unknown> | undefined,
    context: EntityContext,
    count: number,
    key: number,
  ): object {
    const quick = this.quickPath;
    return quick?.serves(given, context)
      ? quick.make(given, context, count, key)
      : fillObject(this.layout, given, context, count, key);
  }
}
