import type ts from 'typescript';
import { hasModifier, isInPackage } from '../compilation';
import { classOf, constructorParameters, ownerOf } from './describe-class';
import { type DraftNode, type DraftProperty, isUnresolved, type Walk } from './draft';
import { packagesMaking } from './made-by-package';
import { mentionsIn, wordsOf } from './member-order';
import { isPlatformDeclaration } from './platform-types';
import { baseTypesOf, orderedProperties } from './property-order';
import { annotationOf, follow, memberBindings, partOf, sourceOfValues, type Written } from './written-type';

/** A class, an interface, an intersection, or a literal or mapped object type. */
export function describeObject(walk: Walk, type: ts.Type, written: Written | undefined): DraftNode {
  const { ts, checker } = walk;
  requireBasesAndKeys(walk, type);
  const packages = packagesMaking(type);
  const draftClass = packages ? undefined : classOf(walk, type);
  const source = written && sourceOfValues(walk, written);
  const bindings = source && memberBindings(walk, source);
  // The properties of `Record<K, V>` are declared nowhere, so their order and type are found in K and V.
  const mapped = source && ts.isMappedTypeNode(follow(walk, source).node) ? source : undefined;
  const keys = partOf(walk, mapped, 0);

  const properties = orderedProperties(walk, type, keys && wordsOf(mentionsIn(walk, keys)))
    .filter((symbol) => holdsData(walk, symbol, draftClass !== undefined))
    .map((symbol): DraftProperty => {
      const text = symbol.declarations?.length ? annotationOf(symbol, bindings) : partOf(walk, mapped, 1);
      const owner = draftClass ? undefined : ownerOf(walk, symbol);
      return {
        name: symbol.name,
        type: walk.indexOf(checker.getTypeOfSymbol(symbol), text),
        ...traitsOf(walk, symbol, draftClass !== undefined),
        ...(owner && { owner }),
      };
    });

  const [index] = checker.getIndexInfosOfType(type);
  if (index && !draftClass && properties.length === 0) {
    const valueText = index.declaration && { node: index.declaration.type, bindings: bindings ?? new Map() };
    return {
      kind: 'record',
      key: walk.indexOf(index.keyType, undefined),
      value: walk.indexOf(index.type, valueText ?? partOf(walk, mapped, 1)),
    };
  }
  const isOpen = index !== undefined || (!draftClass && type.getProperties().length === 0);
  return {
    kind: 'object',
    name: checker.typeToString(type),
    properties,
    ...(isOpen && { open: true }),
    ...(packages && { package: packages }),
    ...(draftClass && {
      class: draftClass,
      parameters: constructorParameters(walk, type, bindings),
      ...(hasModifier(walk, draftClass.declaration, ts.ModifierFlags.Abstract) && { abstract: true }),
    }),
  };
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
    if (isInPackage(declaration) && walk.isWholeProject) continue;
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

function holdsData(walk: Walk, symbol: ts.Symbol, isClass: boolean): boolean {
  const { ts } = walk;
  // The checker's own names for symbol keys and #private members.
  if (/^__[@#]/.test(symbol.escapedName as string)) return false;
  const declaration = symbol.declarations?.[0];
  if (!declaration) return true;
  if (ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration)) return false;
  // What a class inherits from Error or Map is for that constructor to set.
  if (isClass && isPlatformDeclaration(walk, declaration)) return false;
  // A declaration file gives private members no type, and its private methods look like properties.
  return !(
    declaration.getSourceFile().isDeclarationFile && hasModifier(walk, declaration, ts.ModifierFlags.Private)
  );
}

function traitsOf(walk: Walk, symbol: ts.Symbol, isClass: boolean): Partial<DraftProperty> {
  const { ModifierFlags, SymbolFlags } = walk.ts;
  const declaration = symbol.declarations?.[0];
  const has = (flags: ts.ModifierFlags): boolean => !!declaration && hasModifier(walk, declaration, flags);
  // Only a class has the code behind a getter. In any other type it is a value to fill.
  const isGetter = isClass && (symbol.flags & SymbolFlags.Accessor) === Number(SymbolFlags.GetAccessor);
  return {
    ...((symbol.flags & SymbolFlags.Optional) !== 0 && { optional: true }),
    ...(has(ModifierFlags.Readonly) && { readonly: true }),
    ...(has(ModifierFlags.NonPublicAccessibilityModifier) && { private: true }),
    ...(isGetter && { getter: true }),
  };
}
