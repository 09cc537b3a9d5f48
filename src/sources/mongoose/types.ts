import {
  between,
  inFormat,
  matchingWhole,
  ofKind,
  type Requirement,
  WHOLE,
} from '../../core/model/constraints/requirement';
import { isVague } from '../../core/model/merge/merge-types';
import { describedType } from '../../core/model/resolve-type';
import type { Facts, PropertyFacts, Resolve } from '../../core/model/source';
import { type ObjectType, STRING, type TypeRef, UNKNOWN } from '../../core/model/type-model';
import { kindOf, membersOf } from '../../core/model/type-queries';
import { cached, once } from '../../core/support/cache';
import { isAbsent, isArray, isObject } from '../../core/support/guards';
import { constraint, constraintsOf } from './constraints';
import { demandsOf, withIndices } from './demands';
import { SOURCE } from './internals';
import { barePath, type DocumentLayout, type SchemaPath } from './paths';
import { layoutOfClass } from './read-props';

const NUMBER: TypeRef = { kind: 'number' };

/** For each scalar type of Mongoose's: the type of its values, and what narrows those. */
const SCALARS: Readonly<Record<string, readonly [type: TypeRef, ...requires: Requirement[]]>> = {
  String: [STRING],
  Number: [NUMBER],
  Double: [NUMBER, { kind: 'fractional' }],
  Decimal128: [NUMBER, { kind: 'numericText' }, { kind: 'fractional' }],
  Int32: [NUMBER, WHOLE, between(-(2 ** 31), 2 ** 31 - 1)],
  BigInt: [{ kind: 'bigint' }],
  Boolean: [{ kind: 'boolean' }],
  Date: [{ kind: 'date' }],
  Buffer: [{ kind: 'buffer' }],
  ObjectId: [STRING, inFormat('objectId')],
  UUID: [STRING, inFormat('uuid')],
};

const MAP_KEY: TypeRef = {
  kind: 'string',
  constraints: [
    constraint({
      name: 'cast',
      label: () => 'the keys of a Map',
      requires: [matchingWhole('[A-Za-z][A-Za-z0-9]*')],
      test: (key) => !/^\$|\.|^(?:__proto__|constructor|prototype)$/.test(String(key)),
    }),
  ],
};

const IS_OBJECT = constraint({
  name: 'cast',
  label: () => 'its type, an object',
  requires: [ofKind('object')],
  exact: true,
  test: (value) => isAbsent(value) || (isObject(value) && !isArray(value)),
});

const objectTypes = new WeakMap<DocumentLayout, ObjectType>();

/** The type of a path's values. Where a class has `declared` a type that Mongoose takes, that one stays. */
export function typeOfPath(path: SchemaPath, resolve: Resolve, declared: TypeRef = UNKNOWN): TypeRef {
  const { kind, item, members, layouts } = path;
  const known = membersOf(declared).filter((each) => !isVague(each));
  const within = (inner: SchemaPath, type?: TypeRef): TypeRef => {
    const own = typeOfPath(inner, resolve, type);
    return { ...own, constraints: [...(own.constraints ?? []), ...constraintsOf(inner)] };
  };
  if (layouts) {
    const ofClass = known.find((each) => each.kind === 'object' && each.class && layoutOfClass(each.class));
    return { ...(ofClass ?? typeOfLayouts(layouts(), resolve)), constraints: [IS_OBJECT] };
  }
  if (members) return unionOf(members.map((each) => within(each)));
  if (kind === 'Array') {
    const list = known.find((each) => each.kind === 'array' || each.kind === 'tuple');
    if (list?.kind === 'tuple') return { ...list, items: list.items.map((each) => within(item!, each)) };
    return { kind: 'array', item: within(item!, list?.kind === 'array' ? list.item : undefined) };
  }
  if (kind === 'Map') {
    const keyed = known.find((each) => 'key' in each);
    const value = within(item!, keyed?.value);
    return { kind: keyed?.kind ?? 'map', key: MAP_KEY, value, constraints: [IS_OBJECT] };
  }
  if (Object.hasOwn(SCALARS, kind)) return scalarType(path, known, resolve);
  if (kind !== 'Mixed') return { kind: 'unsupported', reason: `it is of the custom schema type ${kind}` };
  // Nest takes `type: Types.ObjectId` for Mixed. An id is meant, even where the class declares the populated document.
  const ids = known.filter((each) => each.kind !== 'object' || each.valueClass);
  if (path.options.ref) return ids.length > 0 ? unionOf(ids) : scalarType(barePath('ObjectId'), [], resolve);
  return known.length > 0 ? declared : { kind: 'record', key: MAP_KEY, value: STRING };
}

