import { invalidArgument, transformMissing } from '../errors/errors';
import { reported } from '../errors/generation-failure';
import { show } from '../errors/show';
import { keyOfText } from '../random/stream';
import { cached } from '../support/cache';
import { isArray, isPlainObject } from '../support/guards';
import type { Parser } from './parser';
import { factsOf, isSubject, refreshSources, resolveType } from './resolve-type';
import { firstOf } from './source';
import { SubjectCache } from './subject-cache';
import type { ObjectType, TypeModel, TypeRef } from './type-model';

/** The type that a call asks for. */
export interface RootType {
  readonly subject: object;
  readonly type: TypeRef;
  readonly name: string;
  /** The name as the key of a random stream. */
  readonly key?: number;
  /** The same for every way of naming one class. */
  readonly identity: unknown;
  /** Present for a schema. */
  readonly parser: Parser | undefined;
  readonly isJson?: boolean;
}

const roots = new SubjectCache<RootType>();

/** Reads the first argument of `method`, which is `args[0]`. */
export function rootType(method: string, args: readonly unknown[]): RootType {
  refreshSources();
  return roots.get(args[0] as object) ?? cached(roots, args[0] as object, () => readRoot(method, args));
}

function readRoot(method: string, args: readonly unknown[]): RootType {
  const [subject] = args;
  if (!isSubject(subject)) throw notAType(method, args);
  const facts = factsOf(subject);
  const name = firstOf(facts, 'name') ?? 'Object';
  const type = reportingAs(name, () => resolveType(subject));
  return {
    subject,
    type,
    name,
    key: keyOfText(name),
    identity: (type.kind === 'object' && type.class) || (firstOf(facts, 'identity') ?? subject),
    parser: firstOf(facts, 'parser'),
    isJson: firstOf(facts, 'isJson'),
  };
}

/** The error that the caller of a generator sees for whatever was thrown beneath `root`. */
export function reportedBeneath({ name, subject }: RootType, error: unknown, seed?: number): unknown {
  return reported(error, name, seed, typeof subject === 'function' ? 'class' : 'token');
}

/** A type's model, for callers outside a generation, where a fault in it needs a root of its own. */
export function modelOf(type: ObjectType): TypeModel {
  return reportingAs(type.name, type.model);
}

function reportingAs<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw reported(error, name);
  }
}

function notAType(method: string, args: readonly unknown[]): Error {
  const [first] = args;
  if (isPlainObject(first) && isJsonSchema(first)) {
    return invalidArgument(
      `${method} was given a JSON Schema as it is.\nPass jsonSchema(schema), from 'entity-generator/json-schema'.`,
    );
  }
  const startsTypeOnlyCall =
    args.length === 0 ||
    isPlainObject(first) ||
    isArray(first) ||
    typeof first === 'function' ||
    (method === 'createMany' && typeof first === 'number') ||
    (method === 'createFromTable' && (typeof first === 'string' || ArrayBuffer.isView(first)));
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

/** `{ type: 'string' }` could as well be overrides, so a scalar is only known by TypeBox's mark. */
function isJsonSchema(value: Record<string, unknown>): boolean {
  const { $schema, openapi, type, properties } = value;
  return (
    Symbol.for('TypeBox.Kind') in value || Boolean($schema ?? openapi ?? (type === 'object' && properties))
  );
}
