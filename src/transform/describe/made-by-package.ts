import type ts from 'typescript';
import { isInPackage } from '../compilation';
/** Types that have no class at run time. Their package exports a function that makes them. */
const PACKAGES: Readonly<Record<string, RegExp>> = {
  Dayjs: /^dayjs$/,
  Moment: /^moment(?:-timezone)?$/,
};

/** The names of the packages whose default export makes this type, if it is such a type. */
export function packagesMaking(type: ts.Type): RegExp | undefined {
  const { name = '', declarations = [] } = type.getSymbol() ?? {};
  return Object.hasOwn(PACKAGES, name) && declarations.some(isInPackage) ? PACKAGES[name] : undefined;
}
