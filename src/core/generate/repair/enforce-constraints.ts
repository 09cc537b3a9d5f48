import { adviceOf, beneath, locating, GenerationFailure } from '../../errors/generation-failure';
import type { ObjectContext } from '../objects/object-context';
import { UniqueCheck } from '../objects/unique-check';
import type { PropertyPlan } from '../plan';
import { brokenProblem, otherFixes } from './broken-problem';
import { propertiesBehind } from './properties-read';
import { repair, repairWhole } from './repair';
import { brokenConstraint } from './try-values';

const MAX_ROUNDS = 6;

/**
 * Checks what no plan could vouch for, and exchanges values until it all holds: uniqueness, custom validators,
 * conditions, and values that could not be made. `'early'` does what it can before rules run, and never throws;
 * `'all'` also checks the properties that their plans vouched for.
 */
export function enforceConstraints(
  object: ObjectContext,
  scope: 'early' | 'watched' | 'all' = 'watched',
): void {
  const { layout } = object;
  const isDoubted = (property: PropertyPlan): boolean =>
    scope === 'all' ||
    property.watched ||
    object.unwritten ||
    !!object.failed?.has(property) ||
    !object.isFree(property);
  const isInScope = (property: PropertyPlan): boolean => scope !== 'early' || object.isFree(property);
  const properties = layout.properties.filter(
    (each) => !object.isGiven(each) && !each.waived && isDoubted(each) && isInScope(each),
  );

  for (let round = 0; ; round++) {
    const mayChange = round < MAX_ROUNDS;
    let changed = false;
    for (const unique of layout.uniques) {
      const check = new UniqueCheck(unique, object);
      if (!check.isRepeated() || !unique.properties.every(isInScope)) continue;
      const { name } = unique.properties.find((each) => !object.isGiven(each))!;
      if (!mayChange) throw beneath(name, check.exhausted());
      locating(name, () => check.findUnused((each) => !brokenConstraint(each, object)));
      changed = true;
    }
    const stuck: PropertyPlan[] = [];
    for (const property of properties) {
      const failure = object.failed?.get(property)?.problem.reason;
      const broken = failure === undefined && brokenConstraint(property, object);
      if (failure === undefined && !broken) continue;
      if (mayChange && repair(property, object)) {
        changed = true;
        object.note(
          property,
          () => `since ${broken ? `${broken.label()} refused the usual value` : failure}`,
        );
      } else {
        stuck.push(property);
      }
    }
    if (changed) continue;
    if (scope === 'early') return;
    for (const property of stuck) if (!followsFromGiven(property, object)) giveUp(property, object);
    if (!repairWhole(object, mayChange)) return;
  }
}

/** Throws, unless `explain` is asking: it wants to hear of every failure. */
function giveUp(property: PropertyPlan, object: ObjectContext): void {
  const failure =
    object.failed?.get(property) ??
    new GenerationFailure(brokenProblem(property, brokenConstraint(property, object)!, object));
  const { problem, segments } = failure;
  const fix = [...otherFixes(property, object), ...[problem.fix].flat()];
  if (object.context.purpose.trace === undefined)
    throw beneath(property.name, segments.length > 0 ? failure : new GenerationFailure({ ...problem, fix }));
  object.note(property, () => `which FAILS: ${failure.problem.reason}. ${adviceOf(failure.problem)}.`);
}

/** The caller answers for what they gave, and for a getter that may be worked out from it. */
function followsFromGiven(property: PropertyPlan, object: ObjectContext): boolean {
  const { given, layout } = object;
  if (property.model.access !== 'getter' || property.passed || given === undefined) return false;
  // A constructor or a setter may have passed a given value on to any field.
  const isPassedOn = (name: string): boolean => layout.propertiesByName.get(name)?.model.access !== 'field';
  return (
    layout.model.parameters.length > 0 ||
    [...given].some(isPassedOn) ||
    propertiesBehind(property, object).some((each) => object.isGiven(each))
  );
}
