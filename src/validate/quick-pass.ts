import { type Class, classOf } from '../support/class';
import { isDate, isMap, isSet } from '../support/guards';
import { rulesOf, storedRulesOf } from '../model/readers/class-validator';
import type { PropertyRules } from '../model/rules';
import { firstBroken } from './check-property';

type Check = (value: unknown, entity: object) => boolean;

/** One class's checks, laid out in the order in which its instances list their keys. */
interface Layout {
  readonly checks: ReadonlyMap<string, Check>;
  readonly keys: string[];
  readonly byPosition: (Check | undefined)[];
}

/** Beyond these, the graph may have a cycle or shared parts, which only the full walk keeps track of. */
const DEEPEST = 12;
const MOST_OBJECTS = 5000;

/**
 * Finds out quickly that a graph is valid, with no groups. It builds no paths and no messages, so a no only means
 * that the full walk must say what is wrong, if anything is.
 */
export class QuickPass {
  private readonly layouts: WeakMap<object, Layout | null> = new WeakMap<object, Layout | null>();
  private budget: number = 0;

  constructor(private readonly withColumns: boolean) {}

  passes(root: object): boolean {
    this.budget = MOST_OBJECTS;
    try {
      return this.visit(root, 0);
    } catch {
      return false;
    }
  }

  private visit(holder: object, depth: number): boolean {
    if (holder instanceof Date) return true;
    if (depth > DEEPEST || this.budget-- < 0) return false;
    if (Array.isArray(holder)) return this.visitAll(holder, depth);
    const prototype = (Object.getPrototypeOf(holder) as object | null) ?? Object.prototype;
    let layout = this.layouts.get(prototype);
    if (layout === undefined) this.layouts.set(prototype, (layout = this.layOut(holder)));
    if (layout === null) return isSet(holder) || isMap(holder) ? this.visitAll(holder.values(), depth) : true;

    const { checks, keys, byPosition } = layout;
    let [position, checked] = [0, 0];
    // for-in reads a property without looking it up by name.
    for (const key in holder) {
      if (keys[position] !== key) [keys[position], byPosition[position]] = [key, checks.get(key)];
      const check = byPosition[position++];
      const value = (holder as Record<string, unknown>)[key];
      if (check !== undefined) {
        if (!check(value, holder)) return false;
        checked++;
      }
      if (typeof value === 'object' && value !== null && !this.visit(value, depth + 1)) return false;
    }
    return checked === checks.size || this.visitUnlisted(holder, checks, depth);
  }

  /** Accessors, and properties that were never set. */
  private visitUnlisted(holder: object, checks: Layout['checks'], depth: number): boolean {
    for (const [name, check] of checks) {
      if (Object.prototype.propertyIsEnumerable.call(holder, name)) continue;
      const value = (holder as Record<string, unknown>)[name];
      if (!check(value, holder) || !this.visitAll([value], depth)) return false;
    }
    return true;
  }

  private visitAll(items: Iterable<unknown>, depth: number): boolean {
    for (const item of items)
      if (typeof item === 'object' && item !== null && !this.visit(item, depth + 1)) return false;
    return true;
  }

  private layOut(example: object): Layout | null {
    if (isDate(example) || isSet(example) || isMap(example) || ArrayBuffer.isView(example)) return null;
    const type: Class<object> | undefined = classOf(example);
    const rules = type ? (this.withColumns ? storedRulesOf : rulesOf)(type, []) : [];
    return {
      checks: new Map([...rules].map(([name, each]) => [name, checkOf(each)])),
      keys: [],
      byPosition: [],
    };
  }
}

function checkOf(rules: PropertyRules): Check {
  const { constraints, columns, conditions, nested } = rules;
  const all = [...columns, ...constraints];
  if (nested || conditions.length > 0 || all.some(({ each, applies }) => each || applies)) {
    return (value, entity) => firstBroken(rules, value, entity) === undefined;
  }
  const tests = all.map(({ test }) => test);
  return (value, entity) => {
    for (let index = 0; index < tests.length; index++) if (!tests[index]!(value, entity, value)) return false;
    return true;
  };
}
