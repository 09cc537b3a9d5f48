import { nullOr, oneOf } from '../errors/check-options';
import { show } from '../errors/show';
import type { OnDelete } from '../model/table-model';
import { type Class, isThunk } from '../support/class';
import { isArray } from '../support/guards';
import { ownFactsToWrite } from './facts';
import { invalidDecorator, isOnClass, type MemberDecorator, memberDecorator } from './member-decorator';
import { isStandardContext } from './standard';

/** Accepts anything when `T` has every name; otherwise the compiler's error shows those it lacks. */
type Having<T, Name> = [Name] extends [keyof T]
  ? unknown
  : { 'the class has no property': Exclude<Name, keyof T> };

const CHECKS = { onDelete: nullOr(oneOf('restrict', 'cascade', 'set null')) };

/** The primary key; on several properties, a composite key. It never repeats within one generator. */
export function Key(): MemberDecorator {
  return memberDecorator('Key', ({ facts }) => {
    facts.key = true;
  });
}

/** On a property: its value never repeats within one generator. */
export function Unique(): MemberDecorator;
/** On a class: these properties never repeat in combination. A name that the class lacks does not compile. */
export function Unique<const Name extends string>(
  properties: readonly Name[],
): <Target extends { readonly prototype: unknown }>(
  target: Target & Having<Target['prototype'], Name>,
  context?: { readonly kind: 'class' },
) => void;
export function Unique(properties?: readonly string[]): MemberDecorator | ((target: never) => void) {
  if (properties === undefined) {
    return memberDecorator('Unique', ({ facts }) => {
      facts.unique = true;
    });
  }
  return (target: unknown, property?: unknown) => {
    if (!isOnClass(target, property)) {
      throw invalidDecorator(
        'Unique',
        isStandardContext(property) ? String(property.name) : String(property),
        'lists properties.\nPut it on the class, or drop the list',
      );
    }
    if (
      !isArray(properties) ||
      properties.length === 0 ||
      properties.some((name) => typeof name !== 'string')
    ) {
      throw invalidDecorator(
        'Unique',
        target.name,
        `needs a list of property names, but got ${show(properties)}`,
      );
    }
    ownFactsToWrite(target).uniqueGroups.push([...new Set(properties as string[])]);
  };
}

/**
 * A foreign key to the key of another class. `onDelete` is `'restrict'` unless given.
 *
 * Example: `@References(() => User, { onDelete: 'cascade' }) userId!: number`
 */
export function References(
  target: () => Class,
  options: { readonly onDelete?: OnDelete } = {},
): MemberDecorator {
  return memberDecorator('References', ({ facts, demand, checkOptions }) => {
    demand(isThunk(target), 'a function that returns the class, such as () => User', target);
    checkOptions(options, CHECKS, "an onDelete of 'restrict', 'cascade' or 'set null'");
    facts.reference = { target, onDelete: options.onDelete ?? 'restrict' };
  });
}
