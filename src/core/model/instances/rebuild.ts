import { EntityGeneratorError } from '../../errors/errors';
import { unlessThrown } from '../../support/attempt';
import { isObject } from '../../support/guards';
import type { SmallMap } from '../../support/small-map';
import { classTypeOf } from '../resolve-type';
import type { TypeModel } from '../type-model';
import { propertiesPassedBy } from '../type-queries';
import { instanceFromValues, valuesOf } from './from-values';
import { type HiddenState, hiddenStateOf, isBoundMethod } from './hidden-state';
import { isEqual } from './is-equal';

/** What copies the parts of an object. */
export interface Copier {
  readonly root: object;
  readonly copies: SmallMap<object, unknown>;
  /** A copy that may be filled later. */
  part(value: unknown): unknown;
  finished(value: unknown): unknown;
  byFields(source: object): object;
}

type ValuesByName = ReadonlyMap<string, unknown>;

const NO_CHANGES: ValuesByName = new Map<string, unknown>();

/**
 * Copies an instance that has hidden state or bound methods, which only its constructor can make. Whatever the
 * constructor and setters make differently this time is put back. If that cannot be done, a value that never changes
 * is kept as it is, and any other is refused.
 */
export function rebuild(source: object, copier: Copier, changes: ValuesByName = NO_CHANGES): object {
  const type = classTypeOf(source)!;
  const [model, state] = [type.model(), hiddenStateOf(type.class!)];
  const isPure = changes.size === 0;
  const mayKeep = isPure && state.isPresent && !state.isMutable;
  const lacksArgument = model.parameters.some(({ kind, hasDefault }) => kind === 'other' && !hasDefault);
  if (mayKeep && (isConstant(source, state) || (lacksArgument && source !== copier.root))) return source;
  // Its copy cannot be made before its arguments are, so a cycle through them ends at the original.
  copier.copies.set(source, source);
  const passed = model.parameters.flatMap(propertiesPassedBy);
  const needed = [...valuesOf(model, source)].filter(
    ([name]) =>
      passed.includes(name) ||
      !Object.hasOwn(source, name) ||
      state.views.has(name) ||
      model.parameters.some((each) => each.kind === 'bag' && each.open),
  );
  const values = new Map(
    needed
      .filter(([, value]) => !isBoundMethod(value, source))
      .map(([name, value]) => [name, copier.finished(value)]),
  );
  const copy = isPure
    ? unlessThrown(() => instanceFromValues(model, values))
    : instanceFromValues(model, new Map([...values, ...changes]));
  const isAffected = isPure ? (): boolean => false : affectedBy(changes, model, values, copy!, state);
  if (copy) copier.copies.set(source, copy);
  const lost = copy
    ? restore(source, copy, copier, state, isAffected)
    : 'its constructor refuses the values that it shows';
  if (lost === undefined) return copy!;
  if (!state.isPresent)
    return Object.assign(
      copier.byFields(source),
      Object.fromEntries(Object.entries(copy ?? {}).filter(([name]) => isAffected(name))),
    );
  if (mayKeep && source !== copier.root) return (copier.copies.set(source, source), source);
  const message = `Cannot copy a ${model.name}: it has #private state, and ${lost}.\nKeep that state in an ordinary field, or let the constructor or a setter take it back unchanged.`;
  throw new EntityGeneratorError('UNSUPPORTED_TYPE', message, { path: model.name });
}

/** As plain data, whatever the source's own property was. */
export function copyField(source: object, copy: object, key: string | symbol, copier: Copier): boolean {
  const enumerable = Object.prototype.propertyIsEnumerable.call(source, key);
  const value = copier.part(Reflect.get(source, key));
  return Reflect.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true });
}

/** Nothing that can be reached from outside it can change. */
function isConstant(source: object, { views }: HiddenState): boolean {
  const shown = [
    ...Reflect.ownKeys(source).map((key): unknown => Reflect.get(source, key)),
    ...[...views].map(([name, view]) => look(source, name, view)),
  ];
  return (Object.isFrozen(source) || Reflect.ownKeys(source).length === 0) && !shown.some(isObject);
}

/** Tells what the changes reach, by making the instance twice without them. What differs even then is not their doing. */
function affectedBy(
  changes: ValuesByName,
  model: TypeModel,
  values: ValuesByName,
  changed: object,
  { views }: HiddenState,
): (key: string | symbol) => boolean {
  const [one, other] = [0, 1].map(() => unlessThrown(() => instanceFromValues(model, values)) ?? changed);
  return (key) => {
    const [first, second, last] = [one!, other!, changed].map((each) =>
      look(each, key, views.get(key as string)),
    );
    return changes.has(key as string) || (isEqual(first, second) && !isEqual(first, last));
  };
}

/** Makes the copy show what the source shows. It says what is lost, if anything is. */
function restore(
  source: object,
  copy: object,
  copier: Copier,
  state: HiddenState,
  isAffected: (key: string | symbol) => boolean,
): string | undefined {
  for (const key of new Set([...Reflect.ownKeys(source), ...Reflect.ownKeys(copy)])) {
    const [wanted, made] = [look(source, key), look(copy, key)];
    if (
      isAffected(key) ||
      state.views.has(key as string) ||
      (isBoundMethod(wanted, source) && isBoundMethod(made, copy))
    )
      continue;
    const isRestored = Object.hasOwn(source, key)
      ? copyField(source, copy, key, copier)
      : Reflect.deleteProperty(copy, key);
    if (!isRestored && !isEqual(wanted, made)) return `a copy has another ${String(key)}`;
  }
  for (const [name, view] of state.views) {
    const [wanted, made] = [look(source, name, view), look(copy, name, view)];
    // What differs from one look to the next follows the clock, or the like.
    if (isAffected(name) || isEqual(wanted, made) || !isEqual(wanted, look(source, name, view))) continue;
    if (state.hasMethods || !correct(copy, name, view, copier.part(wanted), made))
      return `a copy has another ${name}`;
  }
  return undefined;
}

/** Has a getter give the value `wanted` until it is set, or what it is worked out from changes. */
function correct(
  copy: object,
  name: string,
  view: PropertyDescriptor,
  wanted: unknown,
  made: unknown,
): boolean {
  const get = (): unknown => {
    const current: unknown = view.get!.call(copy);
    return isEqual(current, made) ? wanted : current;
  };
  const set = (value: unknown): void => {
    view.set!.call(copy, value);
    Reflect.deleteProperty(copy, name);
  };
  return Reflect.defineProperty(copy, name, {
    configurable: true,
    get,
    ...('set' in view && view.set !== undefined && { set }),
  });
}

function look(instance: object, key: string | symbol, view?: PropertyDescriptor): unknown {
  return unlessThrown((): unknown =>
    view && 'value' in view ? (view.value as () => unknown).call(instance) : Reflect.get(instance, key),
  );
}
