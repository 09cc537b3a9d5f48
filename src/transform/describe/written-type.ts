import type ts from 'typescript';
import { originalSymbol, type Compilation } from '../compilation';

/**
 * A type as it stands in the source, which is the only record of the order of a union's members: the
 * checker sorts them by when it first met each one.
 */
export interface Written {
  readonly node: ts.Node;
  /** What the type parameters in scope were given. */
  readonly bindings: Bindings;
}

export type Bindings = ReadonlyMap<ts.Declaration, Written>;

/** Aliases can be circular in code that does not compile. */
const MAX_STEPS = 50;

export function writtenAs(node: ts.Node, bindings: Bindings = new Map()): Written {
  return { node, bindings };
}

/** The type annotation of a property or parameter. */
export function annotationOf(symbol: ts.Symbol | undefined, bindings?: Bindings): Written | undefined {
  const node = (symbol?.declarations?.[0] as { type?: ts.TypeNode } | undefined)?.type;
  return node && writtenAs(node, bindings);
}

/** Looks through parentheses, `readonly`, aliases, type parameters and `T['key']`. */
export function follow(compilation: Compilation, written: Written): Written {
  let current = written;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const next = step(compilation, current);
    if (!next) break;
    current = next;
  }
  return current;
}

function step(compilation: Compilation, written: Written): Written | undefined {
  const { ts, checker } = compilation;
  const { node, bindings } = written;
  if (
    ts.isParenthesizedTypeNode(node) ||
    ts.isNamedTupleMember(node) ||
    ts.isOptionalTypeNode(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
  ) {
    return writtenAs(node.type, bindings);
  }
  if (ts.isIndexedAccessTypeNode(node)) {
    const key = checker.getTypeFromTypeNode(node.indexType);
    if (!key.isStringLiteral()) return undefined;
    return annotationOf(checker.getTypeFromTypeNode(node.objectType).getProperty(key.value), bindings);
  }
  const declaration = declarationOf(compilation, node);
  if (!declaration) return undefined;
  return ts.isTypeAliasDeclaration(declaration)
    ? writtenAs(declaration.type, bind(compilation, written, declaration))
    : bindings.get(declaration);
}

/** The X in `Partial<X>`, `Pick<X, K>` and any other mapped type that keeps the values of X. */
export function sourceOfValues(compilation: Compilation, written: Written, depth = 0): Written {
  const { ts } = compilation;
  const { node, bindings } = follow(compilation, written);
  return depth < MAX_STEPS && ts.isMappedTypeNode(node) && node.type && ts.isIndexedAccessTypeNode(node.type)
    ? sourceOfValues(compilation, writtenAs(node.type.objectType, bindings), depth + 1)
    : written;
}

/** The bindings that hold inside the members of an object type, its inherited ones included. */
export function memberBindings(compilation: Compilation, written: Written, depth = 0): Bindings {
  const { ts } = compilation;
  const followed = follow(compilation, written);
  if (depth > MAX_STEPS) return followed.bindings;
  const merge = (own: Bindings, parts: readonly ts.Node[]): Bindings => {
    const inherited = parts.flatMap((part) => [
      ...memberBindings(compilation, writtenAs(part, own), depth + 1),
    ]);
    return new Map([...inherited, ...own]);
  };
  const { node } = followed;

  if (ts.isIntersectionTypeNode(node)) return merge(followed.bindings, node.types);
  const declaration = declarationOf(compilation, node);
  if (!declaration || !(ts.isClassLike(declaration) || ts.isInterfaceDeclaration(declaration))) {
    return followed.bindings;
  }
  const bases = declaration.heritageClauses?.flatMap((clause) => clause.types) ?? [];
  return merge(bind(compilation, followed, declaration), bases);
}

/** The text of a collection's element, key or value, by its position among the type arguments. */
export function partOf(
  compilation: Compilation,
  written: Written | undefined,
  at: number,
): Written | undefined {
  if (!written) return undefined;
  const { ts } = compilation;
  const { node, bindings } = follow(compilation, written);
  let part: ts.Node | undefined;
  if (ts.isArrayTypeNode(node)) part = node.elementType;
  else if (ts.isTupleTypeNode(node)) part = node.elements[at];
  else if (ts.isTypeReferenceNode(node)) part = node.typeArguments?.[at];
  else if (ts.isMappedTypeNode(node)) part = at === 0 ? node.typeParameter.constraint : node.type;
  return part && writtenAs(part, bindings);
}

function declarationOf(compilation: Compilation, node: ts.Node): ts.Declaration | undefined {
  const { ts, checker } = compilation;
  let name: ts.Node | undefined;
  if (ts.isTypeReferenceNode(node)) name = node.typeName;
  else if (ts.isExpressionWithTypeArguments(node)) name = node.expression;
  else if (ts.isImportTypeNode(node)) name = node.qualifier;
  const symbol = name && checker.getSymbolAtLocation(name);
  // A constant may share its name with the type made from it.
  return (
    symbol && originalSymbol(compilation, symbol).declarations?.find((d) => !ts.isVariableDeclaration(d))
  );
}

function bind({ ts }: Compilation, reference: Written, generic: ts.DeclarationWithTypeParameters): Bindings {
  const given = (reference.node as ts.NodeWithTypeArguments).typeArguments;
  const bindings = new Map<ts.Declaration, Written>();
  ts.getEffectiveTypeParameterDeclarations(generic).forEach((parameter, at) => {
    const node = given?.[at] ?? parameter.default;
    if (node) bindings.set(parameter, writtenAs(node, reference.bindings));
  });
  return bindings;
}
