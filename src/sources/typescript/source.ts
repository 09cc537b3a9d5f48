import { EntityGeneratorError } from '../../errors/errors';
import { Refusal } from '../../errors/refusal';
import type { Facts, PropertyFacts, Resolve, Source } from '../../model/source';
import { type ObjectType, type TypeRef, UNKNOWN } from '../../model/type-model';
import { cached } from '../../support/cache';
import { type Class, isClass } from '../../support/class';
import { isObject } from '../../support/guards';
import type { DescriptorNode, DescriptorProperty, NodeIndex, ObjectNode, TypeDescriptor } from './descriptor';

type TypeAt = (index: NodeIndex) => TypeRef;

const DEEPEST_ALIAS = 3;

/** An object type within a descriptor, as a subject of its own. */
class CompiledObject {
  constructor(
    readonly node: ObjectNode,
    readonly typeAt: TypeAt,
    readonly type: Class<object> | undefined,
  ) {}
}

/** TypeScript's types, as the transform describes them. */
export const typescript: Source = {
  name: 'the transform',
  recognises: (subject) => isDescriptor(subject) || subject instanceof CompiledObject,
  read: (subject, resolve) =>
    isDescriptor(subject)
      ? { name: subject.name, identity: subject.name, type: () => typeOfDescriptor(subject, resolve) }
      : objectFacts(subject as CompiledObject, resolve),
};

export function isDescriptor(value: unknown): value is TypeDescriptor {
  return isObject(value) && value.entityGeneratorType === 1 && Array.isArray(value.nodes);
}

/** Throws the transform's own account of a type that it could not describe. */
export function demandDescribed(descriptor: TypeDescriptor): TypeDescriptor {
  if (descriptor.failure !== undefined)
    throw new EntityGeneratorError('UNSUPPORTED_TYPE', descriptor.failure);
  return descriptor;
}

function typeOfDescriptor(descriptor: TypeDescriptor, resolve: Resolve): TypeRef {
  const { nodes } = demandDescribed(descriptor);
  const done = new Map<NodeIndex, TypeRef>();
  const open: NodeIndex[] = [];
  const typeAt: TypeAt = (index) => {
    // An alias such as `type Json = string | Json[]` has no object to make it lazy, so it is unrolled a little.
    if (open.filter((each) => each === index).length >= DEEPEST_ALIAS) return UNKNOWN;
    return cached(done, index, () => {
      open.push(index);
      try {
        return convert(nodes[index]!, typeAt, resolve);
      } finally {
        open.pop();
      }
    });
  };
  return typeAt(0);
}

function convert(node: DescriptorNode, typeAt: TypeAt, resolve: Resolve): TypeRef {
  switch (node.kind) {
    case 'array':
    case 'set':
      return { kind: node.kind, item: typeAt(node.item) };
    case 'tuple':
      return { kind: 'tuple', items: node.items.map(typeAt) };
    case 'map':
    case 'record':
      return { kind: node.kind, key: typeAt(node.key), value: typeAt(node.value) };
    case 'union':
      return {
        kind: 'union',
        members: node.members.map(typeAt),
        nullable: !!node.nullable,
        optional: !!node.optional,
      };
    case 'object':
      return resolve(new CompiledObject(node, typeAt, node.class && loadClass(node.name, node.class)));
    default:
      return node;
  }
}

function objectFacts({ node, typeAt, type }: CompiledObject, resolve: Resolve): Facts {
  const { name, unreachable } = node;
  const factsOfMember = (member: DescriptorProperty): PropertyFacts => ({
    ...member,
    declaredType: { type: typeAt(member.type), source: typescript.name },
    owner: member.owner && loadClass(name, member.owner),
  });
  const isOutOfReach = type === undefined && unreachable?.decorated;
  const found = new WeakMap<Class, ObjectType>();
  return {
    name,
    class: type,
    withClass:
      unreachable &&
      ((other) => cached(found, other, () => resolve(new CompiledObject(node, typeAt, other)) as ObjectType)),
    parameterTypes: () => node.parameters?.map(typeAt),
    shape: () => ({
      properties: new Map(node.properties.map((member) => [member.name, factsOfMember(member)])),
      open: node.open,
      obstacle: node.abstract
        ? { kind: 'abstract' }
        : isOutOfReach
          ? { kind: 'unreachable', file: unreachable.file }
          : undefined,
    }),
  };
}

function loadClass(name: string, load: () => unknown): Class<object> {
  let cause: unknown;
  try {
    const loaded = load();
    if (isClass(loaded)) return loaded;
  } catch (error) {
    cause = error;
  }
  throw new Refusal({
    code: 'UNSUPPORTED_TYPE',
    reason: `the class behind ${name} is not defined yet`,
    fix: 'Declare it before this call, and check that its module is not mocked or part of a circular import',
    cause,
  });
}
