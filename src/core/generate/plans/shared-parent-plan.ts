import { GenerationFailure } from '../../errors/generation-failure';
import type { NestedConstraint } from '../../model/constraints/constraint';
import type { ObjectType } from '../../model/type-model';
import { cached } from '../../support/cache';
import { isArray } from '../../support/guards';
import { readProperty } from '../../support/properties';
import type { EntityContext } from '../context/entity-context';
import { MAX_NESTING_DEPTH } from '../limits';
import type { Plan } from '../plan';
import { checkUnfoldedSize, TOO_DEEP } from './oversize-plan';
import { StandIn } from './stand-ins';

/** A required object past the depth, in a graph that would otherwise be too large: one for each type serves all. */
export class SharedParentPlan extends StandIn {
  constructor(
    private readonly type: ObjectType,
    private readonly holderType: ObjectType,
    private readonly link: { readonly nested?: NestedConstraint; readonly inverse?: string },
    real: () => Plan,
  ) {
    super(real);
  }

  make(context: EntityContext, _count: number, key: number): unknown {
    const { holder, sharedParents } = context;
    const { nested, inverse } = this.link;
    const parent = this.holdingOpen(context, () =>
      cached(sharedParents, this.type.identity, () => ({
        object: this.makeApart(context, key),
        isOpen: false,
      })),
    );
    if (parent.isOpen && nested) throw new GenerationFailure(nested.cycle(this.type.name));
    const children = inverse === undefined ? undefined : readProperty(parent.object, inverse);
    if (isArray(children) && !context.waitingFor(holder)) children.push(holder);
    return parent.object;
  }

  /** Where a unique constraint needs another parent, it gets one of its own. */
  override variation(_index: number, context: EntityContext, _count: number, key: number): unknown {
    return this.holdingOpen(context, () => this.makeApart(context, key));
  }

  override reason(): string {
    return `the one ${this.type.name} that is shared past maxDepth, to keep the graph within its limits`;
  }

  /** While the holder waits for its parent, a cycle of required properties can close on it. */
  private holdingOpen<T>({ holder, sharedParents }: EntityContext, work: () => T): T {
    const { identity } = this.holderType;
    if (sharedParents.has(identity)) return work();
    sharedParents.set(identity, { object: holder!, isOpen: true });
    try {
      return work();
    } finally {
      sharedParents.delete(identity);
    }
  }

  private makeApart(context: EntityContext, key: number): object {
    if (context.sharedNesting >= MAX_NESTING_DEPTH) throw new GenerationFailure(TOO_DEEP);
    const parent = context.apart(() => this.makeReal(context, key) as object);
    if (context.settings.isInput) checkUnfoldedSize(parent);
    return parent;
  }
}
