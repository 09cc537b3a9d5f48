import { cached, once } from '../../support/cache';
import type { Constraint } from '../constraints/constraint';
import { describedType } from '../resolve-type';
import type { ObjectShape, PropertyFacts } from '../source';
import type { ObjectType, TypeRef } from '../type-model';
import { schemaCheck } from './schema-check';
import { derived, keyOfNodes, NO_VALUE, type SchemaEntry, type SchemaNode } from './schema-node';
import { constrained, isImpossible, type TypeBuilder } from './type-builder';
import type { Variant } from './variant';

const ANY_ENTRY: SchemaEntry = { keys: [derived({ kinds: ['string'] })], values: [] };

/** An object with named properties, or else a record for each sort of entry that it may have. */
export function objectTypes(
  variant: Variant,
  constraints: readonly Constraint[],
  builder: TypeBuilder,
): TypeRef[] {
  const { min } = variant.sizeOf('object');
  const { names } = variant;
  const usable = (): string[] => names.filter((name) => builder.search.isPossible(variant.property(name)));
  const records = (): TypeRef[] => {
    const unnamed = names.length > 0 ? [derived({ not: [derived({ values: names })] })] : [];
    const entries = variant.entries ?? (min > 0 ? [ANY_ENTRY] : []);
    const beside = entries.map(({ keys, values }) => ({ keys: [...keys, ...unnamed], values }));
    return keyedTypes('record', beside, builder);
  };

  const object = namedObject(variant, usable, builder);
  const asRecords = names.length === 0 ? records() : [];
  // Where no entry can be made after all, the object is left empty.
  if (asRecords.length > 0)
    return [...asRecords, { ...object, isFallback: true }].map((type) => constrained(type, constraints));
  const missing = min > 0 ? min - usable().length : 0;
  const [record] = missing > 0 ? records() : [];
  if (record === undefined) return [constrained(object, constraints)];

  // The object is filled before its further entries are added, so only the schema's validator can check the whole.
  const { constraint } = schemaCheck(builder.source, {
    name: 'size',
    label: `at least ${min} properties`,
    requires: [{ kind: 'size', min: missing }],
    test: (entries: object) => Object.keys(entries).filter((name) => !names.includes(name)).length >= missing,
  });
  return [{ ...object, extras: () => constrained(record, [constraint]) }];
}

export function keyedTypes(
  kind: 'record' | 'map',
  entries: readonly SchemaEntry[],
  builder: TypeBuilder,
): TypeRef[] {
  const types = entries.map(({ keys, values }) => ({
    kind,
    key: builder.typeOf(keys),
    value: builder.typeOf(values),
  }));
  return types.filter(({ key, value }) => !isImpossible(key) && !isImpossible(value));
}

function namedObject(variant: Variant, usable: () => string[], builder: TypeBuilder): ObjectType {
  const { min, max } = variant.sizeOf('object');
  const shaping = variant.nodes.filter((node) => {
    const { names, required, property } = node.facts();
    return names ?? required ?? property;
  });
  return cached(builder.objects, `${keyOfNodes(shaping)} ${min} ${max}`, () =>
    describedType({ name: variant.gather('name')[0], shape: once(() => shapeOf(variant, usable, builder)) }),
  );
}

function shapeOf(variant: Variant, usable: () => string[], builder: TypeBuilder): ObjectShape {
  const { min, max } = variant.sizeOf('object');
  const required = new Set(variant.required);
  // The first optional properties make up the least number, and the last give way to the greatest.
  const optional = min > 0 || max < Infinity ? usable().filter((name) => !required.has(name)) : [];
  const surplus = optional.slice(Math.max(0, max - required.size));
  const needed = optional.slice(0, Math.max(0, min - required.size));
  const describe = (name: string): [string, PropertyFacts] => {
    const nodes = surplus.includes(name) ? [NO_VALUE] : variant.property(name);
    return [name, propertyFacts(nodes, required.has(name) || needed.includes(name), builder)];
  };
  return {
    properties: new Map(variant.names.map(describe)),
    open: !variant.gather('isClosed').includes(true),
  };
}

function propertyFacts(
  nodes: readonly SchemaNode[],
  isRequired: boolean,
  builder: TypeBuilder,
): PropertyFacts {
  const { source } = builder;
  const type = builder.typeOf(nodes);
  const { constraint } = schemaCheck(source, {
    name: 'required',
    label: 'required',
    requires: [{ kind: 'present' }],
    exact: true,
    test: (value: unknown) => value !== undefined,
  });
  const takesUndefined =
    type.kind === 'literals' ? type.values.includes(undefined) : type.kind === 'union' && type.optional;
  return {
    declaredType: { type: isRequired && !takesUndefined ? constrained(type, [constraint]) : type, source },
    optional: !isRequired,
    isTypeCertain: true,
  };
}
