import { EntityGeneratorError } from '../../errors/errors';
import { Refusal } from '../../errors/refusal';
import type { Facts, PropertyFacts, Resolve, Source } from '../../model/source';
import { noteDeclaration } from '../../model/subject-cache';
import { type ObjectType, type Obstacle, type TypeRef, UNKNOWN } from '../../model/type-model';
import type { ValueClass } from '../../model/value-class';
import { unlessThrown } from '../../support/attempt';
import { cached } from '../../support/cache';
import { type Class, isClass } from '../../support/class';
import { isObject } from '../../support/guards';
import type { DescriptorNode, DescriptorProperty, NodeIndex, ObjectNode, TypeDescriptor } from './descriptor';

type TypeAt = (index: NodeIndex) => TypeRef;

const DEEPEST_ALIAS = 3;

const unloaded = new Map<() => unknown, CompiledObject>();

/** An object type within a descriptor, as a subject of its own. */
class CompiledObject {
  constructor(
    readonly node: ObjectNode,
    readonly typeAt: TypeAt,
    readonly type: Class<object> | undefined,
    readonly obstacle?: Obstacle,
  ) {}
}

/** TypeScript's types, as the transform describes them. */
export const typescript: Source = {
  name: 'the transform',
  refresh: retryUnloaded,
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
      return resolve(compiledObject(node, typeAt));
    case 'unsupported': {
      const global = (globalThis as Record<string, unknown>)[node.builtIn ?? ''];
      return { ...node, valueClass: valueClassBehind(global, resolve) };
    }
    default:
      return node;
  }
}

function valueClassBehind(subject: unknown, resolve: Resolve): ValueClass | undefined {
  const type = resolve(subject);
  return 'valueClass' in type ? type.valueClass : undefined;
}

function compiledObject(node: ObjectNode, typeAt: TypeAt): CompiledObject {
  const loaded = node.class && loadClass(node.name, node.class);
  if (!(loaded instanceof Refusal)) return new CompiledObject(node, typeAt, loaded);
  const compiled = new CompiledObject(node, typeAt, undefined, {
    kind: 'unreachable',
    problem: loaded.problem,
  });
  unloaded.set(node.class!, compiled);
  return compiled;
}

/** A class that was not there at one call may be by the next. */
function retryUnloaded(): void {
  if (unloaded.size === 0) return;
  for (const [load, subject] of unloaded)
    if (isClass(unlessThrown(load)) && unloaded.delete(load)) noteDeclaration(subject);
}

function objectFacts(compiled: CompiledObject, resolve: Resolve): Facts {
  const { node, typeAt, type } = compiled;
  const { name, unreachable } = node;
  const ownerOf = (load: () => unknown): Class<object> => {
    const owner = loadClass(name, load);
    if (owner instanceof Refusal) throw owner;
    return owner;
  };
  const factsOfMember = (member: DescriptorProperty): PropertyFacts => ({
    ...member,
    declaredType: { type: typeAt(member.type), source: typescript.name },
    owner: member.owner && ownerOf(member.owner),
  });

  const loaded = unlessThrown(() => node.package?.() as { readonly default?: unknown } | undefined);
  const found = new WeakMap<Class, ObjectType>();
  return {
    name,
    class: type,
    obstacle: obstacleOf(compiled),
    valueClass: loaded && valueClassBehind(loaded.default ?? loaded, resolve),
    withClass:
      unreachable &&
      ((other) => cached(found, other, () => resolve(new CompiledObject(node, typeAt, other)) as ObjectType)),
    parameterTypes: () => node.parameters?.map(typeAt),
    shape: () => ({
      properties: new Map(node.properties.map((member) => [member.name, factsOfMember(member)])),
      open: node.open,
    }),
  };
}

function obstacleOf({
  node: { name, abstract, unreachable },
  type,
  obstacle,
}: CompiledObject): Obstacle | undefined {
  if (abstract) return { kind: 'abstract' };
  if (type || !unreachable?.decorated) return obstacle;
  const reason = `the class behind ${name} has decorators, but the transform cannot import it from ${unreachable.file}`;
  return { kind: 'unreachable', problem: { code: 'UNSUPPORTED_TYPE', reason, fix: 'Export that class' } };
}

function loadClass(name: string, load: () => unknown): Class<object> | Refusal {
  let cause: unknown;
  try {
    const loaded = load();
    if (isClass(loaded)) return loaded;
  } catch (error) {
    cause = error;
  }
  return new Refusal({
    code: 'UNSUPPORTED_TYPE',
    reason: `the class behind ${name} is not defined yet, or its module does not export it at run time`,
    fix: ['Declare it before this call', 'check that its module is not mocked or part of a circular import'],
    cause,
  });
}
