import type ts from 'typescript';
import type { Compilation } from '../compilation';
import { orderedProperties } from './property-order';
import { follow, writtenAs, type Written } from './written-type';

/** A type that the source mentions, or a property name where it says `keyof`. */
export interface Mention {
  readonly what: ts.Type | string;
  readonly written?: Written;
}

export interface WrittenMember {
  readonly type: ts.Type;
  readonly written: Written | undefined;
}

/** Conditional and recursive aliases can mention themselves any number of times. */
const MAX_VISITS = 5000;
const MAX_NESTING = 30;

/** A union's members in the order that the source gives them, each with its own text. */
export function orderedMembers(
  compilation: Compilation,
  union: ts.UnionType,
  written?: Written,
): WrittenMember[] {
  const alias = union.aliasSymbol?.declarations?.find(compilation.ts.isTypeAliasDeclaration);
  const sources = [written, alias && writtenAs(alias.type)];
  const mentions = sources.flatMap((source) => (source ? mentionsIn(compilation, source) : []));

  const ranks = new Map<unknown, number>();
  mentions.forEach(({ what }, rank) => {
    for (const key of keysOf(what)) if (!ranks.has(key)) ranks.set(key, rank);
  });
  const rankOf = (type: ts.Type): number =>
    keysOf(type)
      .map((key) => ranks.get(key))
      .find((rank) => rank !== undefined) ?? mentions.length;
  return union.types
    .map((type) => ({ type, rank: rankOf(type) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ type, rank }) => ({ type, written: mentions[rank]?.written }));
}

/** What a member can be recognised by, best first. `Ok<T>` in the source is `Ok<string>` in the union. */
function keysOf(what: ts.Type | string): unknown[] {
  if (typeof what === 'string') return [what];
  if (what.isStringLiteral() || what.isNumberLiteral()) return [what.value];
  const { target } = what as Partial<ts.TypeReference>;
  return [what, what.aliasSymbol, target, what.getSymbol()].filter((key) => key !== undefined);
}

/** The names and the string and number literals among some mentions, as text, each once. */
export function wordsOf(mentions: readonly Mention[]): string[] {
  const keys = new Set(mentions.map(({ what }) => keysOf(what)[0]));
  return [...keys].filter((key) => typeof key === 'string' || typeof key === 'number').map(String);
}

/** All that a written type is built from, left to right. */
export function mentionsIn(compilation: Compilation, root: Written): Mention[] {
  const { ts, checker } = compilation;
  const mentions: Mention[] = [];
  let visits = 0;

  const mention = (type: ts.Type, written?: Written): void => {
    for (const what of type.isUnion() ? type.types : [type]) mentions.push({ what, written });
  };
  const typeAt = (node: ts.Node, { bindings }: Written): ts.Type =>
    checker.getTypeAtLocation(follow(compilation, writtenAs(node, bindings)).node);

  const visit = (written: Written, nesting: number): void => {
    if (++visits > MAX_VISITS || nesting > MAX_NESTING) return;
    const followed = follow(compilation, written);
    const { node, bindings } = followed;
    const visitAll = (parts: readonly ts.Node[]): void =>
      parts.forEach((part) => visit(writtenAs(part, bindings), nesting + 1));

    if (ts.isUnionTypeNode(node)) return visitAll(node.types);
    if (ts.isIntersectionTypeNode(node)) visitAll(node.types);
    else if (ts.isConditionalTypeNode(node)) visitAll([node.checkType, node.trueType, node.falseType]);
    else if (ts.isTemplateLiteralTypeNode(node)) mentions.push(...spellings(node, followed, nesting));
    else if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) {
      for (const { name } of orderedProperties(compilation, typeAt(node.type, followed))) {
        mentions.push({ what: name });
      }
    } else if (ts.isIndexedAccessTypeNode(node)) {
      valuesOf(compilation, typeAt(node.objectType, followed)).forEach((value) => mention(value));
    }
    if (ts.isTypeNode(node)) mention(checker.getTypeFromTypeNode(node), written);
  };

  /** `size-${'s' | 'm'}` spelt out. */
  const spellings = (node: ts.TemplateLiteralTypeNode, { bindings }: Written, nesting: number): Mention[] => {
    let texts = [node.head.text];
    for (const span of node.templateSpans) {
      const start = mentions.length;
      visit(writtenAs(span.type, bindings), nesting + 1);
      const words = wordsOf(mentions.splice(start));
      texts = texts.flatMap((text) => words.map((word) => `${text}${word}${span.literal.text}`));
    }
    return texts.map((what) => ({ what }));
  };

  visit(root, 0);
  return mentions;
}

/** For `(typeof ROLES)[number]` and `(typeof Role)[keyof typeof Role]`. */
function valuesOf(compilation: Compilation, container: ts.Type): readonly ts.Type[] {
  const { checker } = compilation;
  return checker.isTupleType(container) || checker.isArrayType(container)
    ? checker.getTypeArguments(container as ts.TypeReference)
    : orderedProperties(compilation, container).map((property) => checker.getTypeOfSymbol(property));
}
