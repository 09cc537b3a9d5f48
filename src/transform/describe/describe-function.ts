import type ts from 'typescript';
import type { DescriptorNode, NodeIndex } from '../../sources/typescript/descriptor';
import type { Walk } from './draft';
import { writtenAs } from './written-type';

export function isCallable(type: ts.Type): boolean {
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

/** Of several overloads, the first that returns something is taken. Those that take a callback mostly return nothing. */
export function describeFunction(walk: Walk, type: ts.Type): DescriptorNode {
  const { ts } = walk;
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const signature =
    signatures.find((each) => !(each.getReturnType().flags & (ts.TypeFlags.Void | ts.TypeFlags.Never))) ??
    signatures[0]!;
  const text = signature.declaration?.type;
  if (text?.kind === ts.SyntaxKind.ThisType) return { kind: 'function' };
  return {
    kind: 'function',
    returns: walk.indexOf(signature.getReturnType(), text && writtenAs(text), 'result'),
  };
}

/** A `then` that only returned a value would never let an `await` of its object end. */
export function describeThen(walk: Walk, holder: ts.Type): NodeIndex | undefined {
  const awaited = walk.checker.getAwaitedType(holder);
  return awaited === undefined || awaited === holder
    ? undefined
    : walk.add({ kind: 'function', returns: walk.indexOf(awaited, undefined, 'result'), isThen: true });
}
