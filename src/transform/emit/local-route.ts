import type ts from 'typescript';
import { contains, hasModifier, type Compilation } from '../compilation';

/** How a call reaches a class of its own file: `path` names the class in the scope that holds `statement`. */
export interface LocalRoute {
  readonly statement: ts.Node;
  readonly path: string;
}

export function findLocalRoute(
  compilation: Compilation,
  declaration: ts.ClassLikeDeclaration,
  call: ts.Node,
): LocalRoute | undefined {
  const { ts } = compilation;
  let named: ts.NamedDeclaration = ts.isClassExpression(declaration)
    ? (declaration.parent as ts.NamedDeclaration)
    : declaration;
  if (!ts.isClassDeclaration(named) && !ts.isVariableDeclaration(named)) return undefined;
  const names: string[] = [];

  for (;;) {
    // A `declare class` has no value behind it.
    if (!named.name || !ts.isIdentifier(named.name)) return undefined;
    if (hasModifier(compilation, named, ts.ModifierFlags.Ambient)) return undefined;
    names.unshift(named.name.text);

    const statement: ts.Node = ts.isVariableDeclaration(named) ? named.parent.parent : named;
    const scope: ts.Node = statement.parent;
    if (ts.isModuleDeclaration(scope)) named = scope;
    else if (contains(scope, call)) return { statement, path: names.join('.') };
    else if (ts.isModuleBlock(scope) && hasModifier(compilation, named, ts.ModifierFlags.Export)) {
      named = scope.parent;
    } else return undefined;
  }
}
