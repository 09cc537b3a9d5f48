import type * as Acorn from 'acorn';
import { unlessThrown } from './attempt';
import { cached } from './cache';
import type { Class } from './class';

/** The parts of a class's own source text that say how it is constructed. */
export interface ClassSource {
  readonly constructorFunction: Acorn.Function | undefined;
  readonly members: Acorn.ClassBody['body'];
}

const EMPTY: ClassSource = { constructorFunction: undefined, members: [] };
const sources = new WeakMap<Class, ClassSource>();

/** The class's own constructor. Most have none worth reading, and for those the parser is never loaded. */
export function constructorSyntax(type: Class): Acorn.Function | undefined {
  const text = sourceText(type);
  const isPlain =
    text.startsWith('class') && !/constructor\s*\(\s*[^)\s]|\bsuper\s*\((?!\.\.\.arguments\))/.test(text);
  return isPlain || text.endsWith('{ [native code] }') ? undefined : classSource(type).constructorFunction;
}

/** Empty for a class whose text cannot be parsed. */
export function classSource(type: Class): ClassSource {
  return cached(sources, type, () => parse(sourceText(type)));
}

export function sourceText(type: Class): string {
  return Function.prototype.toString.call(type);
}

function parse(text: string): ClassSource {
  const acorn = require('acorn') as typeof Acorn;
  const options = {
    ecmaVersion: 'latest',
    checkPrivateFields: false,
    allowImportExportEverywhere: true,
  } as const;
  const node = unlessThrown(() => acorn.parseExpressionAt(text, 0, options));
  if (node?.type === 'FunctionExpression') return { constructorFunction: node, members: [] };
  if (node?.type !== 'ClassExpression') return EMPTY;
  const members = node.body.body;
  const constructor = members.find(
    (member): member is Acorn.MethodDefinition =>
      member.type === 'MethodDefinition' && member.kind === 'constructor',
  );
  return { constructorFunction: constructor?.value, members };
}

export function parameterName(type: Class, index: number): string | undefined {
  const parameter = constructorSyntax(type)?.params[index];
  const pattern = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
  return pattern?.type === 'Identifier' ? pattern.name : undefined;
}
