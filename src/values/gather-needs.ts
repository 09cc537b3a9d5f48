import type { Constraint } from '../model/rules';
import { cached } from '../support/cache';
import { readsSiblings } from '../support/reads-siblings';
import { COLUMN_CONSTRAINTS } from './column-table';
import { type ConstraintEntry, OWN_CONSTRAINTS, VALIDATOR_CONSTRAINTS } from './constraint-table';
import { Needs } from './needs';
import { formats } from './on-demand';

const entries = new WeakMap<Constraint, ConstraintEntry | null>();

/** The table's entry for a constraint. A user's validator has none, even if it borrows a built-in name. */
export function entryFor(constraint: Constraint): ConstraintEntry | null {
  return cached(entries, constraint, () => {
    if (constraint.own)
      return (constraint.ofColumn ? COLUMN_CONSTRAINTS : OWN_CONSTRAINTS)[constraint.name] ?? null;
    const entry = lookUp(constraint.name);
    if (entry === undefined || constraint.validatorClass !== undefined) return null;
    try {
      entry.narrow?.(new Needs(), constraint.args, constraint);
    } catch {
      return null;
    }
    return ['a', 1, []].some((value) => readsSiblings((entity) => constraint.test(value, entity, value)))
      ? null
      : entry;
  });
}

function lookUp(name: string): ConstraintEntry | undefined {
  const plain = Object.hasOwn(VALIDATOR_CONSTRAINTS, name) ? VALIDATOR_CONSTRAINTS[name] : undefined;
  // A coordinate is a number or text, so it is in both tables.
  const mayBeFormat =
    plain === undefined || (plain.kinds?.includes('number') && plain.kinds.includes('string'));
  const format = mayBeFormat && Object.hasOwn(formats(), name) ? formats()[name] : undefined;
  if (format === undefined) return plain;
  return {
    kinds: plain?.kinds ?? ['string'],
    narrow: (needs, args, by) => {
      plain?.narrow?.(needs, args, by);
      needs.formats.push({ value: format(args), by });
    },
  };
}

/** What the constraints in the tables ask, together. Others are left for trial and error. */
export function gatherNeeds(constraints: readonly Constraint[]): Needs {
  const needs = new Needs();
  for (const constraint of constraints) {
    const entry = entryFor(constraint);
    if (entry === null) continue;
    needs.known.push(constraint);
    if (entry.kinds) needs.restrictKinds(entry.kinds, constraint);
    entry.narrow?.(needs, constraint.args, constraint);
  }
  return needs;
}
