import { type Constraint, hasRequirement } from '../model/constraints/constraint';
import type { ValueKind } from '../model/constraints/requirement';
import { Requirements } from '../model/constraints/requirements';
import { fillGaps, isVague } from '../model/merge/merge-types';
import { resolveType } from '../model/resolve-type';
import { STRING, type TypeRef, UNKNOWN } from '../model/type-model';
import { kindOf, membersOf } from '../model/type-queries';
import { classOf } from '../support/class';
import { isAbsent } from '../support/guards';
import { passesAll } from '../validate/check-property';

const SIMPLE_KINDS: readonly TypeRef['kind'][] = ['string', 'number', 'boolean', 'date'];

export function isCollection(type: TypeRef): boolean {
  return type.kind === 'array' || type.kind === 'set' || type.kind === 'map' || type.kind === 'tuple';
}

/**
 * The types to generate, best first. The declared type is used where the constraints allow it, and they win
 * where they do not. A vague type comes back unchanged when they say nothing of it.
 */
export function chooseTypes(
  declared: TypeRef,
  constraints: readonly Constraint[],
  eachNested: boolean = false,
): TypeRef[] {
  const members = membersOf(declared);
  if (members.every((member) => member.constraints === undefined))
    return choose(declared, constraints, eachNested);
  return members.flatMap((member) =>
    choose(member, [...constraints, ...constraintsOn(member)], eachNested).map((type) => ({
      ...type,
      constraints: member.constraints,
      schemas: member.schemas,
      isFallback: member.isFallback,
      default: member.default,
    })),
  );
}

/** A type's own constraints read nothing but the value, so even one with no requirements can filter candidates. */
export function constraintsOn({ constraints = [] }: TypeRef): Constraint[] {
  return constraints.map((each) =>
    each.requires.length > 0 ? each : { ...each, requires: [{ kind: 'filter' }] },
  );
}

function choose(declared: TypeRef, constraints: readonly Constraint[], eachNested: boolean): TypeRef[] {
  const all = Requirements.of(constraints);
  // Most properties have a simple type that their constraints agree with.
  if (SIMPLE_KINDS.includes(declared.kind) && !all.oneOf && !all.instanceOf && allows(all, declared))
    return [declared];
  const direct = constraints.some(({ each }) => each)
    ? new Requirements(constraints.filter(({ each }) => !each))
    : all;
  const members = membersOf(declared).flatMap((member) => {
    if (member.kind !== 'unknown') return [member];
    const isList =
      direct.kinds?.value.includes('array') ?? (eachNested || constraints.some(({ each }) => each));
    return isList && !direct.oneOf
      ? [{ kind: 'array' as const, item: member.hint ?? UNKNOWN }]
      : membersOf(member.hint ?? member);
  });
  // On anything but a collection, `each: true` applies to the value itself.
  const requirements = members.some(isCollection) || direct.kinds?.value.includes('array') ? direct : all;

  if (requirements.oneOf)
    return [
      {
        kind: 'literals',
        values: preferDeclared(
          requirements.oneOf.filter((value) => passesAll(requirements.known, value)),
          members,
        ),
      },
    ];
  if (requirements.instanceOf)
    return instancesOf(resolveType(requirements.instanceOf), members, requirements);

  const allowed = members.filter(
    (member) => !isVague(member) && allows(isCollection(member) ? direct : all, member),
  );
  if (allowed.length > 0) return allowed;
  const kinds = requirements.kinds?.value ?? (members.every(isVague) ? [] : all.kinds?.value) ?? [];
  if (kinds.length > 0) return kinds.slice(0, 1).map((kind) => typeOfKind(kind, declared));
  // The constraints refuse every declared literal, so any value of the same kind will do.
  return members.map((member) =>
    member.kind === 'literals' && member.values.length > 0 ? typeOfLiteral(member.values[0]) : member,
  );
}

function typeOfLiteral(value: unknown): TypeRef {
  return isAbsent(value) ? UNKNOWN : resolveType(classOf(Object(value) as object));
}

function allows(requirements: Requirements, type: TypeRef): boolean {
  if (type.kind === 'literals') return type.values.some((value) => passesAll(requirements.known, value));
  return requirements.kinds?.value.includes(kindOf(type)) ?? true;
}

function typeOfKind(kind: ValueKind, declared: TypeRef): TypeRef {
  if (kind === 'array')
    return { kind, item: 'item' in declared ? declared.item : isVague(declared) ? UNKNOWN : declared };
  return kind === 'object' ? { kind: 'record', key: STRING, value: UNKNOWN } : { kind };
}

function preferDeclared(values: readonly unknown[], members: readonly TypeRef[]): readonly unknown[] {
  const isDeclared = (value: unknown): boolean =>
    members.some((member) =>
      member.kind === 'literals' ? member.values.includes(value) : member.kind === typeof value,
    );
  const present = values.filter((value) => !isAbsent(value));
  const wanted = [
    values.filter(isDeclared),
    present.filter((value) => value !== '' || present.length === values.length),
  ];
  return wanted.find((some) => some.length > 0) ?? values;
}

function instancesOf(wanted: TypeRef, members: readonly TypeRef[], requirements: Requirements): TypeRef[] {
  const fitting = members.filter(
    (member) =>
      member.kind === 'object' &&
      member.class &&
      passesAll(
        requirements.known.filter((each) => hasRequirement(each, 'instanceOf')),
        Object.create(member.class.prototype),
      ),
  );
  if (fitting.length > 0) return fitting;
  return [wanted.kind === 'unknown' ? typeOfKind('object', UNKNOWN) : members.reduce(fillGaps, wanted)];
}
