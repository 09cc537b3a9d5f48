import { type Problem, Refusal } from '../../errors/refusal';
import { countOf } from '../../errors/show';
import { membersOf, type ObjectType, partsOf, type TypeRef } from '../../model/type-model';
import { once } from '../../support/cache';
import { constraintsOn, isCollection } from '../../values/choose-types';
import { NONE } from '../../values/value-source';
import { DEEPEST_NESTING, MOST_PLANNED_OBJECTS, MOST_VALUES_IN_GRAPH } from '../limits';
import { definedRule } from '../options/constraint-rule';
import type { Settings } from '../options/settings';
import type { Plan } from '../plan';
import { CheckedPlan } from '../plans/checked-plan';
import { DefinedConstraintPlan } from '../plans/defined-constraint-plan';
import { AbsentPlan, BackReferencePlan, FailingPlan } from '../plans/stand-ins';
import { UnionPlan } from '../plans/union-plan';
import { isUsable, limitReached, obstacleTo } from './obstacles';
import { planKeyed, planList, planTuple } from './plan-collection';
import { planLeaf } from './plan-leaf';
import { planObject } from './plan-object';
import { planTypeRule, typesFor } from './plan-type-rule';
import { ancestorsOf, appearancesAbove, type Planner, type Request } from './request';

const SHRINK = 'Lower maxDepth, maxRecursion or collectionSize';

/** Turns a type into a tree of plans, one for each place in the graph. */
export class GraphPlanner implements Planner {
  private plannedObjects: number = 0;
  readonly ruleFor: Planner['ruleFor'] = (constraint) =>
    definedRule(constraint, this.settings.constraintRules);

  constructor(
    readonly settings: Settings,
    readonly byFactory: boolean,
  ) {}

  plan(request: Request): Plan {
    const types = typesFor(request, this.settings);
    const usual = this.planChoice(types, request);
    const defined = request.constraints.find(
      (each) => this.ruleFor(each) && !(each.each && types.some(isCollection)),
    );
    return defined ? new DefinedConstraintPlan(usual, defined, this.ruleFor(defined)!, request.name) : usual;
  }

  planUsual(type: TypeRef, request: Request): Plan {
    if (obstacleTo(type, request)) return this.planUnavailable(type, request);
    if (type.constraints === undefined) return this.planKind(type, request);
    const plan = this.planKind(type, {
      ...request,
      constraints: [...request.constraints, ...constraintsOn(type)],
    });
    // A value source filters by them, and an object settles its own.
    const checked =
      partsOf(type).length > 0 && plan.constant === NONE && !plan.problem ? new CheckedPlan(plan) : plan;
    checked.constraints = type.constraints;
    return checked;
  }

  private planChoice(types: readonly TypeRef[], request: Request): Plan {
    const usable = types.filter((type) => isUsable(type, request, this.settings));
    if (usable.length === 0) return this.planUnavailable(types[0]!, request);
    if (usable.length === 1) return this.planType(usable[0]!, request);

    // At the limit, a union is better served by a member that ends the graph than by null.
    const ending = usable.filter((type) => !limitReached(type, request, this.settings));
    const fresh = usable.filter((type) => appearancesAbove(type, request) === 0);
    const usual = [ending, fresh, usable].find(({ length }) => length > 0)!;
    const members = [...new Set([...usual, ...usable])].map((type) => ({
      type,
      plan: once(() => this.planType(type, { ...request, route: `${request.route}|${types.indexOf(type)}` })),
    }));
    return new UnionPlan(members, usual.length, this.settings.values !== 'named');
  }

  later(request: Request): () => Plan {
    return once(() => this.plan({ ...request, forced: true }));
  }

  private planType(type: TypeRef, request: Request): Plan {
    return planTypeRule(type, request, this) ?? this.planUsual(type, request);
  }

  private planKind(type: TypeRef, request: Request): Plan {
    switch (type.kind) {
      case 'object':
        return this.planNested(type, request);
      case 'array':
      case 'set':
        return this.bounded(planList(this, type, request));
      case 'map':
      case 'record':
        return this.bounded(planKeyed(this, type, request));
      case 'tuple':
        return planTuple(this, type.items, request);
      case 'union':
      case 'unknown':
      case 'unsupported':
        return this.planChoice(membersOf(type), request);
      default:
        return planLeaf(type, request, this.settings);
    }
  }

