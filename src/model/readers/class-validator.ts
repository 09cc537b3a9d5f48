import { type Class, classOf, lineage } from '../../support/class';
import { getMetadataStorage, type RuleMetadata } from '../../decorators/class-validator';
import { OwnConstraint } from '../../decorators/own-constraint';
import { isArray, isMap, isObject, isSet } from '../../support/guards';
import { className } from '../../errors/show';
import { cached } from '../../support/cache';
import { type Condition, type Constraint, type Groups, NO_RULES, type PropertyRules } from '../rules';
import { isAsynchronous, messageOf, ownConstraint, validatorConstraint } from './validator-constraint';
import { adoptStandardDecorators } from '../../decorators/standard';
import { columnRules } from './typeorm/column-rules';
import { mappedProperties } from './typeorm/storage';

type ClassRules = ReadonlyMap<string, PropertyRules>;

const withColumns = new WeakMap<ClassRules, ClassRules>();
const rulesByClass = new WeakMap<Class, Map<string, ClassRules>>();

/**
 * A class's rules by property. class-validator chooses them, so groups and inheritance work exactly as in
 * `validateSync`; our own constraints are among them, since they register there.
 */
export function rulesOf(type: Class<object>, groups: Groups): ClassRules {
  const byGroups = cached(rulesByClass, type, () => new Map<string, ClassRules>());
  return cached(byGroups, groups.length === 0 ? '' : JSON.stringify(groups), () => {
    adoptStandardDecorators(type);
    const byProperty = new Map<string, RuleMetadata[]>();
    for (const rule of getMetadataStorage().getTargetValidationMetadatas(type, '', false, false, [
      ...groups,
    ])) {
      cached(byProperty, rule.propertyName, () => []).push(rule);
    }
    return new Map([...byProperty].map(([name, rules]) => [name, readRules(type, rules, groups)]));
  });
}

/** The same, with what the class's mapped columns demand. */
export function storedRulesOf(type: Class<object>, groups: Groups): ClassRules {
  const rules = rulesOf(type, groups);
  return cached(withColumns, rules, () => {
    const merged = new Map(rules);
    for (const name of lineage(type).flatMap(mappedProperties).flat()) {
      merged.set(name, Object.freeze({ ...(rules.get(name) ?? NO_RULES), columns: columnRules(type, name) }));
    }
    return merged;
  });
}

export function propertyRules(owner: Class<object> | undefined, name: string, groups: Groups): PropertyRules {
  return (owner && storedRulesOf(owner, groups).get(name)) ?? NO_RULES;
}

function readRules(type: Class<object>, rules: readonly RuleMetadata[], groups: Groups): PropertyRules {
  const constraints: Constraint[] = [];
  const conditions: Condition[] = [];
  const asynchronous: Constraint[] = [];
  const ours = new Set<OwnConstraint>();
  let nested: Constraint | undefined;

  // Decorators run from the bottom up; messages read better in the order written.
  for (const rule of [...rules].reverse()) {
    const first: unknown = rule.constraints?.[0];
    if (rule.type === 'conditionalValidation') conditions.push(first as Condition);
    else if (rule.type === 'nestedValidation') nested = nestedConstraint(rule, groups);
    else if (first instanceof OwnConstraint) {
      if (!ours.has(first) && !first.isReplacedIn(type)) constraints.push(ownConstraint(first));
      ours.add(first);
    } else {
      for (const validator of getMetadataStorage().getTargetValidatorConstraints(rule.constraintCls)) {
        const constraint = validatorConstraint(rule, validator);
        if (isAsynchronous(validator)) asynchronous.push({ ...constraint, test: () => true });
        else constraints.push(constraint);
      }
    }
  }
  return Object.freeze({
    constraints: Object.freeze(constraints),
    columns: [],
    conditions,
    nested,
    asynchronous,
  });
}

/** `validateSync` takes undefined, and objects of classes that have rules, alone or in collections. */
function nestedConstraint(rule: RuleMetadata, groups: Groups): Constraint {
  let fitting: object | undefined;
  const misfit = (value: unknown): { readonly value: unknown } | undefined => {
    if (value === undefined || (isObject(value) && Object.getPrototypeOf(value) === fitting))
      return undefined;
    if (isArray(value) || isSet(value) || isMap(value)) return [...value.values()].map(misfit).find(Boolean);
    const type = isObject(value) ? classOf(value) : undefined;
    if (type === undefined || rulesOf(type, groups).size === 0) return { value };
    fitting = type.prototype;
    return undefined;
  };
  return {
    name: 'nestedValidation',
    args: [],
    each: rule.each === true,
    own: false,
    validatorClass: undefined,
    applies: undefined,
    label: () => '@ValidateNested()',
    test: (value) => misfit(value) === undefined,
    message: (value, entity) => {
      const found = misfit(value)?.value;
      if (!isObject(found)) return messageOf(rule, value, entity);
      return `nested property ${rule.propertyName} must be of a class with validation rules, and ${className(found)} has none`;
    },
  };
}
