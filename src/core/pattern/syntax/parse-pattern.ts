import { RegExpParser } from '@eslint-community/regexpp';
import { cached } from '../../support/cache';
import type { CharSet } from '../chars/char-set';
import { Partition } from '../chars/partition';
import type { Mode } from './element-chars';
import { nodesOf, type PatternNode } from './pattern-node';
import { TreeBuilder } from './tree-builder';

export interface ParsedPattern {
  readonly tree: PatternNode;
  /** Whether it reads code points. Without the u or v flag it reads UTF-16 code units. */
  readonly unicode: boolean;
  /** Whether an automaton can decide it exactly. */
  readonly regular: boolean;
  readonly sets: readonly CharSet[];
  readonly partition: Partition;
}

const parsed = new Map<string, ParsedPattern>();

export function parsePattern({ source, flags }: RegExp): ParsedPattern {
  return cached(parsed, `${flags}/${source}`, () => parse(source, flags), 1000);
}

function parse(source: string, flags: string): ParsedPattern {
  const mode: Mode = {
    ignoreCase: flags.includes('i'),
    multiline: flags.includes('m'),
    dotAll: flags.includes('s'),
    unicode: flags.includes('v') ? 'v' : flags.includes('u') ? 'u' : '',
  };
  const syntax = new RegExpParser().parsePattern(source, 0, source.length, {
    unicode: mode.unicode === 'u',
    unicodeSets: mode.unicode === 'v',
  });
  const tree = new TreeBuilder(syntax).alternatives(syntax.alternatives, mode);
  const nodes = nodesOf(tree);
  const written = nodes.flatMap((node) => (node.kind === 'chars' ? [node.set] : []));
  const sets = [...new Map(written.map((set) => [set.join(), set])).values()];
  return {
    tree,
    unicode: mode.unicode !== '',
    regular: !nodes.some((node) => 'standIn' in node),
    sets,
    partition: new Partition(sets),
  };
}

/** The text as the pattern reads it. */
export function unitsOf(text: string, pattern: ParsedPattern): number[] {
  const units: number[] = [];
  for (let i = 0; i < text.length; i++) {
    const unit = pattern.unicode ? text.codePointAt(i)! : text.charCodeAt(i);
    if (unit > 0xffff) i++;
    units.push(unit);
  }
  return units;
}
