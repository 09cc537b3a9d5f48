import type { Problem } from '../../errors/generation-failure';
import { listOf } from '../../errors/show';
import { type Constraint, forItems } from '../../model/constraints/constraint';
import { describeType } from '../../model/describe-type';
import { isVague } from '../../model/merge/merge-types';
import type { TypeRef } from '../../model/type-model';
import { kindOf, membersOf } from '../../model/type-queries';
import { isAbsent, isObject } from '../../support/guards';
import { chooseTypes } from '../../values/choose-types';

/** Why no value fits both a declared type and some constraints, if none does. Without `strict` the constraints win. */
export function typeClash(declared: TypeRef, constraints: readonly Constraint[]): Problem | undefined {
  const members = membersOf(declared);
  if (constraints.length === 0 || members.some(isVague)) return undefined;
  const misfit = chooseTypes(declared, constraints).find((each) => !fits(each, members));
  const [only] = members;
  if (misfit === undefined)
    return members.length === 1 && only && 'item' in only
      ? typeClash(only.item, forItems(constraints))
      : undefined;
  const labels = constraints.filter(({ requires }) =>
    requires.some(({ kind }) => /^(type|oneOf|instanceOf)$/.test(kind)),
  );
  return {
    reason: `it is declared as ${describeType(declared)}, but ${listOf(labels.map(({ label }) => label()))} asks for ${describeType(misfit)}`,
    fix: ['Make the type and the constraint agree', 'pass strict: false'],
    final: true,
  };
}

function fits(chosen: TypeRef, all: readonly TypeRef[]): boolean {
  if (chosen.kind !== 'literals')
    return all.some((each) => each.kind !== 'literals' && kindOf(each) === kindOf(chosen));
  const takes = (value: unknown, each: TypeRef): boolean =>
    each.kind === 'literals' ? each.values.includes(value) : isObject(value) || kindOf(each) === typeof value;
  return chosen.values.every((value) => isAbsent(value) || all.some((each) => takes(value, each)));
}
