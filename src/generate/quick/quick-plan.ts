import { isDate } from '../../errors/guards';
import { probeClass } from '../../model/readers/instance-probe';
import { NONE } from '../../values/value-source';
import { LeafMaker } from '../makers/leaf-maker';
import { ListMaker } from '../makers/list-maker';
import { AbsentMaker, BackReferenceMaker, FailingMaker } from '../makers/stand-ins';
import type { ObjectMaker } from '../objects/object-maker';
import type { Slot } from '../objects/slot';
import { RealisticMaker } from '../realistic/realistic-maker';
import type { Run } from '../run';
import { keepingDefault } from './keeping';
import { oneOffAssignment, OneOffClock } from './one-off';
import { assignmentFor } from './producers';
import { Shell, type ShellParts } from './shell';

type Given = Record<string, unknown> | undefined;

/** What a made object or list meets by its very making. */
const MET_BY_MAKING = new Set([
  'required',
  'notNull',
  'isDefined',
  'isNotEmpty',
  'isObject',
  'isArray',
  'arrayNotEmpty',
  'arrayMinSize',
  'arrayMaxSize',
]);

/** The way to make an object whose every property its maker can vouch for, so that nothing is left to settle. */
export class QuickPlan {
  /** Properties that can be overridden by setting them afterwards, since nothing else depends on them. */
  private readonly independent: ReadonlySet<string>;
  private readonly shell: Shell<Run>;
  private readonly oneOff: Shell<OneOffClock> | undefined;

  private constructor(parts: ShellParts<Run>, slots: readonly Slot[], { isRandom, settings }: Run) {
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
    const leaves = slots.filter(({ maker, isUnique }) => maker instanceof LeafMaker && !isUnique);
    this.independent = new Set(slots.some(({ isLate }) => isLate) ? [] : leaves.map(({ name }) => name));
  }

  static of(maker: ObjectMaker, level: number, run: Run): QuickPlan | undefined {
    const { model, slots, uniqueChecks, joinedSlots, type } = maker;
    const example = model.class ? probeClass(model.class).instance : {};
    const isOrdinary =
      example !== undefined &&
      Object.isExtensible(example) &&
      model.parameters.length === 0 &&
      !type.tag &&
      joinedSlots.length === 0;
    const hasPlainUniques = uniqueChecks.every(
      ({ slots: [only, ...more], group }) =>
        more.length === 0 && !group.paths && only!.maker instanceof LeafMaker,
    );
    if (!isOrdinary || !hasPlainUniques || !slots.every((slot) => isVouchedFor(slot, example)))
      return undefined;

    const filled = slots.filter(({ leftAlone }) => leftAlone === undefined);
    const assignments = [
      ...filled.filter(({ isLate }) => !isLate),
      ...filled.filter(({ isLate }) => isLate),
    ].map((slot) => {
      const unique = uniqueChecks.find((check) => check.slots[0] === slot);
      return keepingDefault(slot, assignmentFor(slot, unique, run.isRandom), run.settings.groups);
    });
    const isSelfContained = filled.every(
      ({ maker: each }) =>
        each instanceof AbsentMaker || (each instanceof LeafMaker && !(each instanceof RealisticMaker)),
    );
    const enter = (run: Run, entity: object, key: number): void => {
      run.open[level] = run.holder = entity;
      run.holderKey = key;
    };
    return new QuickPlan(
      {
        type: model.class as ShellParts<Run>['type'],
        enter: isSelfContained ? undefined : enter,
        assignments,
      },
      filled,
      run,
    );
  }

  /**
   * NONE unless the overrides are all plain values of independent properties, and NONE if anything goes wrong. The
   * careful path then does it again, and gets round the fault or reports it.
   */
  make(given: Given, run: Run, count: number, key: number): object | typeof NONE {
    if (given !== undefined && !this.takes(given)) return NONE;
    const { holder, holderKey } = run;
    const entity = built(this.shell, run, count, key, given);
    run.holder = holder;
    run.holderKey = holderKey;
    if (entity === NONE) run.isCareful = true;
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

function isVouchedFor(slot: Slot, example: object): boolean {
  const { name, maker, property, rules } = slot;
  if (slot.leftAlone !== undefined) return !slot.watched && slot.rule === undefined;
  const isField =
    property.access === 'field' &&
    name !== '__proto__' &&
    Object.getOwnPropertyDescriptor(example, name)?.writable !== false;
  if (!isField || slot.rule !== undefined || slot.empty !== NONE || slot.suppliedBy !== undefined)
    return false;
  if (maker instanceof FailingMaker || maker instanceof BackReferenceMaker) return false;
  if (!slot.watched) return true;
  if (!rules.constraints.every(slot.isKnown)) return false;
  if (maker instanceof AbsentMaker) return true;
  const isList = maker instanceof ListMaker;
  const isWhole = isList
    ? maker.kind === 'array' &&
      (maker.sizing.max === 0 || maker.item() instanceof LeafMaker || 'slots' in maker.item())
    : 'slots' in maker;
  const isMet = [...rules.constraints, ...rules.columns].every(({ name: rule, each, own, isBuiltIn }) =>
    each
      ? isList && maker.sizing.max > 0 && maker.item() instanceof LeafMaker
      : MET_BY_MAKING.has(rule) &&
        (own || isBuiltIn) &&
        (isList ? rule !== 'isObject' : !/^(array|isArray)/.test(rule)),
  );
  return isWhole && isMet;
}
