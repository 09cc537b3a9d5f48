import type { Class } from '../../support/class';
import { type Groups, NO_CONSTRAINTS } from '../constraints/constraint';
import { type Facts, firstOf, type PropertyFacts, type SourcedType } from '../source';
import { membersOf, type ParameterModel, type PropertyModel, type TypeRef, UNKNOWN } from '../type-model';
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
  /** It only holds what a getter hands out. */
  readonly isStorage: boolean;
}

/** One property from what every source says of it. For each fact but the type, the first source that states it wins. */
export function mergeProperty(facts: readonly Facts[], evidence: PropertyEvidence): PropertyModel {
  const { name, stated, owner, initial, parameter, isDecorated } = evidence;
  const isPassed = parameter?.kind === 'property' && !parameter.hasDefault;
  const known = [
    stated,
    ...facts.map(({ property }) => property?.(name, isPassed ? undefined : initial)),
  ].filter((each) => each !== undefined);
  const first = <Key extends keyof PropertyFacts>(key: Key): PropertyFacts[Key] | undefined =>
    firstOf(known, key);
  const { type, source } = mergeType(known, evidence);
  const union = stated?.declaredType?.type.kind === 'union' ? stated.declaredType.type : undefined;
  const access = evidence.accessor ?? 'field';
  const looksPrivate = stated ? stated.private === true : name.startsWith('_');
  return Object.freeze({
    name,
    type,
    typeSource: source,
    isTypeInferred: source === first('inferredType')?.source,
    constraints: (groups: Groups) => mergeConstraints(facts, groups, true).get(name) ?? NO_CONSTRAINTS,
    nullable: first('nullable') ?? union?.nullable ?? false,
    optional: first('optional') === true || union?.optional === true,
    readonly: first('readonly') === true || access === 'getter',
    isPromise: known.some(
      ({ isPromise, declaredType }) =>
        isPromise ?? (declaredType && membersOf(declaredType.type).some(isPromiseType)),
    ),
    hidden: evidence.isStorage || (looksPrivate && !isDecorated && parameter === undefined),
    access,
    owner,
    key: first('key') === true,
    skip: first('skip') === true,
    generate: first('generate'),
    reference: first('reference'),
    derivedBy: first('derivedBy'),
    column: first('column'),
    relation: first('relation'),
    initial,
  });
}

/**
 * A type that a decorator names wins. Beneath it lie the declared types, the constructor's and the inferred one, each
 * filling the gaps of those before it, as refined by a mapping.
 */
function mergeType(known: readonly PropertyFacts[], evidence: PropertyEvidence): SourcedType {
  const { name, parameter, isDecorated, hasParameterTypes } = evidence;
  const stated = known.flatMap(({ declaredType }) => declaredType ?? []);
  const all: SourcedType[] = [
    ...stated,
    { type: (parameter && typePassed(parameter, name)) ?? UNKNOWN, source: 'the constructor' },
    ...known.flatMap(({ inferredType }) => inferredType ?? []),
  ];
  const seen = all.map(({ type }) => type).reduce(fillGaps);
  const declared = firstOf(known, 'refineType')?.(seen) ?? seen;

  const named = firstOf(known, 'namedType');
  if (named?.mayBeOfItems && declared.kind === 'unknown')
    return { ...named, type: { kind: 'unknown', hint: named.type } };
  if (named) return { ...named, type: applyNamed(named.type, declared) };
  if (
    isDecorated &&
    !(parameter && hasParameterTypes) &&
    stated.length === 0 &&
    declared.kind === 'unknown'
  ) {
    const unseen = firstOf(known, 'isCopy')?.() ? undefined : firstOf(known, 'whyUntyped')?.();
    return { type: { kind: 'unknown', unseen }, source: '' };
  }
  return {
    type: declared,
    source: all.find(({ type }) => type.kind === declared.kind)?.source ?? 'its mapping',
  };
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
