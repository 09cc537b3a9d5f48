import type ts from 'typescript';
import type { PropertyTrait } from '../../sources/typescript/descriptor';
import { type Compilation, hasModifier } from '../compilation';
import { isPlatformDeclaration } from './platform-types';

/** The symbols of `node:stream/iter`, which every `Readable` needs. Node registers them, so no module has to be loaded. */
const STREAM_SYMBOLS = /^(?:to(?:Async)?Streamable|(?:broadcast|drainable|share|shareSync)Protocol)$/;

export interface ObjectMember {
  readonly symbol: ts.Symbol;
  readonly name: string;
  readonly traits: readonly PropertyTrait[];
  /** The member is generated with or without `strict`. */
  readonly isData: boolean;
}

export interface MemberHolder {
  readonly isClass: boolean;
  /** The holder's instances come with their methods, and with what they inherit. */
  readonly hasCode: boolean;
}

/** Undefined for a member that is never generated. */
export function readMember(
  compilation: Compilation,
  symbol: ts.Symbol,
  { isClass, hasCode }: MemberHolder,
): ObjectMember | undefined {
  const { ts } = compilation;
  const { ModifierFlags, SymbolFlags } = ts;
  const declaration = symbol.declarations?.[0];
  const has = (flags: ts.ModifierFlags): boolean =>
    !!declaration && hasModifier(compilation, declaration, flags);
  // The checker's own names for symbol keys and #private members.
  const hasOddKey = /^__[@#]/.test(symbol.escapedName as string);
  const name = hasOddKey ? wellKnownSymbol(compilation, declaration) : symbol.name;
  // A declaration file gives private members no type, and its private methods look like properties.
  if (name === undefined || (declaration?.getSourceFile().isDeclarationFile && has(ModifierFlags.Private)))
    return undefined;

  const isMethod =
    !!declaration && (ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration));
  // What a class inherits from Error or Map is for that constructor to set.
  const isInherited = isClass && !!declaration && isPlatformDeclaration(compilation, declaration);
  const isData = !isMethod && !isInherited && !hasOddKey;
  const isPrivate = has(ModifierFlags.NonPublicAccessibilityModifier);
  if (!isData && (hasCode || isPrivate) && !has(ModifierFlags.Abstract)) return undefined;

  // Only a class has the code behind a getter. In any other type it is a value to fill.
  const isGetter =
    isClass && isData && (symbol.flags & SymbolFlags.Accessor) === Number(SymbolFlags.GetAccessor);
  const traits: [PropertyTrait, boolean][] = [
    ['?', (symbol.flags & SymbolFlags.Optional) !== 0],
    ['readonly', has(ModifierFlags.Readonly)],
    // The class's own methods call an abstract one, even if it is protected.
    ['private', isPrivate && isData],
    ['getter', isGetter && !has(ModifierFlags.Abstract)],
    ['method', isMethod],
    ['inherited', isInherited],
    ['symbol', hasOddKey],
  ];
  return { symbol, name, isData, traits: traits.filter(([, holds]) => holds).map(([trait]) => trait) };
}

/** `Symbol.iterator` for a member with that key, and for one of Node's symbols, its name in the registry. */
function wellKnownSymbol(
  compilation: Compilation,
  declaration: ts.Declaration | undefined,
): string | undefined {
  const { ts } = compilation;
  const key = ts.getNameOfDeclaration(declaration);
  if (!key || !ts.isComputedPropertyName(key)) return undefined;
  const text = key.expression.getText();
  if (/^Symbol\.\w+$/.test(text)) return text;
  return STREAM_SYMBOLS.test(text) && isPlatformDeclaration(compilation, declaration!)
    ? `Stream.${text}`
    : undefined;
}
