import type ts from 'typescript';
import type { Compilation } from '../compilation';
import { type DraftNode, unsupported, type Walk } from './draft';
import { partOf, type Written } from './written-type';

const PLATFORM_FILE = /\/(?:@types\/node|undici-types)\/|^\/entity-generator\/buffer\.d\.ts$/;

/** `part` gives the position of a type argument's node. */
const SUPPORTED = new Map<string, (part: (at: number) => number) => DraftNode>([
  ['Array', (part) => ({ kind: 'array', item: part(0) })],
  ['ReadonlyArray', (part) => ({ kind: 'array', item: part(0) })],
  ['Set', (part) => ({ kind: 'set', item: part(0) })],
  ['ReadonlySet', (part) => ({ kind: 'set', item: part(0) })],
  ['Map', (part) => ({ kind: 'map', key: part(0), value: part(1) })],
  ['ReadonlyMap', (part) => ({ kind: 'map', key: part(0), value: part(1) })],
  ['Date', () => ({ kind: 'date' })],
  ['Buffer', () => ({ kind: 'buffer' })],
  ['Uint8Array', () => ({ kind: 'bytes' })],
  ['String', () => ({ kind: 'string' })],
  ['Number', () => ({ kind: 'number' })],
  ['Boolean', () => ({ kind: 'boolean' })],
  ['BigInt', () => ({ kind: 'bigint' })],
  ['Object', () => ({ kind: 'object', name: 'Object', properties: [], open: true })],
  ['Function', () => unsupported('it is a function')],
]);

/** Whether the language, the browser or Node declares this. */
export function isPlatformDeclaration({ program }: Compilation, declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  return program.isSourceFileDefaultLibrary(file) || PLATFORM_FILE.test(file.fileName);
}

/** `Partial` and `Record` come from the platform too, but are only shapes. */
export function isPlatformType(compilation: Compilation, type: ts.Type): boolean {
  const { SymbolFlags } = compilation.ts;
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface))) return false;
  return symbol.declarations?.some((declaration) => isPlatformDeclaration(compilation, declaration)) ?? false;
}

export function describePlatformType(walk: Walk, type: ts.Type, written: Written | undefined): DraftNode {
  const { name } = type.symbol;
  const part = (at: number): number => {
    const argument = walk.checker.getTypeArguments(type as ts.TypeReference)[at];
    return argument ? walk.indexOf(argument, partOf(walk, written, at)) : walk.add({ kind: 'unknown' });
  };
  return (
    SUPPORTED.get(name)?.(part) ?? {
      kind: 'unsupported',
      reason: `it is of the built-in type ${name}`,
      builtIn: name,
    }
  );
}
