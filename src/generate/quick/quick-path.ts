import { isMetBy } from '../../model/constraints/constraint';
import { isDate } from '../../support/guards';
import { probeClass } from '../../support/instance-probe';
import { NONE } from '../../values/value-source';
import type { EntityContext } from '../context/entity-context';
import type { PropertyPlan } from '../objects/property-plan';
import { LeafPlan } from '../plans/leaf-plan';
import { ListPlan } from '../plans/list-plan';
import type { ObjectPlan } from '../plans/object-plan';
import { RealisticPlan } from '../plans/realistic-plan';
import { AbsentPlan, BackReferencePlan, FailingPlan } from '../plans/stand-ins';
import { assignmentFor } from './assignments';
import { Shell, type ShellParts } from './builder';
import { keepingDefault } from './keeping';
import { oneOffAssignment, OneOffClock } from './one-off';

type Given = Record<string, unknown> | undefined;

/** The way to make an object whose every property its maker can vouch for, so that nothing is left to settle. */
export class QuickPath {
  /** Properties that can be overridden by setting them afterwards, since nothing else depends on them. */
  private readonly independent: ReadonlySet<string>;
  private readonly shell: Shell<EntityContext>;
  private readonly oneOff: Shell<OneOffClock> | undefined;

  private constructor(
    parts: ShellParts<EntityContext>,
    slots: readonly PropertyPlan[],
    { isRandom, settings }: EntityContext,
  ) {
    this.shell = new Shell(parts);
    const assignments = isRandom
      ? undefined
      : slots.map((slot) => {
          const assignment = oneOffAssignment(slot);
          return assignment && keepingDefault(slot, assignment, settings.groups);
        });
    this.oneOff = assignments?.every((each) => each !== undefined)
      ? new Shell({ type: parts.type, assignments })
      : undefined;
    const leaves = slots.filter(({ plan, isUnique }) => plan instanceof LeafPlan && !isUnique);
    this.independent = new Set(slots.some(({ isLate }) => isLate) ? [] : leaves.map(({ name }) => name));
  }

  static of(plan: ObjectPlan, level: number, context: EntityContext): QuickPath | undefined {
    const { model, slots, uniqueChecks, joined, type } = plan;
    const example = model.class ? probeClass(model.class).instance : {};
    const isOrdinary =
      example !== undefined &&
      Object.isExtensible(example) &&
      model.parameters.length === 0 &&
      !type.tag &&
      joined.length === 0;
    const hasPlainUniques = uniqueChecks.every(
      ({ slots: [only, ...more], group }) =>
        more.length === 0 && !group.paths && only!.plan instanceof LeafPlan,
    );
    if (!isOrdinary || !hasPlainUniques || !slots.every((slot) => isVouchedFor(slot, example)))
      return undefined;

    const filled = slots.filter(({ leftAlone }) => leftAlone === undefined);
    const assignments = [
      ...filled.filter(({ isLate }) => !isLate),
      ...filled.filter(({ isLate }) => isLate),
    ].map((slot) => {
      const unique = uniqueChecks.find((check) => check.slots[0] === slot);
      return keepingDefault(slot, assignmentFor(slot, unique, context.isRandom), context.settings.groups);
    });
    const isSelfContained = filled.every(
      ({ plan: each }) =>
        each instanceof AbsentPlan || (each instanceof LeafPlan && !(each instanceof RealisticPlan)),
    );
    const enter = (context: EntityContext, entity: object, key: number): void => {
      context.open[level] = context.holder = entity;
      context.holderKey = key;
    };
    return new QuickPath(
      {
        type: model.class as ShellParts<EntityContext>['type'],
        enter: isSelfContained ? undefined : enter,
        assignments,
      },
      filled,
      context,
    );
  }

  /**
   * NONE unless the overrides are all plain values of independent properties, and NONE if anything goes wrong. The
   * careful path then does it again, and gets round the fault or reports it.
   */
  make(given: Given, context: EntityContext, count: number, key: number): object | typeof NONE {
    if (given !== undefined && !this.takes(given)) return NONE;
    const { holder, holderKey } = context;
    const entity = built(this.shell, context, count, key, given);
    context.holder = holder;
    context.holderKey = holderKey;
    if (entity === NONE) context.isCareful = true;
    return entity;
  }

  /** The same for a static call that makes one entity by the clock. */
  makeOneOff(given: Given): object | typeof NONE {
    if (this.oneOff === undefined || (given !== undefined && !this.takes(given))) return NONE;
    return built(this.oneOff, new OneOffClock(), 1, 0, given);
  }

  private takes(given: Record<string, unknown>): boolean {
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

function built<State>(
  shell: Shell<State>,
  state: State,
  count: number,
  key: number,
  given: Given,
): object | typeof NONE {
  try {
    const entity = shell.build(state, count, key);
    if (given !== undefined) for (const name in given) entity[name] = given[name];
    return entity;
  } catch {
    return NONE;
  }
}

function isVouchedFor(slot: PropertyPlan, example: object): boolean {
  const { name, plan, model: property, rules } = slot;
  if (slot.leftAlone !== undefined) return !slot.watched && slot.rule === undefined;
  const isField =
    property.access === 'field' &&
    name !== '__proto__' &&
    Object.getOwnPropertyDescriptor(example, name)?.writable !== false;
  if (!isField || slot.rule !== undefined || slot.empty !== NONE || slot.suppliedBy !== undefined)
    return false;
  if (plan instanceof FailingPlan || plan instanceof BackReferencePlan) return false;
  if (!slot.watched) return true;
  if (!rules.validated.every(slot.isKnown)) return false;
  if (plan instanceof AbsentPlan) return true;
  const isList = plan instanceof ListPlan;
  const isWhole = isList
    ? plan.kind === 'array' &&
      (plan.sizing.max === 0 || plan.item() instanceof LeafPlan || 'slots' in plan.item())
    : 'slots' in plan;
  const isMet = rules.binding.every((constraint) =>
    constraint.each
      ? isList && plan.sizing.max > 0 && plan.item() instanceof LeafPlan
      : isMetBy(
          constraint,
          isList ? 'array' : 'object',
          isList ? ['present', 'length', 'size'] : ['present', 'length'],
        ),
  );
  return isWhole && isMet;
}
