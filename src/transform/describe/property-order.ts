import type ts from 'typescript';
import { cached } from '../../core/support/cache';
import type { Compilation } from '../compilation';

/**
 * A type's properties, base class first and then as declared. The checker lists a subclass's first, and
 * those of `Pick` and `Omit` in no useful order. `keys` orders those that have no declaration.
 */
export function orderedProperties(
  compilation: Compilation,
  type: ts.Type,
  keys: readonly string[] = [],
): ts.Symbol[] {
  const names = [...new Set([...declaredNames(compilation, type, new Set()), ...keys])];
  const ranks = new Map(names.map((name, rank) => [name, rank]));
  const rankOf = ({ name }: ts.Symbol): number => ranks.get(name) ?? names.length;
  return [...type.getProperties()].sort((a, b) => rankOf(a) - rankOf(b));
}

/** The classes and interfaces that a type extends. */
export function baseTypesOf(type: ts.Type): readonly ts.Type[] {
  const declared = (type as Partial<ts.TypeReference>).target ?? type;
  return declared.isClassOrInterface() ? (declared.getBaseTypes() ?? []) : [];
}

/** The class, interface or literal in which a property is declared. */
export function containerOf({ ts }: Compilation, declaration: ts.Declaration): ts.Node {
  return ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
}

function declaredNames(compilation: Compilation, type: ts.Type, seen: Set<ts.Type>): string[] {
  const { ts, checker } = compilation;
  if (seen.has(type)) return [];
  seen.add(type);
  const namesOf = (other: ts.Type): string[] => declaredNames(compilation, other, seen);
  if (type.isIntersection()) return type.types.flatMap(namesOf);

  const inherited = baseTypesOf(type).flatMap(namesOf);
  const byContainer = new Map<ts.Node, { name: string; position: number }[]>();
  for (const { name, declarations: [declaration] = [] } of type.getProperties()) {
    if (!declaration) continue;
    const container = containerOf(compilation, declaration);
    cached(byContainer, container, () => []).push({ name, position: declaration.pos });
  }
  const own = [...byContainer].flatMap(([container, members]) => [
    ...(ts.isClassDeclaration(container) || ts.isInterfaceDeclaration(container)
      ? namesOf(checker.getTypeAtLocation(container))
      : []),
    ...members.sort((a, b) => a.position - b.position).map(({ name }) => name),
  ]);
  return [...inherited, ...own];
}
