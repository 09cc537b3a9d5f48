import { formatPath } from '../../core/errors/path';
import type { CallContext } from '../../core/generate/call/call-context';
import type { EdgeOverride, PropertyPlan } from '../../core/generate/plan';
import { isArray, isSet } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import { isAlwaysExcused } from '../../core/validate/check-property';
import type { Clock } from '../../core/values/value-generator';
import { siblingSettings } from './sibling-settings';
import { type Site, sitesOf } from './sites';
import { type Trial, Trials } from './trials';

/** A valid entity with one value at an edge of what is allowed. */
export interface Boundary<T> {
  /** The value, as `validateEntity` writes it: `orders[0].code`. */
  readonly path: string;
  /**
   * Which edge: `shortest`, `longest`, `least`, `greatest`, `earliest`, `latest`, `fewest`, `most`, `null`,
   * `undefined`, or an enum member or boolean as it is written in code.
   */
  readonly label: string;
  /** The valid entity. */
  readonly entity: T;
}

export function findBoundaries(call: CallContext): Boundary<unknown>[] {
  const trials = new Trials(call, true);
  const clock = { now: call.settings.now?.getTime() ?? Date.now() };
  const wanted = sitesOf(call).flatMap((site) => edgesAt(site, call, clock).map((edge) => ({ site, edge })));
  return trials.collect(wanted, ({ site, edge: { label, override, within = [], size } }) => {
    const path = [...site.path, ...within];
    const isGood = ({ entity, findings }: Trial): boolean =>
      findings.length === 0 && (size === undefined || sizeOf(valueAt(entity, path)) === size);
    for (const setting of siblingSettings(site, trials)) {
      const trial = trials.rehearse(
        site.property
          ? site.parent!.reach({ ...setting, [site.property.name]: override })
          : site.reach(override),
      );
      if (trial && isGood(trial))
        return [{ path: formatPath('', path), label, entity: trials.finish(trial, isGood) }];
    }
    return [];
  });
}

function edgesAt(
  { property, plan, parent, isFixed, isEntry }: Site,
  { root }: CallContext,
  clock: Clock,
): EdgeOverride[] {
  if (property === undefined) {
    const takesNull = !parent && root.type.kind === 'union' && root.type.nullable;
    const empty = takesNull ? [{ label: 'null', override: null }] : [];
    return root.parser && (isEntry || !parent) ? [...(plan.edges?.(clock) ?? []), ...empty] : [];
  }
  return property.leftAlone !== undefined || isFixed
    ? []
    : [...(plan.edges?.(clock) ?? []), ...emptyEdges(property)];
}

/** Null and undefined count only where the class says that it expects them. */
function emptyEdges({ name, constraints, model }: PropertyPlan): EdgeOverride[] {
  const isConditional = constraints.conditions.length > 0;
  const expected = [
    ...(model.nullable || isAlwaysExcused(constraints, name, null) ? [null] : []),
    ...(model.optional || isConditional ? [undefined] : []),
  ];
  return expected.map((value) => ({ label: String(value), override: value }));
}

function sizeOf(list: unknown): number | undefined {
  return isArray(list) ? list.length : isSet(list) ? list.size : undefined;
}
