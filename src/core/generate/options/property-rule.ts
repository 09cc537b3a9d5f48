import { invalidArgument } from '../../errors/errors';
import { threw } from '../../errors/generation-failure';
import { show } from '../../errors/show';
import type { Groups } from '../../model/constraints/constraint';
import { Requirements } from '../../model/constraints/requirements';
import { type ObjectType, type PropertyModel, type TypeRef, UNKNOWN } from '../../model/type-model';
import { typesOf } from '../../values/property-facts';
import type { AnyData } from '../override-types';
import { type TypeRule, type TypeRuleContext, TypeRuleEntry } from './type-rule';

/** What the predicate given to {@link propertyRule} is told of a property. */
export interface PropertyDescription {
  /** The property's name. */
  readonly name: string;
  /** `string`, `number`, `bigint`, `boolean`, `date`, `buffer`, `array`, `set`, `map`, `record` or `unknown`, or the name of an object's type. */
  readonly type: string;
  /** The format that its constraints ask for, such as `email`, `uuid` or `url`. */
  readonly format: string | undefined;
  /** The name of the class, interface or schema that has the property. */
  readonly owner: string;
}

const ALIASES: Readonly<Record<string, string>> = { template: 'string', tuple: 'array', bytes: 'buffer' };

/**
 * For the option `typeRules`: gives a value or a rule to every property that a predicate accepts.
 *
 * @example
 * EntityGenerator.configure({ typeRules: [propertyRule(({ name }) => name === 'tenantId', 7)] });
 */
export function propertyRule<Value = unknown>(
  accepts: (property: PropertyDescription) => boolean,
  rule: AnyData | ((context: TypeRuleContext<Value>) => unknown),
): TypeRule;
export function propertyRule(accepts: (property: PropertyDescription) => boolean, given: unknown): unknown {
  if (typeof accepts !== 'function' || arguments.length < 2) {
    throw invalidArgument(
      `propertyRule needs a predicate and a value or a rule, but got ${arguments.length < 2 ? 'only ' : ''}${show(accepts)}.\n` +
        "Write propertyRule(({ name }) => name === 'tenantId', 7).",
    );
  }
  const isForProperty = (holder: ObjectType, property: PropertyModel, groups: Groups): boolean => {
    const description = describe(holder, property, groups);
    try {
      return accepts(description);
    } catch (cause) {
      throw threw('RULE_FAILED', 'the predicate of a propertyRule', cause, 'Correct the predicate');
    }
  };
  return new TypeRuleEntry(UNKNOWN, { kind: 'supply', given }, isForProperty);
}

function describe(holder: ObjectType, property: PropertyModel, groups: Groups): PropertyDescription {
  const [type = UNKNOWN] = typesOf(property, groups);
  const constraints = [...property.constraints(groups).binding, ...(type.constraints ?? [])];
  // With `each`, the format is that of a list's items.
  const { formats } = new Requirements(constraints.filter(({ each }) => !each));
  return { name: property.name, type: nameOf(type), format: formats[0]?.value.format, owner: holder.name };
}

function nameOf(type: TypeRef): string {
  if (type.kind === 'object' || type.kind === 'made') return type.name;
  if (type.kind === 'literals') return typeof type.values[0];
  return type.kind === 'unsupported' ? (type.builtIn ?? 'unknown') : (ALIASES[type.kind] ?? type.kind);
}
