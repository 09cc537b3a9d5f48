import { checkOptions, oneError, type OptionChecks } from '../errors/check-options';
import { EntityGeneratorError } from '../errors/errors';
import { show } from '../errors/show';
import { type Class, classOf, isClass } from '../support/class';
import { parameterName } from '../support/class-source';
import { isObject } from '../support/guards';
import { ownValidations } from './class-validator';
import { type DeclaredProperty, ownFactsToWrite } from './facts';
import { isStandardContext, whenClassIsKnown } from './standard';

/** Decorates an instance property, an accessor, or a constructor parameter that is stored under its own name. */
export interface MemberDecorator {
  /** With `experimentalDecorators`. */
  (target: object, property: string | undefined, descriptorOrIndex?: unknown): void;
  /** As a standard decorator. */
  (
    value: unknown,
    context: {
      readonly kind: 'field' | 'accessor' | 'getter' | 'setter';
      readonly static: false;
      readonly private: false;
    },
  ): void;
}

/** Decorates a class, or one of its members. */
export interface ClassOrMemberDecorator extends MemberDecorator {
  (target: object, context?: { readonly kind: 'class' }): void;
}

export interface Member extends DeclaredProperty {
  readonly owner: Class<object>;
  readonly name: string;
  /** Refuses the decorator's arguments unless `holds`. */
  readonly demand: (holds: boolean, need: string, ...given: unknown[]) => void;
  readonly checkOptions: (options: unknown, checks: OptionChecks, need: string) => void;
}

const OUT_OF_PLACE = 'is out of place.\nPut it on an instance property with a string name';

export function isOnClass(target: unknown, property: unknown, index?: unknown): target is Class<object> {
  return (
    isClass(target) &&
    (isStandardContext(property) ? property.kind === 'class' : property === undefined && index === undefined)
  );
}

export function invalidDecorator(decorator: string, path: string, fault: string): EntityGeneratorError {
  return new EntityGeneratorError('INVALID_DECORATOR', `@${decorator} on ${path} ${fault}.`, { path });
}

/** Makes a decorator that hands `record` the member it stands on. */
export function memberDecorator(decorator: string, record: (member: Member) => void): MemberDecorator {
  const apply = (owner: Class<object>, name: string): void => {
    const { properties } = ownFactsToWrite(owner);
    const declared = properties.get(name) ?? {
      facts: {},
      position: ownValidations(owner).length,
    };
    const misuse = (need: string, ...given: unknown[]): Error =>
      invalidDecorator(
        decorator,
        `${owner.name}.${name}`,
        `needs ${need}, but got ${given.map((each) => show(each)).join(' and ')}`,
      );
    record({
      ...declared,
      owner,
      name,
      demand: (holds, need, ...given) => {
        if (!holds) throw misuse(need, ...given);
      },
      checkOptions: (options, checks, need) =>
        checkOptions(
          options,
          checks,
          oneError(() => misuse(need, options)),
        ),
    });
    properties.set(name, declared);
  };
  return (target: unknown, property: unknown, descriptorOrIndex?: unknown) => {
    if (!isStandardContext(property)) {
      const { owner, name } = locate(decorator, target, property, descriptorOrIndex);
      return apply(owner, name);
    }
    const { name, metadata } = property;
    if (
      typeof name !== 'string' ||
      property.static ||
      property.private ||
      property.kind === 'class' ||
      property.kind === 'method'
    ) {
      throw invalidDecorator(decorator, String(name), OUT_OF_PLACE);
    }
    if (!metadata)
      throw invalidDecorator(
        decorator,
        name,
        'was given no decorator metadata.\nCompile with TypeScript 5.2 or later',
      );
    whenClassIsKnown(property, metadata, (owner) => apply(owner, name));
  };
}

/** Makes a decorator that may also stand on a class. */
export function classOrMemberDecorator(
  decorator: string,
  recordClass: (type: Class<object>) => void,
  record: (member: Member) => void,
): ClassOrMemberDecorator {
  const onMember = memberDecorator(decorator, record);
  return (target: unknown, property?: unknown, descriptorOrIndex?: unknown) => {
    if (isOnClass(target, property, descriptorOrIndex)) recordClass(target);
    else onMember(target as object, property as string, descriptorOrIndex);
  };
}

function locate(
  decorator: string,
  target: unknown,
  property: unknown,
  index: unknown,
): { owner: Class<object>; name: string } {
  if (isClass(target) && property === undefined && typeof index === 'number') {
    const name = parameterName(target, index);
    if (name !== undefined) return { owner: target, name };
  }
  const owner = isObject(target) ? classOf(Object.create(target) as object) : undefined;
  if (owner && typeof property === 'string' && typeof index !== 'number') return { owner, name: property };

  const where = [(owner ?? (target as Class | undefined))?.name, property?.toString()]
    .filter(Boolean)
    .join('.');
  throw invalidDecorator(decorator, where, OUT_OF_PLACE);
}
