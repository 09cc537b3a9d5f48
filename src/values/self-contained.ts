import type { PropertyRules } from '../model/rules';
import { readsSiblings } from '../support/reads-siblings';

/** Whether a condition, such as `@IsOptional`, excuses this value whatever the other properties hold. */
export function isAlwaysExcused(rules: PropertyRules, name: string, value: unknown): boolean {
  if (!rules.columns.every((column) => column.test(value, {}, value))) return false;
  return rules.conditions.some((condition) => {
    let excused = false;
    return !readsSiblings((entity) => (excused = !condition(entity, value)), { [name]: value }) && excused;
  });
}
