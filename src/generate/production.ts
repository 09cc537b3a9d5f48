import { invalidArgument } from '../errors/errors';
import { isAbsent, isArray, isObject } from '../errors/guards';
import { Refusal } from '../errors/refusal';
import { className, show } from '../errors/show';
import type { Given, Maker } from './makers/maker';
import { applyOverride, GENERATED, isRule } from './overrides/apply-override';
import { ExactValue } from './overrides/exact';
import type { Customiser } from './overrides/override-types';
import { planFor } from './plan/plan-cache';
import { reporting, type RootType } from './root-type';
import { Run } from './run';
import type { Session } from './session';
import { checkOptions, layerOptions, type Settings } from './settings';

/** Where a call takes its state and its defaults from. */
export interface Context {
  readonly session: Session;
  readonly settings: Settings;
}

/** One call, checked and planned, ready to make any number of entities. */
export class Production {
  readonly settings: Settings;
  readonly plan: Maker;
  private readonly overrides: unknown;
  private readonly customisers: readonly Customiser<unknown>[];

  /** `rest` is overrides or a customiser, then more customisers, then options. */
  constructor(
    readonly root: RootType,
    rest: readonly unknown[],
    private readonly context: Context,
  ) {
    const [first, ...others] = rest;
    const options = others.length > 0 && !isRule(others.at(-1)) ? others.pop() : undefined;
    const misplaced = others.find((each) => !isRule(each));
    if (misplaced !== undefined) {
      throw invalidArgument(
        `Cannot use ${show(misplaced)} here.\nPass the overrides, then any functions that change the entity, then the options.`,
      );
    }
    this.settings =
      options === undefined ? context.settings : layerOptions(context.settings, checkOptions(options));
    this.customisers = [first, ...others].filter(isRule) as Customiser<unknown>[];
    this.overrides = isRule(first) || isAbsent(first) ? GENERATED : rootOverrides(root, first);
    this.plan = reporting(root.name, undefined, () => planFor(root.type, this.settings));
  }

  next(): unknown {
    return this.run((run, count) => applyOverride(this.plan, this.overrides, run, count, 0));
  }

  /** Fills `existing`, or leaves it as it was. */
  populate(existing: object): void {
    const undo: (() => void)[] = [];
    const given = this.overrides === GENERATED ? undefined : (this.overrides as Given);
    try {
      this.run((run, count) => {
        [run.undo, run.populated] = [undo, new Set()];
        if (this.plan.populate?.(existing, given, run, count, 0)) return existing;
        const reason = `${isArray(existing) ? 'an array' : `this ${className(existing)}`} cannot be populated as one`;
        throw new Refusal({
          code: 'INVALID_ARGUMENT',
          reason,
          fix: 'Pass an instance of a class with properties',
        });
      });
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw error;
    }
  }

  private run(make: (run: Run, count: number) => unknown): unknown {
    const { session } = this.context;
    const run = new Run(session, this.settings, session.takeIndex(this.root.identity));
    const entity = reporting(
      this.root.name,
      () => run.usedSeed,
      () => make(run, session.reserve(this.plan.steps)),
    );
    for (const customise of this.customisers) customise(entity, run.index);
    return entity;
  }
}

function rootOverrides({ type, name }: RootType, given: unknown): unknown {
  if (type.kind !== 'object' || given instanceof ExactValue) return given;
  if (!isObject(given) || isArray(given)) {
    throw invalidArgument(
      `The overrides for ${name} are ${show(given)}.\nPass an object such as { name: 'John' }; for several entities, use createMany.`,
    );
  }
  // Using an instance as it is would return the argument, so at the root its properties are the overrides.
  return { ...given };
}
