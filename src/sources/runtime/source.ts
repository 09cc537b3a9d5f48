import 'reflect-metadata';
import type { Facts, PropertyFacts, Resolve, Source } from '../../model/source';
import { STRING, type TypeRef, UNKNOWN } from '../../model/type-model';
import { type Class, classOf, isClass, lineage } from '../../support/class';
import { constructorSyntax } from '../../support/class-source';
import { enumValues } from '../../support/enum-values';
import { isAbsent, isArray, isDate, isMap, isPlainObject, isSet } from '../../support/guards';
import { builtInType } from './built-in-types';

const INITIAL_VALUE = 'its initial value';
const DEEPEST_VALUE = 8;

/** An object literal among a class's initial values, as a subject of its own. */
class LiteralObject {
  constructor(
    readonly value: object,
    readonly typeOfPart: (part: unknown) => TypeRef,
  ) {}
}

/** What a class shows at run time: its initial values, and the types that the compiler wrote into its metadata. */
export const runtime: Source = {
  name: 'the runtime',
  recognises: (subject) => isClass(subject) || subject instanceof LiteralObject,
  read: (subject, resolve) =>
    isClass(subject) ? classFacts(subject, resolve) : literalFacts(subject as LiteralObject),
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
    name: type.name || 'AnonymousClass',
    class: type,
    type: builtIn && (() => builtIn),
    property: (name, initial) => {
      const design: unknown = Reflect.getMetadata('design:type', type.prototype, name);
      return {
        declaredType:
          design === undefined ? undefined : { type: typeOfDesign(design), source: 'design:type' },
        inferredType: { type: typeOfValue(initial, resolve, 0), source: INITIAL_VALUE },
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

function literalFacts({ value, typeOfPart }: LiteralObject): Facts {
  const facts = (part: unknown): PropertyFacts => ({
    declaredType: { type: typeOfPart(part), source: INITIAL_VALUE },
  });
  return {
    shape: () => ({
      open: true,
      properties: new Map(Object.entries(value).map(([name, part]) => [name, facts(part)])),
    }),
  };
}

function typeOfValue(value: unknown, resolve: Resolve, depth: number): TypeRef {
  if (isAbsent(value) || depth > DEEPEST_VALUE) return UNKNOWN;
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
      ? resolve(new LiteralObject(value, inner))
      : { kind: 'record', key: STRING, value: UNKNOWN };
  const constructor = classOf(Object(value) as object);
  return constructor ? resolve(constructor) : UNKNOWN;
}
