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
import { assignmentFor } from './producers';
import { compiledShell, loopShell, type Shell, type ShellParts } from './shell';

/** Compiling costs as much as making this many entities. */
const USES_BEFORE_COMPILING = 64;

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
  private shell: Shell;
  private uses: number = 0;
  /** Properties that can be overridden by setting them afterwards, since nothing else depends on them. */
  private readonly independent: ReadonlySet<string>;

  private constructor(
    private readonly parts: ShellParts,
    slots: readonly Slot[],
  ) {
    this.shell = loopShell(parts);
    const leaves = slots.filter(({ maker, isUnique }) => maker instanceof LeafMaker && !isUnique);
    this.independent = new Set(slots.some(({ isLate }) => isLate) ? [] : leaves.map(({ name }) => name));
  }

  static of(maker: ObjectMaker, level: number, isRandom: boolean): QuickPlan | undefined {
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
    ].map((slot) =>
      assignmentFor(
        slot,
        uniqueChecks.find((check) => check.slots[0] === slot),
        isRandom,
      ),
    );
    const isSelfContained = filled.every(
      ({ maker: each }) =>
        each instanceof AbsentMaker || (each instanceof LeafMaker && !(each instanceof RealisticMaker)),
    );
    const enter = (run: Run, entity: object, key: number): void => {
      run.open[level] = run.holder = entity;
      run.holderKey = key;
    };
    return new QuickPlan(
      { type: model.class as ShellParts['type'], enter: isSelfContained ? undefined : enter, assignments },
      filled,
    );
  }

  /** NONE if anything goes wrong. The careful path then does it again, and gets round the fault or reports it. */
  make(run: Run, count: number, key: number): object | typeof NONE {
    if (this.uses++ === USES_BEFORE_COMPILING) this.shell = compiledShell(this.parts) ?? this.shell;
    const { holder, holderKey } = run;
    let entity: object | typeof NONE;
    try {
      entity = this.shell(run, count, key);
    } catch {
      run.isCareful = true;
      entity = NONE;
    }
    run.holder = holder;
    run.holderKey = holderKey;
    return entity;
  }

  /** The same, with overrides. NONE unless they are all plain values of independent properties. */
  merge(given: Record<string, unknown>, run: Run, count: number, key: number): object | typeof NONE {
    for (const name in given) {
      const value = given[name];
      const isPlain =
        typeof value === 'object'
          ? value === null || isDate(value)
          : typeof value !== 'function' && typeof value !== 'symbol';
      if (!isPlain || !this.independent.has(name)) return NONE;
    }
    const entity = this.make(run, count, key);
    if (entity !== NONE) for (const name in given) (entity as Record<string, unknown>)[name] = given[name];
    return entity;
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
