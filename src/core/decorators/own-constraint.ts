import type { ValidationArguments } from 'class-validator';
import { type Constraint, makeConstraint, type SimpleCheck } from '../model/constraints/constraint';
import { type Class, classOf, lineage } from '../support/class';
import { ownValidations } from './class-validator';
import { registerDecorator } from './class-validator-storage';

/** Who declares our own constraints, in `explain`. */
export const OWN_SOURCE = 'entity-generator';

export interface ConstraintDefinition extends SimpleCheck {
  /** The decorator as it was written. */
  readonly label: string;
}

/** One use of one of our constraint decorators. */
export class OwnConstraint {
  constructor(
    readonly definition: ConstraintDefinition,
    readonly owner: Class<object>,
    readonly property: string,
  ) {}

  toConstraint(): Constraint {
    const { label, demand, ...parts } = this.definition;
    const message = (): string => `${this.property} ${demand}`;
    return makeConstraint({ ...parts, source: OWN_SOURCE, exact: true, label: () => label, message });
  }

  /** Whether `type` has the same decorator on the property from a subclass of the owner, inherited or copied. */
  isReplacedIn(type: Class<object> | undefined): boolean {
    if (type === undefined || type === this.owner) return false;
    return lineage(type)
      .flatMap((each) => registeredOn(each, this.property))
      .some(
        ({ definition, owner }) =>
          definition.name === this.definition.name && owner.prototype instanceof this.owner,
      );
  }

  // class-validator turns every constraint argument into text for its messages.
  toString(): string {
    return this.definition.label;
  }
}

/** Our constraints that a class declares on a property, states again or has copied. */
function registeredOn(type: Class, property: string): OwnConstraint[] {
  const all = ownValidations(type).map((validation): unknown => validation.constraints?.[0]);
  return all.filter((each) => each instanceof OwnConstraint).filter((each) => each.property === property);
}

function constraintsOn(type: Class, property: string): OwnConstraint[] {
  return registeredOn(type, property).filter(({ owner }) => owner === type);
}

/** Records a constraint, and registers it so that `validateSync` enforces it. */
export function addConstraint(
  { owner, name }: { owner: Class<object>; name: string },
  definition: ConstraintDefinition,
): void {
  // class-validator hides a property's inherited validations once a subclass adds one, so ours are stated again.
  const earlier = constraintsOn(owner, name);
  const inherited =
    earlier.length > 0 ? [] : lineage(owner).flatMap((ancestor) => constraintsOn(ancestor, name));
  for (const each of [...inherited, new OwnConstraint(definition, owner, name)]) register(owner, each);
}

function register(target: Class, constraint: OwnConstraint): void {
  const { name, test, demand } = constraint.definition;
  registerDecorator({
    name,
    target,
    propertyName: constraint.property,
    constraints: [constraint],
    validator: {
      validate: (value: unknown, args: ValidationArguments) =>
        test(value) || constraint.isReplacedIn(classOf(args.object)),
      defaultMessage: () => `$property ${demand}`,
    },
  });
}
