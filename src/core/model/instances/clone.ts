import { className } from '../../errors/show';
import { cached } from '../../support/cache';
import { type Class, classOf, lineage } from '../../support/class';
import { isArray, isMap, isObject, isSet } from '../../support/guards';
import { SmallMap } from '../../support/small-map';
import { classTypeOf, resolveType, valueClassOf } from '../resolve-type';
import type { Row } from '../row';
import type { ValueClass } from '../value-class';
import { emptyBuiltIn, hasFieldsOfItsOwn } from './built-ins';
import { hasBoundMethods, hiddenStateOf } from './hidden-state';
import { type Copier, copyField, rebuild } from './rebuild';

/** How instances of one prototype are copied. Only `assign` may set their fields without defining them. */
type Method = 'assign' | 'define' | 'rebuild' | 'builtIn' | ValueClass;

/** Deeper objects are filled later, so that no chain is too long for the call stack. */
const MAX_CALL_DEPTH = 200;

const methods = new WeakMap<object, Method>();

/** A copy that shares nothing mutable with the value. Instances keep their class, and cycles their shape. */
export function deepClone<T>(value: T): T {
  return isObject(value) ? (new Cloner(value, true).whole(value) as T) : value;
}

export function shallowClone<T extends object>(value: T): T {
  return new Cloner(value, false).whole(value) as T;
}

/** A shallow copy that its constructor has made, with other values for some of its properties. */
export function cloneWith(value: object, changes: ReadonlyMap<string, unknown>): object {
  return rebuild(value, new Cloner(value, false), changes);
}

/** Whether an object has only ordinary fields, and no object in them but dates. */
export function isFlat(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (methodOf(value, prototype) !== 'assign') return false;
  for (const name in value) if (!isLeaf((value as Row)[name])) return false;
  return assignableNames(value) !== false;
}

/** {@link deepClone} for an object that {@link isFlat}. It saves the search for hidden keys, which costs the most. */
export function cloneFlat(value: Row): Row {
  const copy = Object.create(Object.getPrototypeOf(value) as object | null) as Row;
  for (const name in value)
    if (Object.prototype.hasOwnProperty.call(value, name)) copy[name] = deepClone(value[name]);
  return copy;
}

class Cloner implements Copier {
  readonly copies: SmallMap<object, unknown> = new SmallMap<object, unknown>();
  private pending: (() => void)[] | undefined;
  private depth: number = 0;

  constructor(
    readonly root: object,
    private readonly isDeep: boolean,
  ) {}

  whole(value: object): unknown {
    const copy = this.copyOf(value);
    if (this.pending) for (let fill = this.pending.pop(); fill; fill = this.pending.pop()) fill();
    return copy;
  }

  finished(value: unknown): unknown {
    return this.isDeep && isObject(value) ? this.whole(value) : value;
  }

  part(value: unknown): unknown {
    return this.isDeep && typeof value === 'object' && value !== null ? this.copyOf(value) : value;
  }

  byFields(source: object): object {
    const copy = Object.create(Object.getPrototypeOf(source) as object | null) as object;
    return this.filled(source, copy, 'defineFields');
  }

  private copyOf(value: object): unknown {
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype === Date.prototype) return new Date((value as Date).getTime());
    const known = this.copies.get(value);
    if (known !== undefined) return known;
    const method = methodOf(value, prototype);
    if (typeof method === 'object') return method.copy?.(value) ?? value;
    if (method === 'builtIn') return this.copyBuiltIn(value);
    if (method === 'rebuild' || (prototype !== Object.prototype && hasBoundMethods(value)))
      return rebuild(value, this);
    return method === 'define'
      ? this.byFields(value)
      : this.filled(value, Object.create(prototype) as object, 'assignFields');
  }

  private copyBuiltIn(value: object): unknown {
    const copy = emptyBuiltIn(value);
    if (copy === undefined) return value;
    if (className(copy) !== className(value) && !ArrayBuffer.isView(copy))
      Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object);
    return this.filled(value, copy, 'fillBuiltIn');
  }

  private filled(
    source: object,
    copy: object,
    fill: 'assignFields' | 'defineFields' | 'fillBuiltIn',
  ): object {
    this.copies.set(source, copy);
    if (this.depth >= MAX_CALL_DEPTH) {
      (this.pending ??= []).push(() => this[fill](source, copy));
    } else {
      this.depth++;
      this[fill](source, copy);
      this.depth--;
    }
    return copy;
  }

  private assignFields(source: object, copy: object): void {
    const names = assignableNames(source);
    if (!names) return this.defineFields(source, copy);
    for (const name of names) (copy as Row)[name] = this.part((source as Row)[name]);
  }

  private defineFields(source: object, copy: object): void {
    for (const key of Reflect.ownKeys(source))
      if (!(isArray(source) && Object.hasOwn(copy, key))) copyField(source, copy, key, this);
  }

  private fillBuiltIn(source: object, copy: object): void {
    if (isArray(source))
      for (let index = 0; index < source.length; index++)
        (copy as unknown[])[index] = this.part(source[index]);
    if (isSet(source))
      for (const item of Set.prototype.values.call(source)) Set.prototype.add.call(copy, this.part(item));
    if (isMap(source))
      for (const [key, item] of Map.prototype.entries.call(source))
        Map.prototype.set.call(copy, this.part(key), this.part(item));
    if (hasFieldsOfItsOwn(source)) this.defineFields(source, copy);
  }
}

/** The object's own keys, unless one of them would be lost by assigning. */
function assignableNames(source: object): string[] | false {
  const names = Object.keys(source);
  const hasOthers =
    Object.getOwnPropertyNames(source).length > names.length ||
    Object.getOwnPropertySymbols(source).length > 0;
  return !hasOthers && !names.includes('__proto__') && names;
}

function isLeaf(value: unknown): boolean {
  return isObject(value) ? Object.getPrototypeOf(value) === Date.prototype : typeof value !== 'function';
}

function methodOf(value: object, prototype: object | null): Method {
  if (prototype === null) return 'assign';
  return methods.get(prototype) ?? cached(methods, prototype, () => methodFor(value));
}

function methodFor(example: object): Method {
  const valueClass = valueClassOf(example);
  const type = classOf(example);
  if (valueClass) return valueClass;
  if (type && hiddenStateOf(type).isPresent && classTypeOf(example)) return 'rebuild';
  if (emptyBuiltIn(example) || (type && resolveType(type).kind === 'unsupported')) return 'builtIn';
  const isGuarded = (each: Class<object>): boolean =>
    Object.values(Object.getOwnPropertyDescriptors(each.prototype)).some(({ writable }) => writable !== true);
  return type && lineage(type).some(isGuarded) ? 'define' : 'assign';
}