  private planUnavailable(type: TypeRef, request: Request): Plan {
    const problem = obstacleTo(type, request)!;
    const isUnknown = type.kind === 'unknown' && !request.nested && request.holder !== undefined;
    const real =
      type.kind === 'object' && !type.obstacle ? this.later({ ...request, nested: undefined }) : undefined;
    // Any guess would be valid by its constraints and of the wrong type. Only a custom validator could tell.
    const isUnseen =
      type.kind === 'unknown' &&
      type.unseen &&
      !request.keyLike &&
      !request.nested &&
      request.constraints.every(({ means }) => means.length > 0);
    if (isUnseen && request.absentIfUnknown !== undefined)
      return new FailingPlan({ ...problem, code: 'UNSUPPORTED_TYPE' });
    if (isUnknown && !isUnseen && (request.keyLike || request.unique)) {
      return this.planType({ ...type, kind: request.keyLike ? 'number' : 'string' }, request);
    }
    if (this.settings.onUnsupported === 'throw' || request.holder === undefined) {
      return new FailingPlan({ ...problem, code: 'UNSUPPORTED_TYPE' }, real);
    }
    const absent = 'absentIfUnknown' in request ? request.absentIfUnknown : request.absent;
    if (absent !== NONE) return new AbsentPlan(absent, problem.reason, real);
    if (isUnknown) return this.planType({ ...type, kind: 'string' }, request);
    return new FailingPlan({ ...problem, reason: `it must have a value, but ${problem.reason}` }, real);
  }

  private planNested(type: ObjectType, request: Request): Plan {
    const limit = limitReached(type, request, this.settings);
    const real = once(() => this.planNested(type, { ...request, forced: true }));
    if (limit !== undefined && request.absent !== NONE)
      return new AbsentPlan(request.absent, `it is ${limit}`, real);
    const cycleEnd = limit === undefined ? undefined : endOfRequiredCycle(type, request, real);
    if (cycleEnd) return cycleEnd;

    if (type.obstacle?.kind === 'unreachable') return new FailingPlan(type.obstacle.problem);

    const level = (request.holder?.level ?? 0) + 1;
    if (level > DEEPEST_NESTING)
      throw tooLarge(`it nests more than ${DEEPEST_NESTING} levels deep, or an override holds itself`);
    if (++this.plannedObjects > MOST_PLANNED_OBJECTS) {
      throw tooLarge(`it has objects at more than ${countOf(MOST_PLANNED_OBJECTS, 'different path')}`);
    }
    return this.bounded(planObject(this, { type, level, parent: request.holder, link: request }));
  }

  private bounded(plan: Plan): Plan {
    if (plan.weight <= MOST_VALUES_IN_GRAPH) return plan;
    const problem: Problem = {
      code: 'LIMIT_EXCEEDED',
      reason: `it would hold ${countOf(plan.weight, 'value')}, and the limit is ${MOST_VALUES_IN_GRAPH.toLocaleString('en-US')}`,
      fix: `${SHRINK}, or the least size that a constraint asks for`,
    };
    return new FailingPlan(problem, () => plan);
  }
}

function tooLarge(reason: string): Refusal {
  return new Refusal({ code: 'LIMIT_EXCEEDED', reason, fix: SHRINK, aboutRoot: true });
}

/** A cycle in which every link is required has no last object, so it must close on itself. */
function endOfRequiredCycle(type: ObjectType, request: Request, real: () => Plan): Plan | undefined {
  let { nested } = request;
  for (const ancestor of ancestorsOf(request)) {
    if (ancestor.type.identity === type.identity) {
      if (!nested) return new BackReferencePlan(ancestor.level, type.name, real);
      return new FailingPlan(nested.cycle(type.name), real);
    }
    if (!ancestor.link.required) return undefined;
    nested &&= ancestor.link.nested;
  }
  return undefined;
}
