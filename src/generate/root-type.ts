import { isClass } from '../support/class';
import { invalidArgument } from '../errors/errors';
import { isArray, isPlainObject } from '../support/guards';
import { Refusal } from '../errors/refusal';
import { show } from '../errors/show';
import { isDescriptor, typeOfDescriptor } from '../model/readers/compiled-type';
import { typeOfConstructor } from '../model/classes/runtime-type';
import type { ObjectType, TypeModel, TypeRef } from '../model/type-model';
import { transformMissing } from '../model/type-token';
import type { Plan } from './plan';

/** The type that a call asks for. */
export interface RootType {
  readonly type: TypeRef;
  readonly name: string;
  /** The same for every way of naming one class. */
  readonly identity: unknown;
  /** The plan that was last used, which is nearly always the next one wanted. */
  last?: {
    readonly settings: object;
    readonly revision: number;
    readonly byFactory: boolean;
    readonly plan: Plan;
  };
}

const roots = new WeakMap<object, RootType>();

/** Reads the first argument of `method`, which is `args[0]`. */
export function rootType(method: string, args: readonly unknown[]): RootType {
  const known = roots.get(args[0] as object);
  if (known !== undefined) return known;
  const root = readRoot(method, args);
  roots.set(args[0] as object, root);
  return root;
}

function readRoot(method: string, args: readonly unknown[]): RootType {
  const [source] = args;
  if (isClass(source))
    return { type: typeOfConstructor(source), name: source.name || 'AnonymousClass', identity: source };
  if (!isDescriptor(source)) throw notAType(method, args);
  const type = reportingAs(source.name, () => typeOfDescriptor(source));
  return { type, name: source.name, identity: (type.kind === 'object' && type.class) || source.name };
}

/** A type's model, for callers outside a generation, where a fault in it needs a root of its own. */
export function modelOf(type: ObjectType): TypeModel {
  return reportingAs(type.name, type.model);
}

function reportingAs<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Refusal ? error.toError(name, undefined) : error;
  }
}

function notAType(method: string, args: readonly unknown[]): Error {
  const [first] = args;
  const startsTypeOnlyCall =
    args.length === 0 ||
    isPlainObject(first) ||
    isArray(first) ||
    typeof first === 'function' ||
    (method === 'createMany' && typeof first === 'number') ||
    (method === 'createFromTable' && typeof first === 'string');
  if (startsTypeOnlyCall)
    return transformMissing(`${method}<T>()`, `${method}(Customer${method === 'createMany' ? ', 3' : ''})`);
  const hint =
    first === undefined
      ? ' If you did pass one, its import is circular or misspelt; a call with only a type argument needs the transform.'
      : '';
  return invalidArgument(
    `${method} needs a class, but got ${show(first)}.\nPass the class itself, as in ${method}(Customer).${hint}`,
  );
}
