import { isSolvable } from '../../model/constraints/constraint';
import { constructionFailed } from '../../model/instances/construct';
import { singleEntry } from '../../model/sameness';
import { isDate } from '../../support/guards';
import { probeClass } from '../../support/instance-probe';
import { type Clock, NONE } from '../../values/value-source';
import { EntityClock } from '../context/entity-clock';
import { EntityContext } from '../context/entity-context';
import { GeneratorContext } from '../context/generator-context';
import { factoryOf } from '../fill/draft';
import { entriesOf, fillObject } from '../fill/fill-object';
import { storeGenerated } from '../fill/fill-property';
import { ObjectContext } from '../objects/object-context';
import type { ObjectLayout } from '../objects/object-layout';
import type { Settings } from '../options/settings';
import type { GivenValues, PropertyPlan } from '../plan';
import { assignmentAlone, assignmentFor, keepingDefault } from './assignments';
import { Builder, Interruption } from './builder';

/** Compiling costs about as much as making this many entities. */
const USES_BEFORE_COMPILING = 64;

let forced: 'on' | 'off' | undefined;

/** For our own tests: `'on'` compiles every quick path at its first use, and `'off'` takes none. */
export function forceQuickPath(mode: typeof forced): void {
  forced = mode;
}

/** An object's plan, compiled. It serves where the plans of all its properties vouch for their values. */
export class QuickPath {
  /** The properties that are generated, in the order in which they are. */
  private readonly order: readonly PropertyPlan[];
  /** Properties that can be overridden by setting them afterwards, since nothing else depends on them. */
  private readonly independent: ReadonlySet<string>;
  /** Only the general path keeps the extra numbers of each property in their place. */
  private readonly isUsable: boolean;
  private readonly builder: Builder<EntityContext>;
  private readonly alone: Builder<Clock> | undefined;

  private constructor(
    private readonly layout: ObjectLayout,
    private readonly settings: Settings,
  ) {
    const [isRandom, uses] = [settings.values !== 'named', forced === 'on' ? 0 : USES_BEFORE_COMPILING];
    const filled = layout.properties.filter(({ leftAlone }) => leftAlone === undefined);
    const order = (this.order = filled.toSorted((a, b) => Number(a.isLate) - Number(b.isLate)));
    const leaves = order.filter(({ plan, isUnique }) => plan.source && !isUnique);
    this.independent = new Set(order.some(({ isLate }) => isLate) ? [] : leaves.map(({ name }) => name));

    const type = layout.model.class as (new () => object) | undefined;
    const enter = order.every(({ plan }) => plan.isSelfContained)
      ? undefined
      : (context: EntityContext, entity: object, key: number): void =>
          context.hold(entity, key, layout.level);
    const assignments = order.map((each) =>
      keepingDefault(each, assignmentFor(each, layout, isRandom), settings.groups),
    );
    this.builder = new Builder({ type, enter, assignments }, uses);

    const alone = (isRandom || layout.level > 1 ? [] : order).flatMap((each) => {
      const assignment = assignmentAlone(each, layout);
      return assignment ? [keepingDefault(each, assignment, settings.groups)] : [];
    });
    this.isUsable = forced !== 'off' && order.every(({ plan }) => plan.extraSteps === 0);
    this.alone =
      this.isUsable && !isRandom && alone.length === order.length
        ? new Builder({ type, assignments: alone }, uses)
        : undefined;
  }

  static of(layout: ObjectLayout, settings: Settings): QuickPath | undefined {
    const { model, properties, uniques, ownUniques, joined, type } = layout;
    const example = model.class ? probeClass(model.class).instance : {};
    if (example === undefined || !Object.isExtensible(example)) return undefined;
    const isOrdinary =
      model.parameters.length === 0 &&
      !type.tag &&
      joined.length + layout.constraints.length + layout.pairs.length === 0;
    const hasPlainUniques =
      uniques.length === ownUniques.size && [...ownUniques.keys()].every(({ plan }) => plan.source);
    return isOrdinary && hasPlainUniques && properties.every((each) => isVouchedFor(each, example))
      ? new QuickPath(layout, settings)
      : undefined;
  }

  /** Whether it would serve this entity if there were no overrides. */
  suits(context: EntityContext): boolean {
    return context.variant < 0 && !factoryOf(this.layout, context);
  }

  /** Asked before anything is made. */
  serves(given: GivenValues | undefined, context: EntityContext): boolean {
    return (
      this.isUsable && this.suits(context) && !context.purpose.trace && !context.steering && this.takes(given)
    );
  }

  make(given: GivenValues | undefined, context: EntityContext, count: number, key: number): object {
    const { holder, holderKey } = context;
    const built = overridden(this.builder.build(context, count, key), given);
    context.hold(holder, holderKey);
    return built instanceof Interruption ? this.resume(built, given, context, count, key) : built;
  }

  makeAlone(given: GivenValues | undefined): unknown {
    if (this.alone === undefined || !this.takes(given)) return NONE;
    const built = overridden(this.alone.build(new EntityClock(), 1, 0), given);
    if (!(built instanceof Interruption)) return built;
    return this.resume(built, given, new EntityContext(new GeneratorContext(), this.settings, 0, {}), 1, 0);
  }

  /** Hands the object on as far as it has got, with its failure. Nothing is made twice, and no error is lost. */
  private resume(
    stop: Interruption,
    given: GivenValues | undefined,
    ...at: ReturnType<ObjectContext['at']>
  ): object {
    const { layout, order } = this;
    if (stop.entity === undefined) throw constructionFailed(layout.model, stop.error);
    const object = new ObjectContext(layout, stop.entity, ...at);
    const [generated, last] = [order.slice(0, stop.at + 1), order[stop.at]];
    object.claimsEarly = true;
    // The general path records unique values itself, once the object is finished.
    for (const each of generated) {
      const unique = layout.ownUniques.get(each);
      if (unique)
        object.context.generator
          .ledgerFor(unique.token)
          .claim(singleEntry(each === last ? stop.value : object.read(each)), object);
    }

    if (last && stop.value === NONE) object.fail(last, stop.error);
    else if (last) storeGenerated(last, stop.value, object);
    return fillObject(object, entriesOf(layout, given), generated);
  }

  private takes(given: GivenValues | undefined): boolean {
    for (const name in given) {
      const value = given[name];
      const isPlain =
        typeof value === 'object'
          ? value === null || isDate(value)
          : typeof value !== 'function' && typeof value !== 'symbol';
      if (!isPlain || !this.independent.has(name)) return false;
    }
    return true;
  }
}

function overridden(built: Record<string, unknown> | Interruption, given: GivenValues | undefined): object {
  if (given === undefined || built instanceof Interruption) return built;
  try {
    for (const name in given) built[name] = given[name];
    return built;
  } catch (error) {
    return new Interruption(error, built, Infinity, NONE);
  }
}

function isVouchedFor(property: PropertyPlan, example: object): boolean {
  const { name, plan, model, constraints, watched } = property;
  if (property.rule !== undefined || model.symbol !== undefined) return false;
  if (property.leftAlone !== undefined) return !watched;
  const isField =
    model.access === 'field' &&
    name !== '__proto__' &&
    Object.getOwnPropertyDescriptor(example, name)?.writable !== false;
  if (!isField || property.empty !== NONE || property.suppliedBy || plan.problem || plan.pointsBack)
    return false;
  return (
    !watched || (constraints.validated.every(isSolvable) && plan.guarantees?.(constraints.binding) === true)
  );
}
