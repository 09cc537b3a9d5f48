import { EntityGeneratorError, invalidArgument } from '../../errors/errors';
import { extendPath } from '../../errors/path';
import { adviceOf, GenerationFailure } from '../../errors/generation-failure';
import { show, showThrown } from '../../errors/show';
import { define, readProperty } from '../../support/properties';
import type { TypeModel } from '../type-model';
import { propertiesPassedBy } from '../type-queries';
import { checkExtraKey } from './check-keys';
import { argumentsFor, instantiate } from './construct';

/** An object's own values, and those that it keeps behind accessors or took through its constructor. */
export function valuesOf(model: TypeModel, source: object): Map<string, unknown> {
  const values = new Map<string, unknown>(Object.entries(source));
  const passed = model.parameters.flatMap(propertiesPassedBy);
  for (const { name, access } of model.properties) {
    const isKept = access === 'accessor' || (access === 'getter' && passed.includes(name));
    if (isKept && name in source) values.set(name, readProperty(source, name));
  }
  return values;
}

/** A new instance with these values and no generated ones: through the constructor where it takes them. */
export function instanceFromValues(model: TypeModel, values: ReadonlyMap<string, unknown>): object {
  const instance = constructed(model, values);
  if (values.size === 0) return instance;
  const passed = model.parameters.flatMap(propertiesPassedBy);
  for (const [name, value] of values) {
    if (passed.includes(name) || (model.parameters.length > 0 && readProperty(instance, name) === value))
      continue;
    writeProperty(model, instance, name, value);
  }
  return instance;
}

/** Refuses a name that the type is known not to have. */
export function refuseUnknownKeys(
  model: TypeModel,
  names: readonly string[],
  owner: string,
  noun: string,
): void {
  for (const name of names) {
    try {
      if (!model.propertiesByName.has(name)) checkExtraKey(model, name);
    } catch (error) {
      throw error instanceof GenerationFailure
        ? invalidArgument(`${owner} has no ${noun} ${show(name)}.\n${adviceOf(error.problem)}.`)
        : error;
    }
  }
}

export function writeProperty(
  model: Pick<TypeModel, 'name'>,
  target: object,
  name: string,
  value: unknown,
): void {
  try {
    if (name === '__proto__') define(target, name, value);
    else (target as Record<string, unknown>)[name] = value;
  } catch (cause) {
    const path = extendPath(model.name, name);
    const message = `Cannot set ${path}: it threw ${showThrown(cause)}.\nLeave it out, or give it a value that the class accepts.`;
    throw new EntityGeneratorError('INVALID_ARGUMENT', message, { path, cause });
  }
}

function constructed(model: TypeModel, values: ReadonlyMap<string, unknown>): object {
  try {
    return instantiate(
      model,
      model.parameters.length === 0 ? [] : argumentsFor(model.parameters, values, () => undefined),
    );
  } catch (error) {
    if (!(error instanceof GenerationFailure)) throw error;
    const { reason, cause } = error.problem;
    const message = `Cannot make a ${model.name}: ${reason}.\nGive it values that its constructor accepts.`;
    throw new EntityGeneratorError('CONSTRUCTION_FAILED', message, { path: model.name, cause });
  }
}
