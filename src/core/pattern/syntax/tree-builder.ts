import { type AST, visitRegExpAST } from '@eslint-community/regexpp';
import { cached } from '../../support/cache';
import { complement } from '../chars/char-set';
import { classWithStrings } from './class-strings';
import { elementChars, LINE_BREAKS, type Mode, wordChars } from './element-chars';
import { nodesOf, type PatternNode } from './pattern-node';
import { referenceStandIn } from './stand-in';

const WITHIN_LINE: PatternNode = { kind: 'chars', set: complement(LINE_BREAKS) };

/** Turns the parser's syntax tree into {@link PatternNode}s. */
export class TreeBuilder {
  private readonly groups: AST.CapturingGroup[] = [];
  private readonly groupBodies = new Map<AST.CapturingGroup, PatternNode>();
  // Shared by every `\b`, so that the automaton follows one lookbehind for them all.
  private readonly wordNodes = new Map<boolean, PatternNode>();

  constructor(pattern: AST.Pattern) {
    visitRegExpAST(pattern, { onCapturingGroupEnter: (group) => this.groups.push(group) });
  }

  alternatives(alternatives: readonly AST.Alternative[], mode: Mode): PatternNode {
    const sequences = alternatives.map(({ elements }) => elements.map((item) => this.element(item, mode)));
    const items = sequences.map((items): PatternNode => ({ kind: 'sequence', items }));
    return items.length === 1 ? items[0]! : { kind: 'choice', items };
  }

  private element(element: AST.Element, mode: Mode): PatternNode {
    switch (element.type) {
      case 'Group':
        return this.alternatives(element.alternatives, modify(mode, element.modifiers));
      case 'CapturingGroup': {
        const body = this.alternatives(element.alternatives, mode);
        this.groupBodies.set(element, body);
        return { kind: 'capture', group: this.groups.indexOf(element), body };
      }
      case 'Quantifier': {
        const body = this.element(element.element, mode);
        const groups = nodesOf(body).flatMap((node) => (node.kind === 'capture' ? [node.group] : []));
        return { kind: 'repeat', body, min: element.min, max: element.max, greedy: element.greedy, groups };
      }
      case 'Assertion':
        return this.assertion(element, mode);
      case 'Backreference':
        return this.reference(element, mode);
      default:
        if (mode.unicode === 'v') return classWithStrings(element, mode);
        return { kind: 'chars', set: elementChars(element, mode) };
    }
  }

  private assertion(assertion: AST.Assertion, mode: Mode): PatternNode {
    switch (assertion.kind) {
      case 'start':
      case 'end':
        if (!mode.multiline) return { kind: assertion.kind };
        return look(WITHIN_LINE, assertion.kind === 'start', true);
      case 'word':
        return this.wordBoundary(assertion.negate, mode);
      default: {
        const body = this.alternatives(assertion.alternatives, mode);
        return look(body, assertion.kind === 'lookbehind', assertion.negate);
      }
    }
  }

  private wordBoundary(negated: boolean, mode: Mode): PatternNode {
    const word = cached(
      this.wordNodes,
      mode.ignoreCase,
      () => ({ kind: 'chars', set: wordChars(mode) }) as const,
    );
    const items = [true, false].map((afterWord): PatternNode => ({
      kind: 'sequence',
      items: [look(word, true, !afterWord), look(word, false, afterWord !== negated)],
    }));
    return { kind: 'choice', items };
  }

  private reference(reference: AST.Backreference, mode: Mode): PatternNode {
    const targets = [reference.resolved].flat();
    const items = targets.map((group) => referenceStandIn(reference, group, this.groupBodies.get(group)));
    return {
      kind: 'reference',
      groups: targets.map((group) => this.groups.indexOf(group)),
      ignoreCase: mode.ignoreCase,
      standIn: { kind: 'choice', items },
    };
  }
}

function look(body: PatternNode, behind: boolean, negated: boolean): PatternNode {
  return { kind: 'look', body, behind, negated };
}

function modify(mode: Mode, modifiers: AST.Modifiers | null): Mode {
  if (!modifiers) return mode;
  const flag = (name: 'ignoreCase' | 'multiline' | 'dotAll'): boolean =>
    modifiers.add[name] || (mode[name] && !modifiers.remove?.[name]);
  return { ...mode, ignoreCase: flag('ignoreCase'), multiline: flag('multiline'), dotAll: flag('dotAll') };
}
