import { chosenValidations, type Validation } from '../../core/decorators/class-validator';
import { getMetadataStorage } from '../../core/decorators/class-validator-storage';
import { OwnConstraint } from '../../core/decorators/own-constraint';
import {
  type Condition,
  type Constraint,
  type Groups,
  type NestedConstraint,
  UNGROUPED,
} from '../../core/model/constraints/constraint';
import type { DeclaredConstraints, Source } from '../../core/model/source';
import { noteRead, SubjectCache } from '../../core/model/subject-cache';
import { cached } from '../../core/support/cache';
import { type Class, isClass, lineage } from '../../core/support/class';
import { groupBy } from '../../core/support/group-by';
import { isPromise } from '../../core/support/promises';
import { excusesAlone } from '../../core/support/reads-siblings';
import { nestedConstraint, pipeValidator, validatorConstraint } from './on-demand';
import { SOURCE } from './source-name';

interface ClassValidations {
  readonly byProperty: ReadonlyMap<string, DeclaredConstraints>;
  readonly onClass: readonly Constraint[];
}

/** What a promise holds is validated later, and never by `validateSync`. */
const UNLESS_PROMISED: Condition = {
  source: SOURCE,
  label: () => '@ValidatePromise()',
  holds: (_, value) => !isPromise(value),
};

const declared = new SubjectCache<Map<string, ClassValidations>>();

/** The validations in class-validator's storage. Our own constraints are among them, since they register there. */
export const classValidator: Source = {
  name: SOURCE,
  recognises: isClass,
  read: (type: Class<object>) => ({
    propertyConstraints: (groups) => constraintsOf(type, groups).byProperty,
    classConstraints: (groups) => constraintsOf(type, groups).onClass,
    validator: pipeValidator,
  }),
};

function constraintsOf(type: Class<object>, groups: Groups): ClassValidations {
  const byGroups = cached(declared, type, () => new Map<string, ClassValidations>());
  return cached(byGroups, JSON.stringify(groups), () => {
    for (const each of lineage(type)) noteRead(each);
    const named = groups.filter((group) => group !== UNGROUPED);
    const takesUngrouped = named.length < groups.length;
    const [always, strict] = [takesUngrouped && named.length > 0, takesUngrouped && named.length === 0];
    const chosen = chosenValidations(type, always, strict, named);
    const all = groupBy(chosen, ({ propertyName }): string | undefined => propertyName);
    const byProperty = new Map<string, DeclaredConstraints>();
    for (const [name, validations] of all)
      if (name !== undefined) byProperty.set(name, translate(type, validations, groups));
    return { byProperty, onClass: ofWholeObject(translate(type, all.get(undefined) ?? [], groups)) };
  });
}

/** A validator that was registered with no property is given the object, and undefined as its value. */
function ofWholeObject({ constraints }: DeclaredConstraints): Constraint[] {
  return constraints.map((constraint) => ({
    ...constraint,
    requires: [],
    exact: false,
    when: undefined,
    test: (object) =>
      constraint.when?.(object as object, undefined) === false ||
      constraint.test(undefined, object as object, undefined),
    message: (object) => constraint.message(undefined, object as object),
  }));
}

function isValidated(type: Class<object>, groups: Groups): boolean {
  const { byProperty, onClass } = constraintsOf(type, groups);
  return byProperty.size + onClass.length > 0;
}

function translate(
  type: Class<object>,
  validations: readonly Validation[],
  groups: Groups,
): DeclaredConstraints {
  const constraints: Constraint[] = [];
  const conditions: Condition[] = [];
  const ours = new Set<OwnConstraint>();
  let nested: NestedConstraint | undefined;

  // Decorators run from the bottom up; messages read better in the order written.
  for (const validation of [...validations].reverse()) {
    const first: unknown = validation.constraints?.[0];
    if (validation.type === 'conditionalValidation') conditions.push(condition(validation));
    else if (validation.type === 'promiseValidation') conditions.push(UNLESS_PROMISED);
    else if (validation.type === 'nestedValidation')
      nested = nestedConstraint(validation, (other) => isValidated(other, groups));
    else if (first instanceof OwnConstraint) {
      if (!ours.has(first) && !first.isReplacedIn(type)) constraints.push(first.toConstraint());
      ours.add(first);
    } else {
      for (const validator of getMetadataStorage().getTargetValidatorConstraints(validation.constraintCls))
        constraints.push(validatorConstraint(validation, validator));
    }
  }
  return { constraints, conditions, nested };
}

function condition({ constraints, propertyName }: Validation): Condition {
  const holds = constraints[0] as Condition['holds'];
  const isOptional = (): boolean =>
    [null, undefined].every((value) => excusesAlone(holds, propertyName, value));
  return { source: SOURCE, holds, label: () => (isOptional() ? '@IsOptional()' : '@ValidateIf(…)') };
}
