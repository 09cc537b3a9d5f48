import type ts from 'typescript';

/** The compiler API. It is passed around because it is the user's copy, loaded only when needed. */
export type TypeScript = typeof ts;

/**
 * How much to load beside a file's imports and the project's declaration files, cheapest first. The DOM and
 * `@types` take several times as long as all the rest, and few entities need them.
 */
export const SCOPES = ['imports', 'globals', 'project'] as const;
export type LoadScope = (typeof SCOPES)[number];

/** One file to rewrite, and the program that gives its types their meaning. */
export interface Compilation {
  readonly ts: TypeScript;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly file: ts.SourceFile;
  /** With the whole project there is nothing more to load, so what is unresolved then stays so. */
  readonly scope: LoadScope;
}

/** Follows imports and re-exports to the symbol that was declared. */
export function originalSymbol({ ts, checker }: Compilation, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function isInPackage(node: ts.Node): boolean {
  return node.getSourceFile().fileName.includes('/node_modules/');
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.getSourceFile() === inner.getSourceFile() && outer.pos <= inner.pos && inner.end <= outer.end;
}

export function hasModifier({ ts }: Compilation, node: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flags) !== 0;
}

/** `file:line`, for messages. */
export function locationOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return `${file.fileName}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}
