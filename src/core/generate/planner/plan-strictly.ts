import { type Constraint, makeConstraint } from '../../model/constraints/constraint';
import { describeType } from '../../model/describe-type';
import { isVague } from '../../model/merge/merge-types';
import type { PropertyModel, TypeModel, TypeRef } from '../../model/type-model';
import { membersOf } from '../../model/type-queries';
import { isAbsent, isArray, isMap, isSet } from '../../support/guards';
import { probeClass } from '../../support/instance-probe';
import { readProperty } from '../../support/properties';
import { passesAll } from '../../validate/check-property';
import { NONE } from '../../values/value-generator';
import { isPlaceholder } from '../overrides/placeholders';
import type { Plan } from '../plan';
import { HolderKeyPlan } from '../plans/holder-key-plan';
import { AbsentPlan, FailingPlan } from '../plans/stand-ins';
import type { Ancestor } from './ancestry';
import type { Planner, Request } from './request';
import { absenceIn } from './strict-types';
import { typeClash } from './type-clash';

// What `strict` adds to the planning of a property.

/** What its declaration allows in place of a value, the likeliest first. `isExcused`: its validator lets it be missing. */
export function declaredAbsences(property: PropertyModel, isExcused: boolean): unknown[] {
  const { optional, nullable, isTypeCertain, type } = property;
  const isAny = type.kind === 'unknown' && absenceIn(type) !== NONE;
  const isLiteral = (value: unknown): boolean => type.kind === 'literals' && type.values.includes(value);
  return [
    ...(optional || isLiteral(undefined) || (isExcused && (isAny || !isTypeCertain)) ? [undefined] : []),
    ...(nullable || isLiteral(null) || isAny ? [null] : []),
    ...(isAny ? [undefined] : []),
  ];
}

/** Keeps a repair from leaving out what the type requires. */
export function presenceCheck(property: PropertyModel): (value: unknown) => Constraint | undefined {
  const allowed = declaredAbsences(property, false);
  const test = (value: unknown): boolean => !isAbsent(value) || allowed.includes(value);
  const label = (): string => `its type, ${describeType(property.type)}`;
  return (value) =>
    test(value)
      ? undefined
      : makeConstraint({ name: 'type', source: property.typeSource, label, test, message: label });
}

/** A mapping or `@Type` may name what lies within a promise. */
export function promisedIfDeclared({ type, isPromise, declaredType }: PropertyModel): TypeRef {
  if (!isPromise || membersOf(type).some(isVague) || !membersOf(declaredType).every(isVague)) return type;
  return { kind: 'made', name: 'Promise', from: type, make: (value: unknown) => Promise.resolve(value) };
}

/** Whether a getter hands out one collection of the object's own, which nothing else fills. */
export function isFilledInPlace({ name, access, initial }: PropertyModel, model: TypeModel): boolean {
  if (access !== 'getter' || !(isArray(initial) || isSet(initial) || isMap(initial))) return false;
  const instance = model.class && probeClass(model.class).instance;
  const isShared = model.properties.some(
    (each) => each.name !== name && !each.hidden && each.initial === initial,
  );
  return (
    isPlaceholder(initial) &&
    !Object.isFrozen(initial) &&
    !isShared &&
    readProperty(instance!, name) === initial
  );
}

/** `usual` gives the plan where `strict` has nothing to add. */
export function planStrictly(
  planner: Planner,
  holder: Ancestor,
  property: PropertyModel,
  request: Request,
  usual: (request: Request) => Plan,
): Plan {
  const { settings } = planner;
  const absent = (why: string): Plan => new AbsentPlan(request.absent, why, planner.later(request));
  const key = holderKeyFor(holder, property);
  if (key) return new HolderKeyPlan(usual(request), property.name, key);
  if (request.absent !== NONE && holder.isMinimal)
    return absent(`it is past maxDepth (${settings.maxDepth})`);
  if (
    property.type.kind === 'literals' &&
    property.type.values.every((value) => value === undefined) &&
    request.absent !== NONE
  )
    return absent('it can only be undefined');
  // A pipe sees the JSON, where a Date is text anyway.
  const validated = settings.sentAs
    ? []
    : request.constraints.filter(({ enforcedBy }) => enforcedBy === 'validator');
  const clash = typeClash(property.declaredType, validated);
  if (clash === undefined) return planDocumented(property, request, usual);
  if (request.absent !== NONE) return absent(clash.reason);
  // Without the transform a `?` cannot be seen, and a constraint such as @IsEmpty() shows that it must be there.
  return !property.isTypeCertain && passesAll(validated, undefined)
    ? new AbsentPlan(undefined, clash.reason, planner.later(request))
    : new FailingPlan(clash, planner.later(request));
}

/** Each documented constraint is kept unless it contradicts the enforced ones, the type, or those kept before it. */
function planDocumented(
  { documented, declaredType }: PropertyModel,
  request: Request,
  usual: (request: Request) => Plan,
): Plan {
  const planWith = (kept: readonly Constraint[]): Plan | undefined => {
    const constraints = [...request.constraints, ...kept];
    if (typeClash(declaredType, constraints)) return undefined;
    const plan = usual({
      ...request,
      constraints,
      route: `documented ${kept.map((each) => documented.indexOf(each)).join()}`,
    });
    return plan.problem || plan.parts?.()[0]?.plan.problem ? undefined : plan;
  };
  const whole = documented.length > 0 && planWith(documented);
  if (whole) return whole;
  const kept = documented.reduce<Constraint[]>(
    (before, each) => (planWith([...before, each]) ? [...before, each] : before),
    [],
  );
  return (kept.length > 0 && planWith(kept)) || usual(request);
}

/** For an object's first reference to the class that holds it: where that object's key is. */
function holderKeyFor(
  { type, parent }: Ancestor,
  property: PropertyModel,
): { level: number; key: string } | undefined {
  const above = parent?.type.class;
  if (property.reference === undefined || above === undefined) return undefined;
  const refersToIt = ({ reference }: PropertyModel): boolean => {
    const target = reference?.target();
    return target !== undefined && (above === target || above.prototype instanceof target);
  };
  const keys = parent!.type.model(true).uniqueGroups.find(({ kind }) => kind === 'key')?.properties;
  return keys?.length === 1 && type.model(true).properties.find(refersToIt) === property
    ? { level: parent!.level, key: keys[0]! }
    : undefined;
}
