import { getMetadataStorage, type Validation } from '../../decorators/class-validator';
import { OwnConstraint } from '../../decorators/own-constraint';
import { adoptStandardDecorators } from '../../decorators/standard';
import type { Condition, Constraint, Groups, NestedConstraint } from '../../model/constraints/constraint';
import type { DeclaredConstraints, Source } from '../../model/source';
import { noteRead, SubjectCache, watchStorage } from '../../model/subject-cache';
import { cached } from '../../support/cache';
import { type Class, isClass, lineage } from '../../support/class';
import { isPromise } from '../../support/promises';
import { excusesAlone } from '../../support/reads-siblings';
import { nestedConstraint } from './nested-constraint';
import { SOURCE, validatorConstraint } from './validator-constraint';

type DeclaredByProperty = ReadonlyMap<string, DeclaredConstraints>;

/** What a promise holds is validated later, and never by `validateSync`. */
const UNLESS_PROMISED: Condition = {
  source: SOURCE,
  label: () => '@ValidatePromise()',
  holds: (_, value) => !isPromise(value),
};

const declared = new SubjectCache<Map<string, DeclaredByProperty>>();

watchStorage(getMetadataStorage(), ['addValidationMetadata']);

/** The validations in class-validator's storage. Our own constraints are among them, since they register there. */
export const classValidator: Source = {
  name: SOURCE,
  recognises: isClass,
  read: (type: Class<object>) => ({ propertyConstraints: (groups) => constraintsOf(type, groups) }),
};

/** class-validator chooses them, so groups and inheritance work exactly as in `validateSync`. */
function constraintsOf(type: Class<object>, groups: Groups): DeclaredByProperty {
  const byGroups = cached(declared, type, () => new Map<string, DeclaredByProperty>());
  return cached(byGroups, JSON.stringify(groups), () => {
    for (const each of lineage(type)) noteRead(each);
    adoptStandardDecorators(type);
    const byProperty = new Map<string, Validation[]>();
    for (const each of getMetadataStorage().getTargetValidationMetadatas(type, '', false, false, [...groups]))
      cached(byProperty, each.propertyName, () => []).push(each);
    return new Map(
      [...byProperty].map(([name, validations]) => [name, translate(type, validations, groups)]),
    );
  });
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
      nested = nestedConstraint(validation, (other) => constraintsOf(other, groups).size > 0);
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
