import { cached, once } from '../support/cache';
import { classOf, isClass, lineage, ownClassOf } from '../support/class';
import type { Groups } from './constraints/constraint';
import { mergeConstraints } from './merge/merge-constraints';
import { mergeModel } from './merge/merge-model';
import { type Facts, firstOf, type Source } from './source';
import { noteRead, SubjectCache } from './subject-cache';
import { ANY_FUNCTION, type ObjectType, type TypeModel, type TypeRef } from './type-model';
import type { ValueClass } from './value-class';

const FUNCTION: TypeRef = {
  kind: 'unsupported',
  reason: 'it is a function, or a class imported as a type only',
  isFunction: 'maybe',
  strictly: () => ANY_FUNCTION,
};

let sources: readonly Source[] = [];
let refreshers: readonly (() => void)[] = [];
const facts = new SubjectCache<readonly Facts[]>();
const strictFacts = new SubjectCache<readonly Facts[]>();
const types = new SubjectCache<TypeRef>();

/** Sets the sources, in order of precedence. It is called before any subject is read. */
export function useSources(list: readonly Source[]): void {
  sources = list;
  refreshers = list.flatMap(({ refresh }) => refresh ?? []);
}

/** Each call of the library starts with this, before it asks any cache. */
export function refreshSources(): void {
  for (const refresh of refreshers) refresh();
}

/** Whether a value names a type. */
export function isSubject(value: unknown): value is object {
  return facts.get(value as object) !== undefined || sources.some((source) => source.recognises(value));
}

/** What each source knows of a subject, and then of its class. */
export function factsOf(subject: object): readonly Facts[] {
  return cached(facts, subject, () => {
    for (const each of isClass(subject) ? lineage(subject) : [subject]) noteRead(each);
    const own = sources
      .filter((source) => source.recognises(subject))
      .map((source) => source.read(subject, resolveType));
    const type = firstOf(own, 'class');
    return type === undefined || type === subject
      ? own
      : [...own, ...factsOf(type).map((each) => ({ ...each, type: undefined }))];
  });
}

function strictFactsOf(subject: object): readonly Facts[] {
  return cached(strictFacts, subject, () => {
    const usual = factsOf(subject);
    return usual.some(({ strictly }) => strictly)
      ? usual.flatMap((each) => (each.strictly ? [each.strictly(), each] : [each]))
      : usual;
  });
}

/** The type that a subject names. Sources only pass on functions, so anything else is taken for one that is no class. */
export function resolveType(subject: unknown): TypeRef {
  if (!isSubject(subject)) return FUNCTION;
  return types.get(subject) ?? cached(types, subject, () => readType(subject));
}

/** The type of an instance of a user's class. Undefined for plain objects, dates and the like. */
export function classTypeOf(instance: object): ObjectType | undefined {
  const type = resolveType(classOf(instance));
  return type.kind === 'object' ? type : undefined;
}

export function valueClassOf(instance: object): ValueClass | undefined {
  const type = resolveType(ownClassOf(instance));
  return type.kind === 'object' ? type.valueClass : undefined;
}

function readType(subject: object): TypeRef {
  const known = factsOf(subject);
  const type = firstOf(known, 'type')?.() ?? objectType(subject, known, () => strictFactsOf(subject));
  return type.kind === 'unsupported' ? { valueClass: firstOf(known, 'valueClass'), ...type } : type;
}

/** An object type that no subject names, such as one that is put together from several schemas. */
export function describedType(described: Facts): ObjectType {
  const known = [described];
  return objectType(described, known, () => known);
}

function objectType(subject: object, known: readonly Facts[], strictly: () => readonly Facts[]): ObjectType {
  const [name, type] = [firstOf(known, 'name') ?? 'Object', firstOf(known, 'class')];
  const constraints = known.flatMap((each) => each.constraints ?? []);
  const usual = once(() => mergeModel(name, known, factsOf, false));
  const strict = once(() => mergeModel(name, strictly(), strictFactsOf, true));
  return Object.freeze({
    kind: 'object',
    name,
    identity: type ?? subject,
    class: type,
    obstacle: firstOf(known, 'obstacle'),
    valueClass: firstOf(known, 'valueClass'),
    constraints: constraints.length > 0 ? constraints : undefined,
    constraintsByProperty: (groups: Groups, withStored: boolean) =>
      mergeConstraints(known, groups, withStored),
    classConstraints: (groups: Groups) => known.flatMap((each) => each.classConstraints?.(groups) ?? []),
    model: (isStrict?: boolean): TypeModel => (isStrict ? strict() : usual()),
    withClass: firstOf(known, 'withClass'),
  });
}
