import { type GenerationFailure, threw } from '../../errors/generation-failure';
import { showThrown } from '../../errors/show';
import { type Class, lineage } from '../../support/class';
import { sourceText } from '../../support/class-source';
import { define } from '../../support/properties';
import type { ParameterModel, TypeModel } from '../type-model';

/** The arguments for a constructor. `values` holds what it is to be given, and `other` makes the rest. */
export function argumentsFor(
  parameters: readonly ParameterModel[],
  values: ReadonlyMap<string, unknown>,
  other: (index: number) => unknown,
): unknown[] {
  return parameters.map((parameter, index) => {
    if (parameter.kind === 'property') return values.get(parameter.property);
    if (parameter.kind === 'other') return other(index);
    const bag = {};
    const renamed = new Set(parameter.keys.values());
    for (const [name, value] of parameter.open ? values : [])
      if (!renamed.has(name)) define(bag, name, value);
    for (const [key, name] of parameter.keys) if (values.has(name)) define(bag, key, values.get(name));
    return bag;
  });
}

export function instantiate(model: TypeModel, args: readonly unknown[]): object {
  if (model.class === undefined) return {};
  try {
    return Reflect.construct(model.class, args) as object;
  } catch (cause) {
    if (lacksArguments(model, args, cause) && !hasPrivateFields(model.class))
      return Object.create(model.class.prototype) as object;
    throw constructionFailed(model, cause);
  }
}

export function constructionFailed({ name }: TypeModel, cause: unknown): GenerationFailure {
  const fix = [
    'Declare what it demands as constraints on the properties',
    'override the values it refuses',
    `make it yourself with typeRule(${name}, () => ...)`,
  ];
  return threw('CONSTRUCTION_FAILED', `the constructor of ${name}`, cause, fix);
}

/**
 * Whether a constructor threw for want of something other than its properties, rather than refusing their values.
 * The engine's own TypeErrors have no code, so only their wording tells them from a user's.
 */
function lacksArguments({ parameters }: TypeModel, args: readonly unknown[], cause: unknown): boolean {
  const missed =
    /undefined|null|is not a function|is not iterable/.test(showThrown(cause)) &&
    (cause as Error | undefined)?.name === 'TypeError';
  return parameters.some(
    ({ kind, hasDefault }, index) => (kind === 'other' && !hasDefault && args[index] == null) || missed,
  );
}

/** Only the constructor can make those, so it cannot be passed over. */
function hasPrivateFields(type: Class<object>): boolean {
  return lineage(type).some((each) => /this\.#|PrivateField|private_field/.test(sourceText(each)));
}
