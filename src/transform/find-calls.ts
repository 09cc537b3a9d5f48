import type ts from 'typescript';
import type { Compilation, TypeScript } from './compilation';

/** A call with a type argument, under one of the names that might be ours. */
export interface Candidate {
  readonly call: ts.CallExpression;
  readonly typeArgument: ts.TypeNode;
}

/** Needs only the syntax, so it can run before a program is made. */
export function findCandidates(ts: TypeScript, file: ts.SourceFile, names: ReadonlySet<string>): Candidate[] {
  const found: Candidate[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && node.typeArguments?.[0] && names.has(calleeName(ts, node.expression))) {
      found.push({ call: node, typeArgument: node.typeArguments[0] });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

function calleeName(ts: TypeScript, callee: ts.Expression): string {
  if (ts.isNonNullExpression(callee)) return calleeName(ts, callee.expression);
  if (ts.isPropertyAccessExpression(callee)) return callee.name.text;
  const name = ts.isElementAccessExpression(callee) ? callee.argumentExpression : callee;
  return ts.isIdentifier(name) || ts.isStringLiteral(name) ? name.text : '';
}

/** Unknown for a callee of type `any`, which in code that compiles means that some types were not loaded. */
export function calleeOf(
  { ts, checker }: Compilation,
  call: ts.CallExpression,
  ours: ReadonlySet<ts.Node>,
): 'ours' | 'other' | 'unknown' {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(call.expression));
  if (type.flags & ts.TypeFlags.Any) return 'unknown';
  return type.getCallSignatures().some(({ declaration }) => declaration && ours.has(declaration))
    ? 'ours'
    : 'other';
}

/** Whether the call already passes a class or a token. With an `any`, only the running code can tell. */
export function passesType(compilation: Compilation, call: ts.CallExpression): 'yes' | 'no' | 'maybe' {
  const { ts, checker } = compilation;
  const [first] = call.arguments;
  if (!first || ts.isObjectLiteralExpression(first) || ts.isFunctionLike(first)) return 'no';
  const type = checker.getTypeAtLocation(first);
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never)) return ts.isSpreadElement(first) ? 'no' : 'maybe';
  const constraint = checker.getBaseConstraintOfType(type) ?? type;
  return (constraint.isUnion() ? constraint.types : [constraint]).some(isClassOrToken) ? 'yes' : 'no';
}

function isClassOrToken(type: ts.Type): boolean {
  return (
    type.getConstructSignatures().length > 0 ||
    type.getProperty('entityGeneratorType') !== undefined ||
    // As BigInt and `Class<T>` are. Every function inherits a `prototype`, so only a declared one counts.
    (type.getProperty('apply') !== undefined && type.getProperties().some(({ name }) => name === 'prototype'))
  );
}
