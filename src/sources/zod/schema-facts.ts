import { SchemaNode } from '../../core/model/schemas/schema-node';
import { SchemaTypes } from '../../core/model/schemas/schema-type';
import type { Facts, Resolve } from '../../core/model/source';
import { cached } from '../../core/support/cache';
import { facts3 } from './facts-3';
import { facts4 } from './facts-4';
import { isZod4, SOURCE, type ZodSchema } from './internals';
import { parse } from './parse';

const nodes = new WeakMap<ZodSchema, SchemaNode>();

/** `className` is that of the DTO class that holds the schema, if one does. */
export function schemaFacts(schema: ZodSchema, className: string | undefined, resolve: Resolve): Facts {
  const nodeOf = (each: ZodSchema): SchemaNode =>
    cached(
      nodes,
      each,
      () => new SchemaNode(() => (isZod4(each) ? facts4(each, reader) : facts3(each, reader))),
    );
  const reader = { nodeOf, resolve };
  const meta = isZod4(schema) ? schema.meta?.() : undefined;
  const valuesCheck = isZod4(schema) ? 'invalid_value' : 'invalid_enum_value';
  return {
    name: className ?? meta?.id ?? meta?.title ?? 'schema',
    identity: schema,
    type: () =>
      new SchemaTypes({ source: SOURCE, kindCheck: 'invalid_type', valuesCheck }).typeOf([nodeOf(schema)]),
    parser: (input) => parse(schema, input),
  };
}
