import { BOOLEAN, nullOr } from '../errors/check-options';
import type { Rule } from '../model/rule';
import { type Class, isThunk } from '../support/class';
import { isPlainObject } from '../support/guards';
import { type MemberDecorator, memberDecorator } from './member-decorator';

/**
 * A type as {@link Field} states it: a class (`String`, `Date`, `Address`), an enum, `[Order]` for an array,
 * `[String, Number]` for a tuple, `['a', 'b']` for literals, `{ set: Tag }`, `{ map: [String, Order] }` or
 * `{ record: Number }`.
 */
export type FieldType =
  | Class
  | readonly FieldType[]
  | readonly (string | number | bigint | boolean)[]
  | { readonly set: FieldType }
  | { readonly map: readonly [key: FieldType, value: FieldType] }
  | { readonly record: FieldType }
  | { readonly [member: string]: string | number };

interface FieldOptions {
  /** Null is an ordinary value of this property. */
  readonly nullable?: boolean;
}

/**
 * Marks a property, and states what reflection cannot see.
 *
 * Example: `@Field(() => [Order]) orders!: Order[]`
 */
export function Field(type?: () => FieldType, options?: FieldOptions): MemberDecorator;
/** Marks a property whose type reflection can see. */
export function Field(options: FieldOptions): MemberDecorator;
export function Field(first?: (() => FieldType) | FieldOptions, second: FieldOptions = {}): MemberDecorator {
  const [type, options] = isPlainObject(first) ? [undefined, first as FieldOptions] : [first, second];
  return memberDecorator('Field', ({ facts, demand, checkOptions }) => {
    demand(
      type === undefined || isThunk(type),
      'a function that returns the type, such as () => Address',
      type,
    );
    checkOptions(options, { nullable: nullOr(BOOLEAN) }, 'options such as { nullable: true }');
    if (type !== undefined) facts.type = type as () => FieldType;
    if (options.nullable !== undefined) facts.nullable = options.nullable;
  });
}

/**
 * Gives the property its own rule. An override still wins, and the result must meet the property's constraints.
 *
 * Example: `@Generate<User>(({ entity }) => entity.name.toLowerCase()) login!: string`
 */
export function Generate<Entity = Record<string, unknown>>(rule: Rule<unknown, Entity>): MemberDecorator {
  return memberDecorator('Generate', ({ facts, demand }) => {
    demand(typeof rule === 'function', "a function, such as () => 'value'", rule);
    facts.generate = rule as Rule;
  });
}

/** Leaves the property as the constructor left it, unless it is overridden. */
export function Skip(): MemberDecorator {
  return memberDecorator('Skip', ({ facts }) => {
    facts.skip = true;
  });
}
