import type { Effort } from '../effort';
import type { ParsedPattern } from '../syntax/parse-pattern';
import { Backtracker, type Leniency, type Mismatch, type Progress } from './backtracker';
import { Subject, textOf } from './subject';

const MATCH_STEPS = 200_000;
const REPAIR_STEPS = 5_000;
const STEPS_PER_UNIT = 50;

/** Which side of a backreference is rewritten to agree with the other. */
export type Repair = 'copy' | 'group' | 'resized-copy';

/** What `RegExp.test` would say, or undefined if finding out takes too many steps. */
export function matchesText(pattern: ParsedPattern, text: string, effort: Effort): boolean | undefined {
  return effort.attempt(
    () => firstMatch(pattern, new Subject(text, pattern), 'exact', effort) !== undefined,
    MATCH_STEPS + STEPS_PER_UNIT * text.length,
  );
}

/** The text with its backreferences made to agree with their groups. It may still fail to match. */
export function repairText(pattern: ParsedPattern, text: string, repair: Repair, effort: Effort): string {
  const subject = new Subject(text, pattern);
  const match = effort.attempt(
    () => firstMatch(pattern, subject, repair === 'resized-copy' ? 'any-length' : 'same-length', effort),
    REPAIR_STEPS + STEPS_PER_UNIT * text.length,
  );
  const mismatches: Mismatch[] = [];
  for (let next = match?.mismatches; next; next = next.earlier) mismatches.push(next);
  if (mismatches.length === 0) return text;

  // One piece for each unit, so that resizing one copy does not move the others.
  const pieces = subject.units.map((unit) => textOf([unit]));
  const insertions: string[] = [];
  for (const { group, copy } of mismatches.reverse()) {
    const [source, target] = repair === 'group' ? [copy, group] : [group, copy];
    const replacement = pieces.slice(...source);
    if (replacement.length === target[1] - target[0]) {
      replacement.forEach((piece, i) => (pieces[target[0] + i] = piece));
    } else {
      pieces.fill('', ...target);
      insertions[target[0]] = (insertions[target[0]] ?? '') + replacement.join('');
    }
  }
  return [...pieces, ''].map((piece, i) => (insertions[i] ?? '') + piece).join('');
}

function firstMatch(
  pattern: ParsedPattern,
  subject: Subject,
  leniency: Leniency,
  effort: Effort,
): Progress | undefined {
  const backtracker = new Backtracker(subject, effort, leniency);
  for (let at = 0; at <= subject.units.length; at++) {
    const match = backtracker.match(pattern.tree, { at, captures: [], mismatches: undefined });
    if (match) return match;
  }
  return undefined;
}
