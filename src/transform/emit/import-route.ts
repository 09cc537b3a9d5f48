import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import type ts from 'typescript';
import { type Compilation, isInPackage, originalSymbol } from '../compilation';

/** How a file reaches a class of another: import `specifier`, then follow `path` through its exports. */
export interface ImportRoute {
  readonly specifier: string;
  readonly path: readonly string[];
  /** The specifier names a package that the project may have only for its types. */
  readonly isTypeOnly?: boolean;
}

const MAX_NAMESPACE_DEPTH = 4;

export function findImportRoute(
  compilation: Compilation,
  declaration: ts.ClassLikeDeclaration,
): ImportRoute | undefined {
  for (const [specifier, module] of modulesThatMayExport(compilation, declaration)) {
    const path = exportPath(compilation, module, declaration, 0);
    if (path)
      return {
        specifier,
        path,
        isTypeOnly: isInPackage(declaration) && !isLoaded(compilation, specifier, declaration),
      };
  }
  return undefined;
}

/** The first package of such a name that the user's own files import. */
export function findImportedPackage(compilation: Compilation, names: RegExp): ImportRoute | undefined {
  for (const [specifier] of importedPackages(compilation))
    if (names.test(specifier)) return { specifier, path: [] };
  return undefined;
}

function isLoaded({ ts, program }: Compilation, specifier: string, declaration: ts.Node): boolean {
  const loads = (statement: ts.Statement): boolean =>
    ts.isImportDeclaration(statement) &&
    (statement.moduleSpecifier as ts.StringLiteral).text === specifier &&
    !/^import\s+type\b/.test(statement.getText());
  return (
    !declaration.getSourceFile().fileName.includes('/@types/') &&
    program.getSourceFiles().some((source) => !isInPackage(source) && source.statements.some(loads))
  );
}

function* modulesThatMayExport(
  compilation: Compilation,
  declaration: ts.Node,
): Iterable<[string, ts.Symbol]> {
  const home = declaration.getSourceFile();
  // A package's files are not its API, and its types need not lie beside its code.
  if (home.isDeclarationFile || isInPackage(home)) yield* importedPackages(compilation);
  if (isInPackage(home)) return;

  const module = compilation.checker.getSymbolAtLocation(home);
  const hasCode = !home.isDeclarationFile || existsSync(home.fileName.replace(/\.d\.([cm]?)ts$/, '.$1js'));
  if (module && hasCode) yield [relativeSpecifier(compilation, home.fileName), module];
}

/** The packages that the user's own files import, those of the rewritten file first. */
function* importedPackages({ ts, program, checker, file }: Compilation): Iterable<[string, ts.Symbol]> {
  const seen = new Set<string>();
  for (const source of [file, ...program.getSourceFiles().filter((other) => !isInPackage(other))]) {
    for (const statement of source.statements) {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) continue;
      const specifier = statement.moduleSpecifier;
      if (!specifier || !ts.isStringLiteral(specifier)) continue;
      if (specifier.text.startsWith('.') || seen.has(specifier.text)) continue;
      seen.add(specifier.text);
      const module = checker.getSymbolAtLocation(specifier);
      if (module) yield [specifier.text, module];
    }
  }
}

function exportPath(
  compilation: Compilation,
  module: ts.Symbol,
  declaration: ts.ClassLikeDeclaration,
  depth: number,
): string[] | undefined {
  const { ts, checker } = compilation;
  const target = ts.isClassExpression(declaration) ? [declaration, declaration.parent] : [declaration];
  const values = checker
    .getExportsOfModule(module)
    .filter((symbol) => !symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration))
    .map((symbol) => ({ name: symbol.name, symbol: originalSymbol(compilation, symbol) }));

  const direct = values.find(({ symbol }) => symbol.declarations?.some((node) => target.includes(node)));
  if (direct) return [direct.name];
  if (depth === MAX_NAMESPACE_DEPTH) return undefined;
  for (const { name, symbol } of values) {
    const rest =
      symbol.flags & ts.SymbolFlags.ValueModule && exportPath(compilation, symbol, declaration, depth + 1);
    if (rest) return [name, ...rest];
  }
  return undefined;
}

function relativeSpecifier({ ts, program, file }: Compilation, target: string): string {
  const { module = ts.ModuleKind.CommonJS } = program.getCompilerOptions();
  // Test runners find a file without its extension. TypeScript insists on one only in Node's ES modules.
  const needsExtension =
    module >= ts.ModuleKind.Node16 &&
    module <= ts.ModuleKind.NodeNext &&
    file.impliedNodeFormat === ts.ModuleKind.ESNext;
  const path = posix
    .relative(posix.dirname(file.fileName), target)
    .replace(/(?:\.d)?\.([cm]?)tsx?$/, (_, format: string) =>
      format || needsExtension ? `.${format}js` : '',
    );
  return path.startsWith('../') ? path : `./${path}`;
}
