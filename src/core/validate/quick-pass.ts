import type { Constraint, PropertyConstraints } from '../model/constraints/constraint';
import { classTypeOf } from '../model/resolve-type';
import { SubjectCache } from '../model/subject-cache';
import { isArray, isDate, isMap, isSet } from '../support/guards';
import { firstBroken, passesAll } from './check-property';

type PropertyCheck = (value: unknown, entity: object) => boolean;

/** One class's checks, laid out in the order in which its instances list their keys. */
interface Layout {
  readonly checks: ReadonlyMap<string, PropertyCheck>;
  /** The constraints on the object as a whole. */
  readonly whole: readonly Constraint[] | undefined;
  readonly keys: string[];
  readonly byPosition: (PropertyCheck | undefined)[];
}

/** Beyond these, the graph may have a cycle or shared parts, which only the full walk keeps track of. */
const MAX_DEPTH = 12;
const MAX_OBJECTS = 5000;

/**
 * Finds out quickly that a graph is valid, with no groups. It builds no paths and no messages, so a no only means
 * that the full walk must say what is wrong, if anything is.
 */
export class QuickPass {
  private readonly layouts: SubjectCache<Layout | null> = new SubjectCache<Layout | null>();
  private budget: number = 0;

  constructor(private readonly withStored: boolean) {}

  passes(root: object): boolean {
    this.budget = MAX_OBJECTS;
    try {
      return this.visit(root, 0);
    } catch {
      return false;
    }
  }

  private visit(holder: object, depth: number): boolean {
    if (holder instanceof Date) return true;
    if (depth > MAX_DEPTH || this.budget-- < 0) return false;
    const prototype = (Object.getPrototypeOf(holder) as object | null) ?? Object.prototype;
    if (prototype === Array.prototype) return this.visitAll(holder as unknown[], depth);
    let layout = this.layouts.get(prototype);
    if (layout === undefined) this.layouts.set(prototype, (layout = this.layOut(holder)));
    if (layout === null) {
      if (!isArray(holder) && !isSet(holder) && !isMap(holder)) return true;
      // A subclass of a collection may have constraints of its own, which are left to the full walk.
      return classTypeOf(holder) === undefined && this.visitAll(holder.values(), depth);
    }

    const { checks, whole, keys, byPosition } = layout;
    if (whole && !passesAll(whole, holder)) return false;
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
    if (
      isDate(example) ||
      isArray(example) ||
      isSet(example) ||
      isMap(example) ||
      ArrayBuffer.isView(example)
    )
      return null;
    const type = classTypeOf(example);
    const whole = [...(type?.constraints ?? []), ...(type?.classConstraints([]) ?? [])];
    return {
      whole: whole.length > 0 ? whole : undefined,
      checks: new Map(
        [...(type?.constraintsByProperty([], this.withStored) ?? [])].map(([name, each]) => [
          name,
          checkOf(each),
        ]),
      ),
      keys: [],
      byPosition: [],
    };
  }
}

function checkOf(constraints: PropertyConstraints): PropertyCheck {
  const { binding, conditions, nested } = constraints;
  if (nested || conditions.length > 0 || binding.some(({ each, when }) => each || when)) {
    return (value, entity) => firstBroken(constraints, value, entity) === undefined;
  }
  const tests = binding.map(({ test }) => test);
  return (value, entity) => {
    for (let index = 0; index < tests.length; index++) if (!tests[index]!(value, entity, value)) return false;
    return true;
  };
}
