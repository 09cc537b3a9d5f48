import { invalidArgument } from '../../errors/errors';
import { show } from '../../errors/show';
import type { Groups } from '../../model/constraints/constraint';
import { describeType } from '../../model/describe-type';
import { isSubject } from '../../model/resolve-type';
import { rootType } from '../../model/root-type';
import type { RuleContext } from '../../model/rule';
import type { ObjectType, PropertyModel, TypeRef } from '../../model/type-model';
import type { SchemaSource, TypeSource } from '../../model/type-token';
import type { Callable, Fixed, Override, RuleResult } from '../override-types';

declare const brand: unique symbol;

/** An entry of the option `typeRules`. {@link typeRule} or `propertyRule` makes one. */
export interface TypeRule {
  readonly [brand]: 'typeRule';
}

/** An entry of the option `skip`. {@link members} makes one. */
export interface Members {
  readonly [brand]: 'members';
}

/** What the rule given to {@link typeRule} is told. */
export interface TypeRuleContext<T> extends RuleContext {
  /** What would have been generated otherwise. It is only made if it is read. */
  readonly value: T;
}

type Supply<T> =
  | Exclude<Override<T>, ((context: never) => unknown) | Callable>
  | ((context: TypeRuleContext<T>) => RuleResult<T, unknown>);

/** The values in a `Supply` once more, since an editor cannot see into a union within `NoInfer`. */
type Offered<T> = Exclude<Override<Fixed<T>>, Callable>;

/** What `skip` or `typeRules` says of one type. */
export class TypeRuleEntry {
  constructor(
    readonly type: TypeRef,
    readonly action:
      | { readonly kind: 'supply'; readonly given: unknown }
      | { readonly kind: 'skip'; readonly members?: readonly string[] },
    /** Present for an entry that chooses properties, and no type. */
    readonly isForProperty?: (holder: ObjectType, property: PropertyModel, groups: Groups) => boolean,
  ) {}

  /** Types without a class are told apart by name and shape. */
  isFor(type: TypeRef, subclassesToo: boolean): boolean {
    const own = this.type;
    if (this.isForProperty) return false;
    if (own.schemas) return type.schemas?.includes(own.schemas[0]!) ?? false;
    if (own.kind !== 'object' || type.kind !== 'object') {
      return (
        own.kind === type.kind &&
        describeType(own) === describeType(type) &&
        (!('reason' in own) || own.reason === (type as typeof own).reason)
      );
    }
    if (own.class || type.class)
      return (
        own.class === type.class ||
        (subclassesToo && !!own.class && type.class?.prototype instanceof own.class)
      );
    const names = (each: typeof own): string =>
      each
        .model()
        .properties.map(({ name }) => name)
        .join();
    return own.name === type.name && names(own) === names(type);
  }
}

// No call takes the forms with `this: never`. An editor completes a half-typed call from the first form, and the
// compiler underlines a mistake itself only if it tried one form, or more than three. With a type argument,
// `_Inferred` leaves it one.

/** For the option `typeRules`: supplies or adjusts every value of a type. */
export function typeRule<T, _Inferred>(
  this: never,
  type: TypeSource<T> | SchemaSource<T, unknown>,
  rule: NoInfer<Supply<T>> | Offered<T>,
): TypeRule;
/** Supplies or adjusts every string, number, boolean, bigint or Buffer. */
export function typeRule<Type extends BuiltIn>(
  type: Type,
  rule: NoInfer<Supply<BuiltInValue<Type>>>,
): TypeRule;
/** Supplies or adjusts the input wherever this schema object is used. */
export function typeRule<Input, _Output>(
  schema: SchemaSource<Input, _Output>,
  rule: NoInfer<Supply<Input>> | Offered<Input>,
): TypeRule;
/** No call takes this form. It makes the compiler underline a mistake in the values. */
export function typeRule<T, _Inferred>(this: never, type: TypeSource<T>, rule: unknown): TypeRule;
/**
 * For the option `typeRules`: supplies or adjusts every value of a type. Give an instance to share, a rule, partial
 * values, a factory, or a subclass to make in its place.
 *
 * @example
 * EntityGenerator.configure({ typeRules: [typeRule(Money, { currency: 'EUR' }), typeRule(Clock, FakeClock)] });
 */
export function typeRule<T>(
  type: TypeSource<T> | SchemaSource<T, unknown>,
  rule: NoInfer<Supply<T> | (new (...args: never[]) => T)> | Offered<T>,
): TypeRule;
export function typeRule(type: unknown, given: unknown): unknown {
  if (arguments.length < 2)
    throw invalidArgument(
      `typeRule(${show(type)}) has no rule.\nPass a value, a function or a class after the type.`,
    );
  return new TypeRuleEntry(rootType('typeRule', [type]).type, { kind: 'supply', given });
}

/**
 * For the option `skip`: some members of a type and its subclasses.
 *
 * @example
 * EntityGenerator.create(Order, {}, { skip: [members(User, 'password', 'salt')] });
 */
export function members<T>(
  type: TypeSource<T> | SchemaSource<T, unknown>,
  ...names: NoInfer<keyof T & string>[]
): Members {
  const root = rootType('members', [type]);
  if (root.type.kind !== 'object' || names.length === 0 || names.some((name) => typeof name !== 'string')) {
    throw invalidArgument(
      `members needs a class and names, but got ${show([type, ...names])}.\nWrite members(User, 'password').`,
    );
  }
  return new TypeRuleEntry(root.type, { kind: 'skip', members: names }) as unknown as Members;
}

/** An entry of `skip`, or undefined if it is not one. */
export function skipEntry(entry: unknown): TypeRuleEntry | undefined {
  if (entry instanceof TypeRuleEntry) return entry.action.kind === 'skip' ? entry : undefined;
  return isSubject(entry) ? new TypeRuleEntry(rootType('skip', [entry]).type, { kind: 'skip' }) : undefined;
}

/** Constructors whose values are not their instances, or whose typings hide the instance. */
export type BuiltIn =
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | BigIntConstructor
  | { allocUnsafe(size: number): unknown };

export type BuiltInValue<Type> = Type extends { allocUnsafe(size: number): infer Bytes }
  ? Bytes
  : Type extends (...args: never[]) => infer Value
    ? Value
    : never;
