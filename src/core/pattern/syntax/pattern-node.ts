import { type CharSet, EVERY_CHAR } from '../chars/char-set';

/** A pattern with its flags worked in, so that nothing after parsing has to know about them. */
export type PatternNode =
  | { readonly kind: 'chars'; readonly set: CharSet }
  | { readonly kind: 'sequence'; readonly items: readonly PatternNode[] }
  | { readonly kind: 'choice'; readonly items: readonly PatternNode[] }
  | { readonly kind: 'capture'; readonly group: number; readonly body: PatternNode }
  | { readonly kind: 'start' }
  | { readonly kind: 'end' }
  | RepeatNode
  | LookNode
  | ReferenceNode
  | SequencePropertyNode;

export interface RepeatNode {
  readonly kind: 'repeat';
  readonly body: PatternNode;
  readonly min: number;
  readonly max: number;
  readonly greedy: boolean;
  /** The capture groups inside, which each round clears. */
  readonly groups: readonly number[];
}

export interface LookNode {
  readonly kind: 'look';
  readonly body: PatternNode;
  readonly behind: boolean;
  readonly negated: boolean;
}

export interface ReferenceNode {
  readonly kind: 'reference';
  /** Several where alternatives share a group name. */
  readonly groups: readonly number[];
  readonly ignoreCase: boolean;
  /** Matches all that the reference can, and more. */
  readonly standIn: PatternNode;
}

/** A class with a property of strings, such as `\p{RGI_Emoji}`, whose members cannot be listed. */
export interface SequencePropertyNode {
  readonly kind: 'sequence-property';
  readonly member: RegExp;
  /** Matches some of the members. */
  readonly standIn: PatternNode;
}

export const EMPTY: PatternNode = { kind: 'sequence', items: [] };
export const NEVER: PatternNode = { kind: 'chars', set: [] };
export const ANY_TEXT: PatternNode = repeat({ kind: 'chars', set: EVERY_CHAR }, 0, Infinity);

export function repeat(body: PatternNode, min: number, max: number): RepeatNode {
  return { kind: 'repeat', body, min, max, greedy: true, groups: [] };
}

/** Every node of the tree, each after those inside it. */
export function nodesOf(node: PatternNode, nodes: PatternNode[] = []): PatternNode[] {
  if ('items' in node) for (const item of node.items) nodesOf(item, nodes);
  if ('body' in node) nodesOf(node.body, nodes);
  if (node.kind === 'sequence-property') nodesOf(node.standIn, nodes);
  nodes.push(node);
  return nodes;
}

export function mapChildren(node: PatternNode, change: (child: PatternNode) => PatternNode): PatternNode {
  if ('items' in node) return { ...node, items: node.items.map(change) };
  return 'body' in node ? { ...node, body: change(node.body) } : node;
}
