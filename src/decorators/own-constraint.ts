import type { ValidationArguments } from 'class-validator';
import { type Constraint, makeConstraint } from '../model/constraints/constraint';
import { type Class, classOf, lineage } from '../support/class';
import { ownValidations, registerDecorator } from './class-validator';
import { ownFacts } from './facts';
import type { Member } from './member-decorator';

/** Who declares our own constraints, in `explain`. */
export const OWN_SOURCE = 'entity-generator';

export interface ConstraintDefinition extends Pick<Constraint, 'name' | 'args' | 'means'> {
  /** The decorator as it was written. */
  readonly label: string;
  /** Completes "<property> ...". */
  readonly demand: string;
  readonly test: (value: unknown) => boolean;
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
      .flatMap(ownValidations)
      .map((validation): unknown => validation.constraints?.[0])
      .some(
        (other) =>
          other instanceof OwnConstraint &&
          other.property === this.property &&
          other.definition.name === this.definition.name &&
          other.owner.prototype instanceof this.owner,
      );
  }

  // class-validator turns every constraint argument into text for its messages.
  toString(): string {
    return this.definition.label;
  }
}

function constraintsOn(type: Class, property: string): readonly OwnConstraint[] {
  return ownFacts(type)?.properties.get(property)?.constraints ?? [];
}

/** Records a constraint, and registers it so that `validateSync` enforces it. */
export function addConstraint({ owner, name, constraints }: Member, definition: ConstraintDefinition): void {
  // class-validator hides a property's inherited validations once a subclass adds one, so ours are stated again.
  const ancestors = constraints.length === 0 ? lineage(owner).slice(0, -1) : [];
  const constraint = new OwnConstraint(definition, owner, name);
  constraints.push(constraint);
  for (const each of [...ancestors.flatMap((ancestor) => constraintsOn(ancestor, name)), constraint]) {
    register(owner, each);
  }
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
