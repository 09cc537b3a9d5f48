import { EntityGeneratorError } from '../errors/errors';
import { isObject } from '../errors/guards';
import { show } from '../errors/show';
import { type Class, classOf, isClass } from './class';
import { parameterName } from './class-source';
import { ownRuleMetadata } from './class-validator';
import { type DeclaredProperty, ownFactsToWrite } from './facts';

/** Decorates an instance property, an accessor, or a constructor parameter that is stored under its own name. */
export type MemberDecorator = (
  target: object,
  property: string | undefined,
  descriptorOrIndex?: unknown,
) => void;

/** Decorates a class, or one of its members. */
export type ClassOrMemberDecorator = (target: object, property?: string, descriptorOrIndex?: unknown) => void;

export interface Member extends DeclaredProperty {
  readonly owner: Class<object>;
  readonly name: string;
  /** Refuses the decorator's arguments unless `holds`. */
  readonly demand: (holds: boolean, need: string, ...given: unknown[]) => void;
}

export function invalidDecorator(decorator: string, path: string, fault: string): EntityGeneratorError {
  return new EntityGeneratorError('INVALID_DECORATOR', `@${decorator} on ${path} ${fault}.`, { path });
}

/** Makes a decorator that hands `record` the member it stands on. */
export function memberDecorator(decorator: string, record: (member: Member) => void): MemberDecorator {
  return (target, property, descriptorOrIndex) => {
    const { owner, name } = locate(decorator, target, property, descriptorOrIndex);
    const { properties } = ownFactsToWrite(owner);
    const declared = properties.get(name) ?? {
      facts: {},
      constraints: [],
      position: ownRuleMetadata(owner).length,
    };
    const demand: Member['demand'] = (holds, need, ...given) => {
      if (holds) return;
      const got = given.map((each) => show(each)).join(' and ');
      throw invalidDecorator(decorator, `${owner.name}.${name}`, `needs ${need}, but got ${got}`);
    };
    record({ ...declared, owner, name, demand });
    properties.set(name, declared);
  };
}

/** Makes a decorator that may also stand on a class. */
export function classOrMemberDecorator(
  decorator: string,
  recordClass: (type: Class<object>) => void,
  record: (member: Member) => void,
): ClassOrMemberDecorator {
  const onMember = memberDecorator(decorator, record);
  return (target, property, descriptorOrIndex) => {
    if (isClass(target) && property === undefined && descriptorOrIndex === undefined) recordClass(target);
    else onMember(target, property, descriptorOrIndex);
  };
}

function locate(
  decorator: string,
  target: unknown,
  property: unknown,
  index: unknown,
): { owner: Class<object>; name: string } {
  if (isObject(property)) {
    const fix = 'Set "experimentalDecorators": true in tsconfig.json';
    throw invalidDecorator(decorator, String(property.name), `was applied as a standard decorator.\n${fix}`);
  }
  if (isClass(target) && property === undefined && typeof index === 'number') {
    const name = parameterName(target, index);
    if (name !== undefined) return { owner: target, name };
  }
  const owner = isObject(target) ? classOf(Object.create(target) as object) : undefined;
  if (owner && typeof property === 'string' && typeof index !== 'number') return { owner, name: property };

  const where = [(owner ?? (target as Class | undefined))?.name, property?.toString()]
    .filter(Boolean)
    .join('.');
  throw invalidDecorator(
    decorator,
    where,
    'is out of place.\nPut it on an instance property with a string name',
  );
}
