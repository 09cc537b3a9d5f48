import type ts from 'typescript';
import { type Compilation, isInPackage } from '../compilation';

/** The packages whose default export makes a type, and the way from that to its class if it is not the maker itself. */
export interface MakingPackage {
  readonly names: RegExp;
  readonly path?: readonly string[];
}

/** Types that have no class at run time, or none that their package exports. */
const PACKAGES: Readonly<Record<string, MakingPackage>> = {
  Dayjs: { names: /^dayjs$/ },
  Moment: { names: /^moment(?:-timezone)?$/ },
  DecimalImpl: { names: /^stripe$/, path: ['Decimal', 'zero', 'constructor'] },
};

/** Undefined for any other type. A brand beside such a type adds nothing to its values. */
export function packageMaking(type: ts.Type): MakingPackage | undefined {
  const symbol = (
    type.isIntersection() && type.types.slice(1).every(isBrand) ? type.types[0]! : type
  ).getSymbol();
  const { name = '', declarations = [] } = symbol ?? {};
  return Object.hasOwn(PACKAGES, name) && declarations.some(isInPackage) ? PACKAGES[name] : undefined;
}

/** Packages whose classes work a database, and which a document's type leads to. */
const DRIVERS = /\/node_modules\/(?:mongoose|mongodb)\//;

/**
 * Whether a class is a driver's machinery, such as a connection or a query, whose constructor demands real settings.
 * Mongoose keeps the classes of values in its namespace `Types`.
 */
export function isMachinery({ ts }: Compilation, declaration: ts.ClassLikeDeclaration): boolean {
  const isTypes = (node: ts.Node): boolean => ts.isModuleDeclaration(node) && node.name.text === 'Types';
  return DRIVERS.test(declaration.getSourceFile().fileName) && !ts.findAncestor(declaration, isTypes);
}

/** The checker's names for members with a symbol key start so. */
function isBrand(type: ts.Type): boolean {
  return type.getProperties().every(({ escapedName }) => String(escapedName).startsWith('__@'));
}
