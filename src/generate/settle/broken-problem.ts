import type { Problem } from '../../errors/refusal';
import { show, showThrown } from '../../errors/show';
import type { Constraint } from '../../model/constraints/constraint';
import { evaluate } from '../../validate/check-property';
import type { ObjectContext } from '../objects/object-context';
import type { PropertyPlan } from '../objects/property-plan';
import { definedRule } from '../options/define-constraint';

/** Says why a property still breaks a rule after everything was tried. */
export function brokenProblem(slot: PropertyPlan, broken: Constraint, object: ObjectContext): Problem {
  const value = object.read(slot);
  const breach = `${show(value)}, which breaks ${broken.label()}`;
  if (slot.leftAlone !== undefined) {
    const fix = slot.model.skip
      ? ['Remove @Skip()', 'give it a valid initial value']
      : 'Put the same constraint on what it is worked out from';
    return { reason: `${slot.leftAlone}, and is ${breach}`, fix };
  }
  if (slot.rule !== undefined)
    return { reason: `its @Generate rule gave ${breach}`, fix: 'Correct the rule', final: true };
  if (!object.isFree(slot))
    return {
      reason: `the class turned it into ${breach}`,
      fix: 'Make its constructor and constraints agree',
    };
  if (object.unwritten && !object.write(slot.name, value)) {
    const reason = `setting it threw ${showThrown(object.writeError)}, and it is ${breach}`;
    return { reason, fix: 'Let the constructor or a setter take it', cause: object.writeError };
  }
  if (slot.suppliedBy === 'typeRules')
    return { reason: `typeRules gave ${breach}`, fix: 'Correct the type rule' };
  if (slot.isKnown(broken))
    return { reason: `it is ${breach}, and no better value was found`, fix: 'Relax the constraint' };

  const cause = thrownBy(broken, value, object.target);
  if (definedRule(broken)) {
    return { reason: `the rule given to defineConstraint gave ${breach}`, fix: 'Correct the rule', cause };
  }
  const taught = show(broken.validator ?? broken.name);
  return {
    reason: `${broken.label()} ${cause === undefined ? 'refused every value that was tried' : `threw ${showThrown(cause)}`}`,
    fix: `Say what it accepts with defineConstraint(${taught}, () => value)`,
    cause,
  };
}

function thrownBy(constraint: Constraint, value: unknown, entity: object): unknown {
  try {
    evaluate(constraint, value, entity);
    return undefined;
  } catch (error) {
    return error;
  }
}
