import type { Resolve } from '../../core/model/source';
import { ANY_FUNCTION, type TypeRef, UNKNOWN } from '../../core/model/type-model';
import { cached } from '../../core/support/cache';
import { CompiledObject } from './compiled-object';
import type { BuiltInNode, DescriptorLiteral, DescriptorNode, NodeIndex, TypeDescriptor } from './descriptor';

type TypeAt = (index: NodeIndex) => TypeRef;

const MAX_ALIAS_RECURRENCES = 3;

const UNROLLED: TypeRef = {
  kind: 'unknown',
  strictly: () => ({ kind: 'unsupported', reason: 'its type holds itself, with no object in between' }),
};

const GIVERS: Readonly<Record<NonNullable<BuiltInNode['gives']>[0], (value: never) => unknown>> = {
  promise: (value: unknown) => Promise.resolve(value),
  *iterator(items: readonly unknown[]) {
    yield* items;
  },
  async *asyncIterator(items: readonly unknown[]) {
    for (const item of items) yield await item;
  },
};

/** The root type of a descriptor. The types within its objects are converted when they are first wanted. */
export function typeOfDescriptor(descriptor: TypeDescriptor, resolve: Resolve): TypeRef {
  const [done, late] = [new Map<NodeIndex, TypeRef>(), new Set(descriptor.late)];
  const open: NodeIndex[] = [];
  const typeAt: TypeAt = (index) => {
    // An alias such as `type Json = string | Json[]` has no object to make it lazy, so it is unrolled a little.
    if (open.filter((each) => each === index).length >= MAX_ALIAS_RECURRENCES) return UNROLLED;
    return cached(done, index, () => {
      const node = descriptor.nodes[index]!;
      open.push(index);
      try {
        const type = convert(node, typeAt, descriptor, resolve);
        const { extras, strictly } = node;
        const added = {
          ...(extras !== undefined && { extras: () => typeAt(extras) }),
          ...(strictly !== undefined && { strictly: () => typeAt(strictly) }),
          ...(late.has(index) && { isCountedLast: true }),
        };
        return Object.keys(added).length > 0 ? { ...type, ...added } : type;
      } finally {
        open.pop();
      }
    });
  };
  return typeAt(descriptor.root);
}

function convert(node: DescriptorNode, typeAt: TypeAt, { links }: TypeDescriptor, resolve: Resolve): TypeRef {
  switch (node.kind) {
    case 'literals':
      return { kind: 'literals', values: node.values.map(literalOf) };
    case 'template':
      return { kind: 'template', texts: node.texts, holes: node.holes };
    case 'array':
    case 'set':
      return { kind: node.kind, item: typeAt(node.item) };
    case 'iterable':
      return { kind: 'array', item: typeAt(node.item), isCountedLast: true };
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
      return resolve(new CompiledObject(node, links, typeAt));
    case 'function': {
      const { returns, isThen } = node;
      const stub: TypeRef = {
        kind: 'function',
        isThen,
        returns: returns === undefined ? undefined : () => typeAt(returns),
      };
      return { kind: 'unsupported', reason: 'it is a function', isFunction: 'surely', strictly: () => stub };
    }
    case 'builtIn':
      return builtIn(node, typeAt, resolve);
    case 'unsupported':
      return { kind: 'unsupported', reason: node.reason, isLimit: node.isLimit };
    case 'unknown':
      return UNKNOWN;
    default:
      return { kind: node.kind };
  }
}

function literalOf(written: DescriptorLiteral): unknown {
  if (typeof written !== 'object' || written === null) return written;
  return written[0] === undefined ? undefined : BigInt(written[0]);
}

/** A real instance is made where this platform has the class, and otherwise an object with its members. */
function builtIn({ name, gives, shape }: BuiltInNode, typeAt: TypeAt, resolve: Resolve): TypeRef {
  const real = resolve((globalThis as Record<string, unknown>)[name]);
  const isFunction = /^(?:Callable|Newable)?Function$/.test(name);
  const known = real.kind === 'unsupported' && real.builtIn === name ? real.strictly : undefined;
  const made = isFunction ? () => ANY_FUNCTION : known;
  const given = (by: keyof typeof GIVERS, value: TypeRef): TypeRef => ({
    kind: 'made',
    name,
    from: by === 'promise' ? value : { kind: 'array', item: value },
    make: GIVERS[by],
  });
  const reason = { Symbol: 'it is a symbol', Function: 'it is a function' }[name];
  return {
    kind: 'unsupported',
    reason: reason ?? `it is of the built-in type ${name}`,
    builtIn: name,
    isFunction: isFunction ? 'maybe' : undefined,
    valueClass: 'valueClass' in real ? real.valueClass : undefined,
    strictly: gives
      ? () => given(gives[0], typeAt(gives[1]))
      : (made ?? (shape === undefined ? undefined : () => typeAt(shape))),
  };
}
