import type ts from 'typescript';
import type { Hole } from '../../core/model/type-model';
import type { DescriptorNode } from '../../sources/typescript/descriptor';
import type { Compilation } from '../compilation';
import { describeFunction, isCallable } from './describe-function';
import { describeObject } from './describe-object';
import { describeUnion, literalsNode, literalsOf } from './describe-union';
import { unsupported, type Walk } from './draft';
import { describePlatformType, isExtra, isPlatformType, platformTypeBehind } from './platform-types';
import { baseTypesOf } from './property-order';
import { partOf, type Written } from './written-type';

const CASINGS: Readonly<Record<string, Hole>> = {
  Uppercase: 'uppercase',
  Lowercase: 'lowercase',
  Capitalize: 'capitalized',
  Uncapitalize: 'uncapitalized',
};

/** Whether it depends on a type parameter. */
export function isGeneric({ ts: { TypeFlags } }: Compilation, { flags }: ts.Type): boolean {
  return (
    (flags & TypeFlags.Instantiable) !== 0 && !(flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping))
  );
}

/** Describes one type, leaving those that it refers to for the walk. */
export function describeNode(walk: Walk, type: ts.Type, written: Written | undefined): DescriptorNode {
  const { TypeFlags } = walk.ts;
  const { flags } = type;
  if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return { kind: 'unknown' };
  if (isGeneric(walk, type)) return describeGeneric(walk, type);
  if (flags & TypeFlags.String) return { kind: 'string' };
  if (flags & TypeFlags.StringMapping)
    return { kind: 'template', texts: ['', ''], holes: [holeOf(walk, type)] };
  if (flags & TypeFlags.Number) return { kind: 'number' };
  if (flags & TypeFlags.BigInt) return { kind: 'bigint' };
  if (flags & TypeFlags.Boolean) return { kind: 'boolean' };
  if (flags & TypeFlags.Never) return unsupported('its type is never');
  if (flags & TypeFlags.ESSymbolLike) return { kind: 'builtIn', name: 'Symbol' };
  if (flags & TypeFlags.NonPrimitive) return { kind: 'object', name: 'object', properties: [], open: true };
  if (flags & TypeFlags.TemplateLiteral) return describeTemplate(walk, type as ts.TemplateLiteralType);
  if (type.isUnion()) return describeUnion(walk, type, written);

  const values = literalsOf(walk, type);
  if (values.length > 0) return literalsNode(values);
  if (flags & TypeFlags.EnumLike) return unsupported('the values of its enum are computed at run time');
  return describeStructure(walk, type, written);
}

/** What a generic function returns is only known at each call, so the most general type stands for it. */
function describeGeneric(walk: Walk, type: ts.Type): DescriptorNode {
  const general = [type.getDefault(), walk.checker.getBaseConstraintOfType(type)].find(
    (each) =>
      each && !isGeneric(walk, each) && !(each.flags & (walk.ts.TypeFlags.Any | walk.ts.TypeFlags.Never)),
  );
  return general ? describeNode(walk, general, undefined) : { kind: 'unknown' };
}

function describeStructure(walk: Walk, type: ts.Type, written: Written | undefined): DescriptorNode {
  const { ts, checker } = walk;
  if (type.isIntersection()) {
    // Part of `T & { id: number }` is unknown, and the walk says so when it gets there.
    const parameter = type.types.find((part) => part.isTypeParameter());
    if (parameter) walk.indexOf(parameter, undefined);
    // A brand adds nothing to a value: `string & { __brand: 'Id' }` is a string.
    const branded = type.types.find(
      (part) => !(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)) || isBuiltIn(walk, part),
    );
    if (branded && !parameter) {
      const node = describeNode(walk, branded, undefined);
      if (node.kind === 'array' && type.types.filter((part) => checker.isArrayType(part)).length > 1) {
        const item = walk.indexOf(type.getNumberIndexType()!, undefined, 'member');
        return { ...node, strictly: walk.add(withExtras(walk, { kind: 'array', item }, type)) };
      }
      return branded.flags & ts.TypeFlags.Object ? withExtras(walk, node, type) : node;
    }
  }
  if (checker.isTupleType(type)) return describeTuple(walk, type as ts.TupleTypeReference, written);
  if (isCallable(type)) return withExtras(walk, describeFunction(walk, type), type);
  if (isPlatformType(walk, type)) return describePlatformType(walk, type, written);
  const item = type.getNumberIndexType();
  const isClass = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  if (item && !isClass && baseTypesOf(type).some((base) => checker.isArrayLikeType(base))) {
    return withExtras(walk, { kind: 'array', item: walk.indexOf(item, undefined) }, type);
  }
  const node = describeObject(walk, type, written);
  const real = isContradiction(walk, type) ? checker.getNeverType() : platformTypeBehind(walk, type);
  return real ? { ...node, strictly: walk.indexOf(real, undefined, 'member') } : node;
}

/** The checker keeps `{ kind: 'a' } & { kind: 'b' }` as a type with no properties, though it is `never`. */
function isContradiction({ checker }: Walk, type: ts.Type): boolean {
  return (
    type.isIntersection() &&
    type.getProperties().length === 0 &&
    checker.isTypeAssignableTo(type, checker.getNeverType())
  );
}

function withExtras(walk: Walk, node: DescriptorNode, type: ts.Type): DescriptorNode {
  return type.getProperties().some((member) => isExtra(walk, type, member))
    ? { ...node, extras: walk.membersOf(type, 'member') }
    : node;
}

function isBuiltIn(walk: Walk, type: ts.Type): boolean {
  return walk.checker.isTupleType(type) || isPlatformType(walk, type);
}

function describeTuple(
  walk: Walk,
  tuple: ts.TupleTypeReference,
  written: Written | undefined,
): DescriptorNode {
  const elements = walk.checker.getTypeArguments(tuple).slice(0, tuple.target.elementFlags.length);
  return { kind: 'tuple', items: elements.map((type, at) => walk.indexOf(type, partOf(walk, written, at))) };
}

function describeTemplate(walk: Walk, { texts, types }: ts.TemplateLiteralType): DescriptorNode {
  return { kind: 'template', texts, holes: types.map((hole) => holeOf(walk, hole)) };
}

function holeOf(walk: Walk, type: ts.Type): Hole {
  const { TypeFlags } = walk.ts;
  if (type.isTypeParameter()) walk.indexOf(type, undefined);
  if (type.flags & TypeFlags.StringMapping) return CASINGS[type.symbol.name] ?? 'string';
  return type.flags & (TypeFlags.Number | TypeFlags.BigInt) ? 'number' : 'string';
}
