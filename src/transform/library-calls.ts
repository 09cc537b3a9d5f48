import type ts from 'typescript';
import { cached } from '../core/support/cache';
import { TYPED_CALLS } from './call-names';
import type { Compilation } from './compilation';
import { readJson } from './project/read-json';

const CODE_FOLDER = /\/(?:dist|src)(?=\/)/g;
const knownRoots = new Map<string, boolean>();

/**
 * The declarations of every signature of our typed calls. A callee that has one of them is ours, whatever
 * imports, re-exports and subclasses it came through.
 */
export function librarySignatures(compilation: Compilation): ReadonlySet<ts.Node> {
  const { program, checker } = compilation;
  const signatures = program
    .getSourceFiles()
    .filter(({ fileName }) => isLibraryFile(fileName))
    .flatMap((file) => checker.getSymbolAtLocation(file) ?? [])
    .flatMap((module) => typedCallsOf(compilation, module))
    .flatMap((callee) => checker.getTypeOfSymbol(callee).getCallSignatures());
  return new Set(signatures.flatMap(({ declaration }) => declaration ?? []));
}

function typedCallsOf({ ts, checker }: Compilation, module: ts.Symbol): ts.Symbol[] {
  const exported = (name: string): ts.Symbol | undefined =>
    module.exports?.get(ts.escapeLeadingUnderscores(name));
  const generator = exported('EntityGenerator');
  const sides = generator
    ? [checker.getTypeOfSymbol(generator), checker.getDeclaredTypeOfSymbol(generator)]
    : [];
  return [...TYPED_CALLS].flatMap(([name, kind]) =>
    kind === 'function' ? (exported(name) ?? []) : sides.flatMap((side) => side.getProperty(name) ?? []),
  );
}

/** Whether a file is part of this library: any copy of it, installed, linked or checked out. */
function isLibraryFile(fileName: string): boolean {
  const innermost = [...fileName.matchAll(CODE_FOLDER)].at(-1);
  if (!innermost) return false;
  const root = fileName.slice(0, innermost.index);
  const isOurs = (): boolean =>
    readJson<{ name?: unknown }>(`${root}/package.json`)?.name === 'entity-generator';
  return cached(knownRoots, root, isOurs);
}
