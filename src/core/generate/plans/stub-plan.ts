import { reported } from '../../errors/generation-failure';
import type { FunctionType } from '../../model/type-model';
import { childKey } from '../../random/stream';
import { EntityContext } from '../context/entity-context';
import { Plan } from '../plan';
import { ONE_VALUE } from '../plan-size';

/** A function that makes a new value of its return type whenever it is called. */
export class StubPlan extends Plan {
  /** `result` is planned at the first call, and from the first level again. It is missing for one that returns `this`. */
  constructor(
    private readonly type: FunctionType,
    private readonly name: string,
    private readonly result: (() => Plan) | undefined,
  ) {
    super(ONE_VALUE);
  }

  make(context: EntityContext, _count: number, key: number): unknown {
    const { holder } = context;
    if (this.result === undefined)
      return function (this: unknown): unknown {
        return this ?? holder;
      };
    // The entity's own context goes on to the next of its batch.
    const origin = within(context);
    let calls = 0;
    const next = (): unknown => this.makeResult(within(origin), childKey(key, calls++));
    if (this.type.isThen)
      return (...handlers: Parameters<Promise<unknown>['then']>) =>
        new Promise((resolve) => resolve(next())).then(...handlers);
    // It is no arrow function, so that it can stand for a constructor too.
    return function (): unknown {
      return next();
    };
  }

  override reason(): string {
    return `a stub that returns ${this.result ? 'a generated value' : 'its object'}`;
  }

  private makeResult(context: EntityContext, key: number): unknown {
    try {
      return makeRoot(this.result!(), context, key);
    } catch (error) {
      throw reported(error, `${this.name}()`, context.usedSeed, 'stub');
    }
  }
}

function within(parent: EntityContext): EntityContext {
  return new EntityContext(parent.generator, parent.settings, parent.index, {}, parent);
}

function makeRoot(plan: Plan, context: EntityContext, key: number): unknown {
  const count = context.generator.reserve(plan.steps);
  context.extraCount = context.generator.reserveExtra(plan.extraSteps);
  const value = plan.make(context, count, key);
  context.finish();
  return value;
}
