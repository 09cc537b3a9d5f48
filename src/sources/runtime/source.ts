import 'reflect-metadata';
import type { Problem } from '../../core/errors/generation-failure';
import { Example } from '../../core/model/example';
import type { Facts, PropertyFacts, Resolve, Source } from '../../core/model/source';
import { STRING, type TypeRef, UNKNOWN } from '../../core/model/type-model';
import { type Class, isClass, lineage, ownClassOf } from '../../core/support/class';
import { constructorSyntax } from '../../core/support/class-source';
import { enumValues } from '../../core/support/enum-values';
import { isAbsent, isArray, isDate, isMap, isPlainObject, isSet } from '../../core/support/guards';
import { builtInType } from './built-in-types';

const INITIAL_VALUE = 'its initial value';
const MAX_VALUE_DEPTH = 8;

/** What a class shows at run time: its initial values, and the types that the compiler wrote into its metadata. */
export const runtime: Source = {
  name: 'the runtime',
  recognises: (subject) => isClass(subject) || subject instanceof Example,
  read: (subject, resolve) =>
    isClass(subject) ? classFacts(subject, resolve) : literalFacts(subject as Example, resolve),
};

function classFacts(type: Class<object>, resolve: Resolve): Facts {
  const builtIn = builtInType(type);
  // SWC writes the enum object itself.
  const typeOfDesign = (design: unknown): TypeRef =>
    typeof design === 'function'
      ? resolve(design)
      : isPlainObject(design)
        ? { kind: 'literals', values: enumValues(design) }
        : UNKNOWN;
  return {
    name: lineage(type).findLast(({ name }) => name)?.name ?? 'AnonymousClass',
    class: type,
    type: builtIn && (() => builtIn),
    property: (name, initial) => {
      const design: unknown = Reflect.getMetadata('design:type', type.prototype, name);
      return {
        declaredType:
          design === undefined ? undefined : { type: typeOfDesign(design), source: 'design:type' },
        inferredType: { type: typeOfValue(initial, resolve, 0), source: INITIAL_VALUE },
        whyUntyped: () => whyUntyped(type, name),
      };
    },
    parameterTypes: () => {
      if (!Reflect.hasMetadata('design:paramtypes', type)) return undefined;
      // Those of the nearest constructor only: a parent's list says nothing of its child's parameters.
      const nearest = lineage(type).findLast((each) => constructorSyntax(each)?.params.length);
      const designs =
        nearest && (Reflect.getOwnMetadata('design:paramtypes', nearest) as unknown[] | undefined);
      return designs?.map(typeOfDesign) ?? [];
    },
  };
}

function whyUntyped({ prototype }: Class<object>, name: string): Problem {
  const fix = ['State it with @Field(() => Type)', 'add a constraint such as @IsInt()'];
  const reason = Reflect.hasMetadata('design:type', prototype, name)
    ? 'its type had no value when the class was defined (a circular import has none yet, and some types never do)'
    : 'the compiler left no type for it at run time (tsx, esbuild and standard decorators never do)';
  return { reason, fix };
}

function literalFacts({ value, depth }: Example, resolve: Resolve): Facts {
  const facts = (part: unknown): PropertyFacts => ({
    declaredType: { type: typeOfValue(part, resolve, depth + 1), source: INITIAL_VALUE },
  });
  return {
    shape: () => ({
      open: true,
      properties: new Map(Object.entries(value).map(([name, part]) => [name, facts(part)])),
    }),
  };
}

function typeOfValue(value: unknown, resolve: Resolve, depth: number): TypeRef {
  if (isAbsent(value) || depth > MAX_VALUE_DEPTH) return UNKNOWN;
  const inner = (item: unknown): TypeRef => typeOfValue(item, resolve, depth + 1);
  if (typeof value === 'function') return resolve(Function);
  if (isDate(value)) return { kind: 'date' };
  if (isArray(value)) return { kind: 'array', item: inner(value[0]) };
  if (isSet(value)) return { kind: 'set', item: inner([...value][0]) };
  if (isMap(value)) {
    const [key = '', item] = [...value][0] ?? [];
    return { kind: 'map', key: inner(key), value: inner(item) };
  }
  if (isPlainObject(value))
    return Object.keys(value).length > 0
      ? resolve(new Example(value, depth))
      : { kind: 'record', key: STRING, value: UNKNOWN };
  const constructor = ownClassOf(Object(value) as object);
  return constructor ? resolve(constructor) : UNKNOWN;
}
