import type ts from 'typescript';
import type { BuiltInNode, DescriptorNode } from '../../sources/typescript/descriptor';
import type { Compilation } from '../compilation';
import type { TypeEdge, Walk } from './draft';
import { partOf, type Written } from './written-type';

const PLATFORM_FILE = /\/(?:@types\/node|undici-types)\/|^\/entity-generator\/buffer\.d\.ts$/;

/** `part` gives the position of a type argument's node. */
const SUPPORTED = new Map<string, (part: (at: number, edge?: TypeEdge) => number) => DescriptorNode>([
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
  ['Iterable', (part) => ({ kind: 'iterable', item: part(0, 'member') })],
]);

const GIVERS: readonly (readonly [RegExp, NonNullable<BuiltInNode['gives']>[0]])[] = [
  [/^Promise(?:Like)?$/, 'promise'],
  [/^Async(?:Iterable|(?:Iterable)?Iterator|Generator)$/, 'asyncIterator'],
  [/^(?:(?:Iterable)?Iterator|Generator)$/, 'iterator'],
];

const BASES = /^(?:(?:Callable|Newable)?Function|(?:Readonly)?Array|RelativeIndexable)$/;

/** Every platform can make these, so their members need no describing. */
const ALWAYS_REAL =
  /^(?:URL|RegExp|Function|ArrayBuffer|DataView|Weak(?:Map|Set)|(?:Range|Syntax|Type)?Error|(?:Big)?(?:Int|Uint|Float)\w+Array)$/;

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

/** For a mapped type such as `Readonly<Date>`, which keeps all the methods of a built-in type: that type, if it fits. */
export function platformTypeBehind(compilation: Compilation, type: ts.Type): ts.Type | undefined {
  const { ts, checker } = compilation;
  if (!((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) return undefined;
  const members = type.getProperties();
  const method = members.flatMap(({ declarations = [] }) => declarations).find(ts.isMethodSignature);
  if (!method || !isPlatformDeclaration(compilation, method)) return undefined;
  return [...(type.aliasTypeArguments ?? []), checker.getTypeAtLocation(method.parent)].find(
    (each) =>
      isPlatformType(compilation, each) &&
      each.getProperties().length === members.length &&
      checker.isTypeAssignableTo(each, type),
  );
}

export function describePlatformType(
  walk: Walk,
  type: ts.Type,
  written: Written | undefined,
): DescriptorNode {
  const { name } = type.symbol;
  const part = (at: number, edge?: TypeEdge): number => {
    const argument = walk.checker.getTypeArguments(type as ts.TypeReference)[at];
    return argument ? walk.indexOf(argument, partOf(walk, written, at), edge) : walk.add({ kind: 'unknown' });
  };
  const supported = SUPPORTED.get(name)?.(part);
  if (supported) return supported;
  const by = GIVERS.find(([names]) => names.test(name))?.[1];
  if (by) return { kind: 'builtIn', name, gives: [by, part(0, 'member')] };
  return { kind: 'builtIn', name, ...(!ALWAYS_REAL.test(name) && { shape: walk.membersOf(type, 'shape') }) };
}

/** Whether a member of a function, a collection or a built-in type is one that the value would not have by itself. */
export function isExtra(
  compilation: Compilation,
  holder: ts.Type,
  { name, declarations = [] }: ts.Symbol,
): boolean {
  const isOfBase = (declaration: ts.Declaration): boolean =>
    isPlatformDeclaration(compilation, declaration) &&
    BASES.test(compilation.ts.getNameOfDeclaration(declaration.parent as ts.Declaration)?.getText() ?? '');
  const builtIn = holder.isIntersection()
    ? holder.types.find((part) => isPlatformType(compilation, part))
    : undefined;
  return (
    !/^(?:prototype|length|\d+)$/.test(name) &&
    !declarations.some(isOfBase) &&
    !builtIn?.getProperties().some((each) => each.name === name)
  );
}
