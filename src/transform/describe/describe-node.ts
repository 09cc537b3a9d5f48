import type ts from 'typescript';
import type { Hole } from '../../model/type-model';
import { describeObject } from './describe-object';
import { describeUnion, literalsOf } from './describe-union';
import { type DraftNode, unsupported, type Walk } from './draft';
import { describePlatformType, isPlatformType } from './platform-types';
import { baseTypesOf } from './property-order';
import { partOf, type Written } from './written-type';

/** Describes one type, leaving those that it refers to for the walk. */
export function describeNode(walk: Walk, type: ts.Type, written: Written | undefined): DraftNode {
  const { TypeFlags } = walk.ts;
  const { flags } = type;
  if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return { kind: 'unknown' };
  if (flags & (TypeFlags.String | TypeFlags.StringMapping)) return { kind: 'string' };
  if (flags & TypeFlags.Number) return { kind: 'number' };
  if (flags & TypeFlags.BigInt) return { kind: 'bigint' };
  if (flags & TypeFlags.Boolean) return { kind: 'boolean' };
  if (flags & TypeFlags.Never) return unsupported('its type is never');
  if (flags & TypeFlags.ESSymbolLike) return unsupported('it is a symbol');
  if (flags & TypeFlags.NonPrimitive) return { kind: 'object', name: 'object', properties: [], open: true };
  if (flags & TypeFlags.TemplateLiteral) return describeTemplate(walk, type as ts.TemplateLiteralType);
  if (type.isUnion()) return describeUnion(walk, type, written);

  const values = literalsOf(walk, type);
  if (values.length > 0) return { kind: 'literals', values };
  if (flags & TypeFlags.EnumLike) return unsupported('the values of its enum are computed at run time');
  return describeStructure(walk, type, written);
}

function describeStructure(walk: Walk, type: ts.Type, written: Written | undefined): DraftNode {
  const { ts, checker } = walk;
  if (type.isIntersection()) {
    // Part of `T & { id: number }` is unknown, and the walk says so when it gets there.
    const parameter = type.types.find((part) => part.isTypeParameter());
    if (parameter) walk.indexOf(parameter, undefined);
    // A brand adds nothing to a value: `string & { __brand: 'Id' }` is a string.
    const branded = type.types.find(
      (part) => !(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)) || isBuiltIn(walk, part),
    );
    if (branded && !parameter) return describeNode(walk, branded, undefined);
  }
  if (checker.isTupleType(type)) return describeTuple(walk, type as ts.TupleTypeReference, written);
  if (isPlatformType(walk, type)) return describePlatformType(walk, type, written);
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) {
    return unsupported('it is a function');
  }
  const item = type.getNumberIndexType();
  const isClass = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  if (item && !isClass && baseTypesOf(type).some((base) => checker.isArrayLikeType(base))) {
    return { kind: 'array', item: walk.indexOf(item, undefined) };
  }
  return describeObject(walk, type, written);
}

function isBuiltIn(walk: Walk, type: ts.Type): boolean {
  return walk.checker.isTupleType(type) || isPlatformType(walk, type);
}

function describeTuple(walk: Walk, tuple: ts.TupleTypeReference, written: Written | undefined): DraftNode {
  const elements = walk.checker.getTypeArguments(tuple).slice(0, tuple.target.elementFlags.length);
  return { kind: 'tuple', items: elements.map((type, at) => walk.indexOf(type, partOf(walk, written, at))) };
}

function describeTemplate(walk: Walk, { texts, types }: ts.TemplateLiteralType): DraftNode {
  const { TypeFlags } = walk.ts;
  const holes = types.map((hole): Hole => {
    if (hole.isTypeParameter()) walk.indexOf(hole, undefined);
    return hole.flags & (TypeFlags.Number | TypeFlags.BigInt) ? 'number' : 'string';
  });
  return { kind: 'template', texts, holes };
}