function scalarType(path: SchemaPath, declared: readonly TypeRef[], resolve: Resolve): TypeRef {
  const { kind, cast = (value: unknown): unknown => value } = path;
  const [usual, ...requires] = SCALARS[kind]!;
  const casts = constraint({
    name: 'cast',
    label: () => `its type, ${kind}`,
    requires,
    isCapacity: true,
    test: (value) => isAbsent(value) || cast(value) !== undefined,
  });
  const isSuitable = (type: TypeRef): boolean =>
    type.kind === 'literals'
      ? typeof type.values[0] === usual.kind
      : kindOf(type) === usual.kind || (kind === 'Decimal128' && type.kind === 'string');
  const suitable = declared.filter(isSuitable);
  const marks = {
    constraints: [casts],
    default: typeof path.default === 'function' ? undefined : path.default,
  };
  if (suitable.length > 0) return unionOf(suitable.map((each) => ({ ...each, ...marks })));
  // Only Mongoose's own cast leads to its classes.
  const id = kind === 'ObjectId' ? cast('0'.repeat(24)) : undefined;
  if (isObject(id)) return { ...resolve(id.constructor), ...marks };
  if (kind !== 'Decimal128') return { ...usual, ...marks };
  return { kind: 'made', name: kind, from: NUMBER, make: (value: number) => cast(String(value)), ...marks };
}

function unionOf(members: readonly TypeRef[]): TypeRef {
  return members.length === 1 ? members[0]! : { kind: 'union', members, nullable: false, optional: false };
}

/** The type of a document, as a plain object unless it was declared by a class that can be constructed. */
export function typeOfLayouts(layouts: readonly DocumentLayout[], resolve: Resolve): TypeRef {
  const typeOf = (layout: DocumentLayout): TypeRef =>
    layout.class
      ? resolve(layout.class)
      : { ...objectTypeOf(layout, resolve), schemas: layout.schema && [layout.schema] };
  return unionOf(layouts.map(typeOf));
}

export function objectTypeOf(layout: DocumentLayout, resolve: Resolve): ObjectType {
  return cached(objectTypes, layout, () =>
    describedType({ ...demandsOf(layout), name: layout.name, shape: once(() => shapeOf(layout, resolve)) }),
  );
}

function shapeOf(layout: DocumentLayout, resolve: Resolve): ReturnType<NonNullable<Facts['shape']>> {
  const { paths, derived = [], versionKey, discriminator } = layout;
  const typed = (type: TypeRef, optional: boolean): PropertyFacts => ({
    declaredType: { type, source: SOURCE },
    optional,
  });
  const properties = new Map<string, PropertyFacts>();
  for (const [name, path] of paths) {
    const isNeeded = path.required === true || name === '_id' || path.kind === 'Nested';
    properties.set(name, typed(typeOfPath(withIndices(layout, name, path), resolve), !isNeeded));
  }
  for (const name of derived) properties.set(name, { ...typed(STRING, true), derivedBy: SOURCE });
  if (versionKey) properties.set(versionKey, typed({ kind: 'literals', values: [0] }, true));
  if (discriminator) {
    const { key, value } = discriminator;
    properties.set(key, typed({ kind: 'literals', values: [value] }, value === undefined));
  }
  return { properties };
}
