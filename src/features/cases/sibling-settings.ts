import { isObject } from '../../support/guards';
import { NONE } from '../../values/value-source';
import { LeafPlan } from '../../generate/plans/leaf-plan';
import { ExactValue } from '../../generate/overrides/exact';
import { siblingsRead } from '../../generate/settle/repair';
import type { Site } from './sites';

const VALUES_PER_SIBLING = 12;
const MOST_SETTINGS = 200;

/** Overrides of the properties that a site's conditions read, which may switch its rules on or off. None comes first. */
export function siblingSettings({ slot, holder }: Site, example: unknown): Record<string, unknown>[] {
  const isConditional = slot.rules.conditions.length > 0 || slot.rules.validated.some(({ when }) => when);
  if (!isConditional || !isObject(example)) return [{}];
  const choices = siblingsRead(slot, holder, example).map(({ name, plan }) => {
    const source = plan instanceof LeafPlan ? plan.source : undefined;
    const clock = { now: Date.now() };
    const ordinary = Array.from(
      { length: VALUES_PER_SIBLING },
      (_, index) => source?.nth(index, clock) ?? NONE,
    );
    const values = new Set([
      ...ordinary,
      ...(source?.edges(clock) ?? []).map(({ value }) => value),
      undefined,
    ]);
    values.delete(NONE);
    return [...values].map((value) => ({ [name]: new ExactValue(value) }));
  });
  const combined = choices.reduce<Record<string, unknown>[]>(
    (settings, values) =>
      [
        ...settings,
        ...values.flatMap((value) => settings.map((setting) => ({ ...setting, ...value }))),
      ].slice(0, MOST_SETTINGS),
    [{}],
  );
  return combined.sort((a, b) => Object.keys(a).length - Object.keys(b).length);
}
