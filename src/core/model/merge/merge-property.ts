import type { Class } from '../../support/class';
import { type Groups, NO_CONSTRAINTS } from '../constraints/constraint';
import type { Facts, PropertyFacts, SourcedType } from '../source';
import { type ParameterModel, type PropertyModel, type TypeRef, UNKNOWN } from '../type-model';
import { membersOf } from '../type-queries';
import { mergeConstraints } from './merge-constraints';
import { applyNamed, fillGaps } from './merge-types';

/** What the class itself shows of a property. */
export interface PropertyEvidence {
  readonly name: string;
  /** What the source that lists every property says of it. */
  readonly stated: PropertyFacts | undefined;
  readonly owner: Class<object> | undefined;
  readonly accessor: PropertyModel['access'] | undefined;
  readonly initial: unknown;
  readonly parameter: ParameterModel | undefined;
  readonly isDecorated: boolean;
  /** A decorated parameter has its type among the constructor's. */
  readonly hasParameterTypes: boolean;
  /** The property only holds what a getter hands out. */
  readonly isStorage: boolean;
  readonly strict: boolean;
}

/** One property from what every source says of it. For each fact but the type, the first source that states it wins. */
export function mergeProperty(facts: readonly Facts[], evidence: PropertyEvidence): PropertyModel {
  const { name, stated, owner, initial, parameter, isDecorated } = evidence;
  const isPassed = parameter?.kind === 'property' && !parameter.hasDefault;
  const known = stated ? [stated] : [];
  for (const { property } of facts) {
    const each = property?.(name, isPassed ? undefined : initial);
    if (each) known.push(each);
  }
  const first = firstFacts(known);
  const { type, source } = mergeType(known, first, evidence);

  const union = stated?.declaredType?.type.kind === 'union' ? stated.declaredType.type : undefined;
  // Under `strict` the compiler has the last word on null, whatever a mapping allows.
  const presence = evidence.strict && stated?.isTypeCertain ? stated : first;
  const access = evidence.accessor ?? 'field';
  const looksPrivate = stated ? stated.private === true : name.startsWith('_');
  return Object.freeze({
    name,
    type,
    typeSource: source,
    isTypeInferred: source === first.inferredType?.source,
    constraints: (groups: Groups) => mergeConstraints(facts, groups, true).get(name) ?? NO_CONSTRAINTS,
    nullable: presence.nullable ?? union?.nullable ?? false,
    optional: presence.optional === true || union?.optional === true,
    omittable: stated ? stated.optional === true : true,
    declaredType: first.declaredType?.type ?? UNKNOWN,
    isTypeCertain: stated?.isTypeCertain === true,
    documented: evidence.strict
      ? known.flatMap(({ documented }) => documented ?? [])
      : NO_CONSTRAINTS.binding,
    symbol: first.symbol,
    readonly: first.readonly === true || access === 'getter',
    isPromise: known.some(
      ({ isPromise, declaredType }) =>
        isPromise ?? (declaredType && membersOf(declaredType.type).some(isPromiseType)),
    ),
    hidden: evidence.isStorage || (looksPrivate && !isDecorated && parameter === undefined),
    access,
    owner,
    key: first.key === true,
    skip: first.skip === true,
    generate: first.generate,
    reference: first.reference,
    derivedBy: first.derivedBy,
    column: first.column,
    relation: first.relation,
    initial,
  });
}

/**
 * A type that a decorator names wins. Beneath it lie the declared types, the constructor's and the inferred one, each
 * filling the gaps of those before it, as refined by a mapping.
 */
function mergeType(
  known: readonly PropertyFacts[],
  first: PropertyFacts,
  evidence: PropertyEvidence,
): SourcedType {
  const { name, parameter, isDecorated, hasParameterTypes } = evidence;
  const all: SourcedType[] = [];
  for (const { declaredType } of known) if (declaredType) all.push(declaredType);
  if (parameter) all.push({ type: typePassed(parameter, name) ?? UNKNOWN, source: 'the constructor' });
  for (const { documentedType } of known) if (documentedType) all.push(documentedType);
  for (const { inferredType } of known) if (inferredType) all.push(inferredType);
  const seen = all.length === 0 ? UNKNOWN : all.map(({ type }) => type).reduce(fillGaps);

  const declared = first.refineType?.(seen) ?? seen;

  const named = first.namedType;
  if (named?.mayBeOfItems && declared.kind === 'unknown')
    return { ...named, type: { kind: 'unknown', hint: named.type } };
  if (named) return { ...named, type: applyNamed(named.type, declared) };
  if (
    isDecorated &&
    !(parameter && hasParameterTypes) &&
    !first.declaredType &&
    declared.kind === 'unknown'
  ) {
    const unseen = first.isCopy?.() || first.documentedType ? undefined : first.whyUntyped?.();
    return { type: { kind: 'unknown', unseen }, source: '' };
  }
  return {
    type: declared,
    source: all.find(({ type }) => type.kind === declared.kind)?.source ?? 'its mapping',
  };
}

function firstFacts(known: readonly PropertyFacts[]): PropertyFacts {
  const first: Record<string, unknown> = {};
  for (const each of known)
    for (const key in each)
      if (each[key as keyof PropertyFacts] !== undefined) first[key] ??= each[key as keyof PropertyFacts];
  return first;
}

function typePassed(parameter: ParameterModel, name: string): TypeRef | undefined {
  if (parameter.kind !== 'bag') return parameter.type;
  // A bag whose type is the class itself would ask for the model that is being built.
  const bag =
    parameter.type.kind === 'object' && parameter.type.class === undefined ? parameter.type : undefined;
  const key = [...parameter.keys].find(([, property]) => property === name)?.[0];
  return key === undefined ? undefined : bag?.model().propertiesByName.get(key)?.type;
}

function isPromiseType(type: TypeRef): boolean {
  return type.kind === 'unsupported' && /^Promise(?:Like)?$/.test(type.builtIn ?? '');
}
