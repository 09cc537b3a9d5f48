import type { AST } from '@eslint-community/regexpp';
import { ANY_TEXT, EMPTY, mapChildren, NEVER, type PatternNode, repeat } from './pattern-node';

/** A regular pattern for all that a backreference to `group` can match. `body` is unset for a later group. */
export function referenceStandIn(
  reference: AST.Backreference,
  group: AST.CapturingGroup,
  body: PatternNode | undefined,
): PatternNode {
  const ancestors = ancestorsOf(reference);
  // A lookbehind runs from right to left, so there a later group can be set and an earlier one unset.
  const backward = ancestors.some((node) => node.type === 'Assertion' && node.kind === 'lookbehind');
  if (!body) return backward ? ANY_TEXT : EMPTY;
  const text = withoutAssertions(body);
  return !backward && isAlwaysSet(group, ancestors) ? text : repeat(text, 0, 1);
}

/** The pattern without backreferences: one that matches more when `widen` is set, and otherwise less. */
export function approximate(node: PatternNode, widen: boolean): PatternNode {
  if (node.kind === 'reference') return widen ? node.standIn : NEVER;
  const flips = node.kind === 'look' && node.negated;
  return mapChildren(node, (child) => approximate(child, widen !== flips));
}

function ancestorsOf(node: AST.Node): AST.Node[] {
  return node.parent ? [node.parent, ...ancestorsOf(node.parent)] : [];
}

function isAlwaysSet(group: AST.CapturingGroup, referenceAncestors: readonly AST.Node[]): boolean {
  for (const node of ancestorsOf(group)) {
    if (referenceAncestors.includes(node)) return node.type === 'Alternative';
    if (node.type === 'Quantifier' && node.min === 0) return false;
    if ('alternatives' in node && node.alternatives.length > 1) return false;
    if ('negate' in node && node.negate) return false;
  }
  return false;
}

/** What held around the group need not hold around its copy. */
function withoutAssertions(node: PatternNode): PatternNode {
  if (node.kind === 'look' || node.kind === 'start' || node.kind === 'end') return EMPTY;
  return 'standIn' in node ? node.standIn : mapChildren(node, withoutAssertions);
}
