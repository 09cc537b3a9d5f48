import { schemaCheck } from '../../core/model/schemas/schema-check';
import {
  derived,
  type SchemaFacts,
  type SchemaNode,
  UNDEFINED_VALUE,
} from '../../core/model/schemas/schema-node';
import type { Resolve } from '../../core/model/source';
import { STRING, type TypeRef } from '../../core/model/type-model';
import { unlessThrown } from '../../core/support/attempt';
import { SOURCE, type ZodSchema } from './internals';

// What the two versions of Zod have in common, once their definitions have been read.

/** What the reading of one schema needs of the whole. */
export interface ZodReader {
  readonly nodeOf: (schema: ZodSchema) => SchemaNode;
  readonly resolve: Resolve;
}

export const SYMBOL: SchemaFacts = {
  kinds: ['other'],
  type: () => ({ kind: 'made', name: 'symbol', from: STRING, make: (name: string) => Symbol(name) }),
};

const TEXT = derived({ kinds: ['string'] });

/** `others` is the schema of the properties that it does not name, or what becomes of those. */
export function objectFacts(
  shape: Readonly<Record<string, ZodSchema>>,
  others: SchemaNode | 'dropped' | 'refused',
  isOptional: (member: never) => boolean,
  { nodeOf }: ZodReader,
): SchemaFacts {
  const names = Object.keys(shape);
  const onlyKnown = schemaCheck(SOURCE, {
    name: 'unrecognized_keys',
    label: 'strict()',
    about: 'object',
    exact: true,
    test: (value: object) => Object.keys(value).every((name) => Object.hasOwn(shape, name)),
  });
  const isClosed = typeof others === 'string';
  return {
    kinds: ['object'],
    names,
    required: names.filter((name) => !isOptional(shape[name] as never)),
    property: (name) => (Object.hasOwn(shape, name) ? [nodeOf(shape[name]!)] : isClosed ? [] : [others]),
    entries: others === 'dropped' ? undefined : isClosed ? [] : [{ keys: [TEXT], values: [others] }],
    isClosed,
    checks: others === 'refused' ? [onlyKnown] : [],
  };
}

export function recordFacts(key: SchemaNode, value: SchemaNode): SchemaFacts {
  const keys = [key, derived({ kinds: ['string', 'number'] })];
  return { kinds: ['object'], property: () => [value], entries: [{ keys, values: [value] }] };
}

export function tupleFacts(
  items: readonly SchemaNode[],
  required: number,
  rest: SchemaNode | undefined,
): SchemaFacts {
  const max = rest ? undefined : items.length;
  const length = schemaCheck(SOURCE, {
    name: 'too_small',
    label: `a tuple of ${items.length}`,
    about: 'array',
    requires: [{ kind: 'size', min: required, max }],
    exact: true,
    test: ({ length }: unknown[]) => length >= required && length <= (max ?? Infinity),
  });
  const item = (index: number): SchemaNode[] => [items[index] ?? rest ?? derived({ kinds: [] })];
  return { kinds: ['array'], prefix: items.length, item, checks: [length] };
}

/** A default that differs from call to call, such as a new id, is not one to repeat. */
export function defaultFacts(inner: SchemaNode, read: () => unknown): SchemaFacts {
  const value = unlessThrown(read);
  return { choices: [[inner, UNDEFINED_VALUE]], default: value === unlessThrown(read) ? value : undefined };
}

export function functionFacts(returns: SchemaNode | undefined): SchemaFacts {
  const type: SchemaFacts['type'] = (typeOf) => ({
    kind: 'unsupported',
    reason: 'it is a function',
    isFunction: 'surely',
    strictly: (): TypeRef => ({ kind: 'function', returns: () => typeOf(returns ?? UNDEFINED_VALUE) }),
  });
  return { kinds: ['other'], type };
}

export function promiseFacts(inner: SchemaNode): SchemaFacts {
  const make = (value: unknown): unknown => Promise.resolve(value);
  return { type: (typeOf) => ({ kind: 'made', name: 'Promise', from: typeOf(inner), make }) };
}
