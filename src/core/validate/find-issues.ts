import type { ValidationIssue } from '../errors/errors';
import { showThrown } from '../errors/show';
import { type Constraint, type Groups, NO_CONSTRAINTS } from '../model/constraints/constraint';
import { classTypeOf } from '../model/resolve-type';
import type { TypeRef, UnionType } from '../model/type-model';
import { isDeclaredEmpty, kindOf, membersOf } from '../model/type-queries';
import { cached } from '../support/cache';
import { isArray, isDate, isObject } from '../support/guards';
import { evaluate, isChecked, NO_ENTITY } from './check-property';
import { itemsOf, pathOfPlace, type Place, propertiesOf } from './places';
import { QuickPass } from './quick-pass';

const [WITH_STORED, WITHOUT_STORED] = [new QuickPass(true), new QuickPass(false)];

export interface ValidationScope {
  /** The root's declared type. Without it, each object is validated by its class alone. */
  readonly type?: TypeRef;
  /** Also checks what a database demands. */
  readonly stored?: boolean;
  /** Judges a value of a union by its usual members alone. */
  readonly ignoresFallbacks?: boolean;
  /** Puts an equivalent constraint in place of each. */
  readonly adapt?: (constraint: Constraint) => Constraint;
}

/** An issue, with the constraint behind it. */
export interface Finding {
  readonly constraint: Constraint;
  readonly issue: ValidationIssue;
}

export function findIssues(root: unknown, groups: Groups, scope?: ValidationScope): ValidationIssue[] {
  return findBroken(root, groups, scope).map(({ issue }) => issue);
}

export function findBroken(root: unknown, groups: Groups, scope: ValidationScope = {}): Finding[] {
  const { type, stored, adapt } = scope;
  const mayBeQuick = groups.length === 0 && !adapt && !type && isObject(root);
  if (mayBeQuick && (stored ? WITH_STORED : WITHOUT_STORED).passes(root)) return [];
  return new GraphWalk(groups, scope).from({ value: root, type });
}

/** Checks a graph depth first, each object once. It is a loop, so no chain is too long for it. */
class GraphWalk {
  /** The member that was chosen for a value of a union. */
  private readonly branches: Map<TypeRef, Map<unknown, TypeRef>> = new Map<TypeRef, Map<unknown, TypeRef>>();

  constructor(
    private readonly groups: Groups,
    private readonly scope: ValidationScope,
  ) {}

  from(root: Place): Finding[] {
    const [findings, seen, pending]: [Finding[], Set<unknown>, Place[]] = [[], new Set(), [root]];
    const check = (constraint: Constraint, place: Place, entity: object): void => {
      const { value } = place;
      const message = complaint(this.scope.adapt?.(constraint) ?? constraint, value, entity);
      if (message !== undefined)
        findings.push({
          constraint,
          issue: { path: pathOfPlace(place), constraint: constraint.name, message, value },
        });
    };
    for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
      const { value, constraints = NO_CONSTRAINTS } = place;
      const entity = place.parent?.value ?? NO_ENTITY;
      for (const constraint of constraints.stored) check(constraint, place, entity);
      if (!isChecked(constraints, value, entity)) continue;
      for (const constraint of constraints.validated) check(constraint, place, entity);
      if (constraints.nested) for (const item of leavesOf(place)) check(constraints.nested, item, entity);

      const declared = place.type?.kind === 'union' ? this.branchOf(place.type, value) : place.type;
      const ofClass = isObject(value) ? classTypeOf(value) : undefined;
      for (const constraint of (declared ?? ofClass)?.constraints ?? []) check(constraint, place, NO_ENTITY);
      if (!isObject(value) || seen.has(value) || isDate(value) || ArrayBuffer.isView(value)) continue;
      seen.add(value);
      const object = declared?.kind === 'object' ? declared : undefined;
      const owner = ofClass ?? (object?.class ? undefined : object);
      for (const constraint of owner?.classConstraints(this.groups) ?? [])
        check(constraint, place, NO_ENTITY);
      const items = itemsOf(place, declared);
      const constrained = owner?.constraintsByProperty(this.groups, this.scope.stored === true);
      const properties = items && !constrained?.size ? [] : propertiesOf(place, constrained, object?.model());
      // A subclass of a collection has both.
      const children = items ? [...properties.filter((each) => each.constraints), ...items] : properties;
      for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]!);
    }
    return findings;
  }

  /** A member that takes the value, or else the one of its kind that comes nearest. */
  private branchOf(union: UnionType, value: unknown): TypeRef | undefined {
    if (isDeclaredEmpty(union, value)) return undefined;
    const chosen = cached(this.branches, union, () => new Map<unknown, TypeRef>());
    const all = membersOf(union);
    const usual = this.scope.ignoresFallbacks ? all.filter(({ isFallback }) => !isFallback) : all;
    const members = usual.length > 0 ? usual : all;
    if (members.length === 1 || chosen.has(value)) return chosen.get(value) ?? members[0];
    const kind = isArray(value) ? 'array' : isDate(value) ? 'date' : typeof value;
    let fewest = Infinity;
    for (const type of [...members.filter((each) => kindOf(each) === kind), ...members]) {
      // It is noted beforehand, so that a cycle ends here.
      const best = chosen.get(value);
      chosen.set(value, type);
      const { length } = this.from({ value, type });
      if (length === 0) break;
      if (best && (length >= fewest || kindOf(type) !== kind)) chosen.set(value, best);
      else fewest = length;
    }
    return chosen.get(value);
  }
}

function leavesOf(place: Place): Place[] {
  return itemsOf(place)?.flatMap(leavesOf) ?? [place];
}

function complaint(constraint: Constraint, value: unknown, entity: object): string | undefined {
  try {
    return evaluate(constraint, value, entity)
      ? undefined
      : constraint.message(value, entity) || `it breaks ${constraint.label()}`;
  } catch (error) {
    return `${constraint.label()} threw ${showThrown(error)}`;
  }
}
