import { type Class, isClass } from '../../support/class';
import { EntityGeneratorError } from '../../errors/errors';
import { isObject } from '../../support/guards';
import { Refusal } from '../../errors/refusal';
import { buildModel, type StatedShape } from '../build-model';
import type { DescriptorNode, NodeIndex, ObjectNode, TypeDescriptor } from '../descriptor';
import { cached, once } from '../../support/cache';
import { type ObjectType, type TypeRef, UNKNOWN } from '../type-model';

type Resolve = (index: NodeIndex) => TypeRef;

const roots = new WeakMap<TypeDescriptor, TypeRef>();
const DEEPEST_ALIAS = 3;

export function isDescriptor(value: unknown): value is TypeDescriptor {
  return isObject(value) && value.entityGeneratorType === 1 && Array.isArray(value.nodes);
}

/** Throws the transform's own account of a type that it could not describe. */
export function demandDescribed(descriptor: TypeDescriptor): TypeDescriptor {
  if (descriptor.failure !== undefined)
    throw new EntityGeneratorError('UNSUPPORTED_TYPE', descriptor.failure);
  return descriptor;
}

/** The type that the transform described. */
export function typeOfDescriptor(descriptor: TypeDescriptor): TypeRef {
  return cached(roots, demandDescribed(descriptor), () => {
    const done = new Map<NodeIndex, TypeRef>();
    const open: NodeIndex[] = [];
    const resolve: Resolve = (index) => {
      // An alias such as `type Json = string | Json[]` has no object to make it lazy, so it is unrolled a little.
      if (open.filter((each) => each === index).length >= DEEPEST_ALIAS) return UNKNOWN;
      return cached(done, index, () => {
        open.push(index);
        try {
          return convert(descriptor.nodes[index]!, resolve);
        } finally {
          open.pop();
        }
      });
    };
    return resolve(0);
  });
}

function convert(node: DescriptorNode, resolve: Resolve): TypeRef {
  switch (node.kind) {
    case 'array':
    case 'set':
      return { kind: node.kind, item: resolve(node.item) };
    case 'tuple':
      return { kind: 'tuple', items: node.items.map(resolve) };
    case 'map':
    case 'record':
      return { kind: node.kind, key: resolve(node.key), value: resolve(node.value) };
    case 'union':
      return {
        kind: 'union',
        members: node.members.map(resolve),
        nullable: !!node.nullable,
        optional: !!node.optional,
      };
    case 'object':
      return objectType(node, resolve, node.class && loadClass(node.name, node.class));
    default:
      return node;
  }
}

function objectType(node: ObjectNode, resolve: Resolve, type: Class<object> | undefined): ObjectType {
  const shape = (): StatedShape => ({
    source: 'the transform',
    open: node.open === true,
    abstract: node.abstract === true,
    unreachableIn: type === undefined && node.unreachable?.decorated ? node.unreachable.file : undefined,
    parameters: node.parameters?.map(resolve),
    properties: node.properties.map((property) => ({
      ...property,
      type: resolve(property.type),
      owner: property.owner && loadClass(node.name, property.owner),
    })),
  });
  const found = new WeakMap<Class, ObjectType>();
  return {
    kind: 'object',
    name: node.name,
    class: type,
    model: once(() => buildModel(node.name, type, shape())),
    withClass: node.unreachable && ((other) => cached(found, other, () => objectType(node, resolve, other))),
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
