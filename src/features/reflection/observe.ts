import { inheritedFacts } from '../../core/decorators/inherited-facts';
import { type MemberDecorator, memberDecorator } from '../../core/decorators/member-decorator';
import { ANYTHING, checkOptions, optionErrors } from '../../core/errors/check-options';
import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import { classTypeOf } from '../../core/model/resolve-type';
import { modelOf } from '../../core/model/root-type';
import { sameness } from '../../core/model/sameness';
import { isArray, isObject } from '../../core/support/guards';
import { readProperty } from '../../core/support/properties';

/** Called after a change, with the property's name, its old value and its new value. */
export type ChangeListener<T> = (name: keyof T & string, oldValue: unknown, newValue: unknown) => void;

type Listener = (name: string, oldValue: unknown, newValue: unknown) => void;

const observers = new WeakMap<object, Set<{ readonly listener: Listener }>>();

/**
 * Runs `handler` after the property has changed, on entities that are passed to {@link observe}.
 *
 * Example: `@OnChange<User>((user) => (user.verified = false)) email!: string`
 */
export function OnChange<Entity = Record<string, unknown>, Value = unknown>(
  handler: (entity: Entity, oldValue: Value, newValue: Value) => void,
): MemberDecorator {
  return memberDecorator('OnChange', ({ facts, demand }) => {
    demand(typeof handler === 'function', 'a function', handler);
    facts.onChange = handler as typeof facts.onChange;
  });
}

/**
 * Makes an entity report each change to its own properties, and run their {@link OnChange} handlers. Assigning the
 * same value reports nothing. It returns the entity itself. `signal` stops the listener.
 *
 * @example
 * observe(user, (name, oldValue, newValue) => console.log(name, oldValue, newValue));
 */
export function observe<T extends object>(
  entity: T,
  listener?: ChangeListener<T>,
  options: { readonly signal?: AbortSignal } = {},
): T {
  if (!isObject(entity) || isArray(entity) || !Object.isExtensible(entity)) {
    throw invalidArgument(
      `Cannot observe ${show(entity)}.\nPass an entity that is neither frozen nor sealed.`,
    );
  }
  if (listener !== undefined && typeof listener !== 'function')
    throw invalidArgument(`Cannot observe with ${show(listener)}.\nPass a function.`);
  checkOptions(options, { signal: ANYTHING }, optionErrors('{ signal }', invalidArgument));
  const listeners = observers.get(entity) ?? instrument(entity);
  if (listener && !options.signal?.aborted) {
    const entry = { listener: listener as Listener };
    listeners.add(entry);
    options.signal?.addEventListener('abort', () => listeners.delete(entry), { once: true });
  }
  return entity;
}

/** The entity itself is changed, since a proxy would miss what its own methods do, or break its #private fields. */
function instrument(entity: object): Set<{ readonly listener: Listener }> {
  const listeners = new Set<{ readonly listener: Listener }>();
  observers.set(entity, listeners);
  const type = classTypeOf(entity);
  const properties = type ? modelOf(type).properties : [];
  const hidden = properties.filter((each) => each.hidden || each.access === 'getter').map(({ name }) => name);

  for (const name of new Set([...Object.keys(entity), ...properties.map((each) => each.name)])) {
    if (hidden.includes(name)) continue;
    const handler = type && inheritedFacts(type.class!, name).onChange;
    intercept(entity, name, (oldValue, newValue) => {
      for (const { listener } of [...listeners]) listener(name, oldValue, newValue);
      handler?.(entity, oldValue, newValue);
    });
  }
  return listeners;
}

function intercept(
  entity: object,
  name: string,
  changed: (oldValue: unknown, newValue: unknown) => void,
): void {
  const own = Object.getOwnPropertyDescriptor(entity, name);
  if (own && (!own.configurable || own.writable === false)) return;
  // The property moves to a stand-in, which passes accessors on to the entity.
  const holder = Object.create(
    Object.getPrototypeOf(entity) as object | null,
    own ? { [name]: own } : {},
  ) as object;
  const isAccessor = own ? !('value' in own) : name in holder;
  const receiver = isAccessor ? entity : holder;
  Object.defineProperty(entity, name, {
    configurable: true,
    enumerable: own?.enumerable ?? false,
    get: (): unknown => Reflect.get(holder, name, receiver),
    set: (value: unknown) => {
      const oldValue = readProperty(entity, name);
      Reflect.set(holder, name, value, receiver);
      if (!own && !isAccessor) Object.defineProperty(entity, name, { enumerable: true });
      const newValue = readProperty(entity, name);
      if (![sameness(oldValue)].includes(sameness(newValue))) changed(oldValue, newValue);
    },
  });
}
