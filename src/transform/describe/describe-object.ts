import type ts from 'typescript';
import type { DescriptorNode, DescriptorProperty, LinkIndex } from '../../sources/typescript/descriptor';
import { hasModifier, isInPackage } from '../compilation';
import { classOf, constructorParameters, ownerOf } from './describe-class';
import { describeThen, isCallable } from './describe-function';
import { isUnresolved, type Walk } from './draft';
import { isMachinery, packageMaking } from './made-by-package';
import { mentionsIn, wordsOf } from './member-order';
import { type ObjectMember, readMember } from './members';
import { isExtra, isPlatformType } from './platform-types';
import { baseTypesOf, orderedProperties } from './property-order';
import { annotationOf, follow, memberBindings, partOf, sourceOfValues, type Written } from './written-type';

/**
 * A class, an interface, an intersection, or a literal or mapped object type. With `isShape`, it is the members of a
 * built-in type, or those that a function or a collection has besides its own. With `isBare`, a class is described
 * as an interface is, so that it is never constructed.
 */
export function describeObject(
  walk: Walk,
  type: ts.Type,
  written: Written | undefined,
  isShape: boolean = false,
  isBare: boolean = false,
): DescriptorNode {
  const { ts, checker } = walk;
  requireBasesAndKeys(walk, type);
  const packages = packageMaking(type);
  const draftClass = packages || isShape || isBare ? undefined : classOf(walk, type);
  const source = written && sourceOfValues(walk, written);
  const bindings = source && memberBindings(walk, source);
  // The properties of `Record<K, V>` are declared nowhere, so their order and type are found in K and V.
  const mapped = source && ts.isMappedTypeNode(follow(walk, source).node) ? source : undefined;
  const keys = partOf(walk, mapped, 0);

  const onlyExtras = isShape && (isCallable(type) || !isPlatformType(walk, type));
  const holder = {
    isClass: draftClass !== undefined,
    hasCode: packages !== undefined || (draftClass !== undefined && walk.reaches(draftClass.declaration)),
  };
  const members = orderedProperties(walk, type, keys && wordsOf(mentionsIn(walk, keys)))
    .filter((symbol) => !onlyExtras || isExtra(walk, type, symbol))
    .flatMap((symbol) => readMember(walk, symbol, holder) ?? []);

  const [index] = onlyExtras ? [] : checker.getIndexInfosOfType(type);
  const isRecord = index && !draftClass && !members.some(({ isData }) => isData || isShape);
  const valueText = index?.declaration && { node: index.declaration.type, bindings: bindings ?? new Map() };
  const record: DescriptorNode | undefined = isRecord
    ? {
        kind: 'record',
        key: walk.indexOf(index.keyType, undefined),
        value: walk.indexOf(index.type, valueText ?? partOf(walk, mapped, 1)),
      }
    : undefined;
  if (record && members.length === 0) return record;

  const owners: Record<number, LinkIndex> = {};
  const describeMember = ({ symbol, name, traits, isData }: ObjectMember, at: number): DescriptorProperty => {
    const text = symbol.declarations?.length ? annotationOf(symbol, bindings) : partOf(walk, mapped, 1);
    const owner = draftClass || isBare || !isData ? undefined : ownerOf(walk, symbol);
    if (owner) owners[at] = walk.link(owner);
    const then = name === 'then' ? describeThen(walk, type) : undefined;
    const ofValue = (): number =>
      walk.indexOf(
        checker.getTypeOfSymbol(symbol),
        traits.includes('method') ? undefined : text,
        isData ? 'data' : 'member',
      );
    return [name, then ?? ofValue(), ...traits];
  };
  const isOpen = index !== undefined || (!draftClass && type.getProperties().length === 0);
  const object: DescriptorNode = {
    kind: 'object',
    name: checker.typeToString(type),
    properties: members.map(describeMember),
    ...(Object.keys(owners).length > 0 && { owners }),
    ...(isOpen && { open: true }),
    ...(packages && { package: walk.link(packages.names), packagePath: packages.path }),
    ...(draftClass && {
      class: walk.link(draftClass),
      parameters: constructorParameters(walk, type, bindings),
      ...(draftClass.decorated && { decorated: true }),
      ...(hasModifier(walk, draftClass.declaration, ts.ModifierFlags.Abstract) && { abstract: true }),
    }),
  };
  if (draftClass && isMachinery(walk, draftClass.declaration))
    return { ...object, strictly: walk.add(describeObject(walk, type, written, false, true)) };
  // A record has no place for methods.
  return record ? { ...record, strictly: walk.add(object) } : object;
}

/** Where a base type or a mapped type's source is unknown, the checker just leaves its properties out. */
function requireBasesAndKeys(walk: Walk, type: ts.Type): void {
  const { ts, checker } = walk;
  for (const declaration of type.getSymbol()?.declarations ?? []) {
    if (ts.isMappedTypeNode(declaration)) {
      type.aliasTypeArguments
        ?.filter((part) => part.isTypeParameter())
        .forEach((p) => walk.indexOf(p, undefined));
    }
    if (!ts.isClassLike(declaration) && !ts.isInterfaceDeclaration(declaration)) continue;
    if (isInPackage(declaration) && walk.scope === 'project') continue;
    const clause = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    for (const base of clause?.types ?? []) {
      const at = ts.isClassLike(declaration) ? base.expression : base;
      if (isUnresolved(walk, checker.getTypeAtLocation(at))) walk.unresolved(base);
    }
  }
  for (const part of type.isIntersection() ? type.types : baseTypesOf(type)) {
    if (!part.aliasTypeArguments) requireBasesAndKeys(walk, part);
  }
}
