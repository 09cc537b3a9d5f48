import type { Problem } from '../../errors/generation-failure';
import { listOf, show, showThrown } from '../../errors/show';
import { type Constraint, isSolvable } from '../../model/constraints/constraint';
import { evaluate } from '../../validate/check-property';
import type { ObjectContext } from '../objects/object-context';
import { definedRule } from '../options/constraint-rule';
import type { PropertyPlan } from '../plan';
import { propertiesBehind } from './properties-read';

/** Says why a property still breaks a constraint after everything was tried. */
export function brokenProblem(property: PropertyPlan, broken: Constraint, object: ObjectContext): Problem {
  const value = object.read(property);
  const breach = `${show(value)}, which breaks ${broken.label()}`;
  if (property.leftAlone !== undefined) {
    const isReadOnly = property.model.access === 'getter';
    const fix = property.model.skip
      ? ['Remove @Skip()', 'give it a valid initial value']
      : property.model.hidden
        ? 'Pass includePrivate: true'
        : ['Put the same constraint on what it is worked out from', ...(isReadOnly ? ['override that'] : [])];
    return { reason: `${property.leftAlone}, and is ${breach}`, fix, isReadOnly };
  }

  if (property.rule !== undefined)
    return { reason: `its @Generate rule gave ${breach}`, fix: 'Correct the rule', final: true };
  if (property.isJoinColumn && !object.isFree(property))
    return {
      reason: `it repeats the key of its relation, ${breach}`,
      fix: 'Put the same constraint on that key',
    };
  if (!object.isFree(property))
    return {
      reason: `the class turned it into ${breach}`,
      fix: 'Make its constructor and constraints agree',
    };
  if (object.unwritten && !object.write(property.name, value)) {
    const reason = `setting it threw ${showThrown(object.writeError)}, and it is ${breach}`;
    return { reason, fix: 'Let the constructor or a setter take it', cause: object.writeError };
  }
  if (property.suppliedBy === 'typeRules')
    return { reason: `typeRules gave ${breach}`, fix: 'Correct the type rule' };
  if (isSolvable(broken))
    return { reason: `it is ${breach}, and no better value was found`, fix: 'Relax the constraint' };

  const cause = thrownBy(broken, value, object.target);
  if (definedRule(broken, object.context.settings.constraintRules)) {
    return { reason: `the rule given to defineConstraint gave ${breach}`, fix: 'Correct the rule', cause };
  }
  const validator = show(broken.validator ?? broken.name);
  return {
    reason: `${broken.label()} ${cause === undefined ? 'refused every value that was tried' : `threw ${showThrown(cause)}`}`,
    fix: `Say what it accepts with defineConstraint(${validator}, () => value)`,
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

/** Ways out that do not depend on why the property failed. */
export function otherFixes(property: PropertyPlan, object: ObjectContext): string[] {
  const { validated, conditions } = property.constraints;
  const groups = validated.map((each) => each.groups ?? []);
  const [group] = groups.flat();
  const isMixed = object.context.settings.groups.length === 0 && new Set(groups.map(String)).size > 1;
  if (isMixed)
    return [`Its constraints are in different groups, so name one, as in { groups: [${show(group)}] }`];
  const read = conditions.length > 0 ? propertiesBehind(property, object) : [];

  return read.length > 0
    ? [`Override ${listOf(read.map(({ name }) => name))} so that its condition fails`]
    : [];
}
