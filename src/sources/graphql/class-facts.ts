import { documented } from '../../core/model/constraints/documented';
import { between, type Requirement, WHOLE } from '../../core/model/constraints/requirement';
import type { Facts, PropertyFacts, Resolve } from '../../core/model/source';
import { STRING, type TypeRef, UNKNOWN } from '../../core/model/type-model';
import { once } from '../../core/support/cache';
import { type Class, lineage } from '../../core/support/class';
import { enumValues } from '../../core/support/enum-values';
import { isArray, isObject, isPlainObject } from '../../core/support/guards';
import { SOURCE } from './source-name';
import { type GraphqlField, ownFields, unionMembers } from './storage';

const NUMBER: TypeRef = { kind: 'number' };
const DATE: TypeRef = { kind: 'date' };

/** By name: GraphQL's own, Nest's, and the commonest of graphql-scalars. */
const SCALARS: Readonly<Record<string, readonly [TypeRef, ...Requirement[]]>> = {
  Int: [NUMBER, WHOLE, between(-(2 ** 31), 2 ** 31 - 1)],
  Float: [NUMBER],
  String: [STRING],
  ID: [STRING],
  Boolean: [{ kind: 'boolean' }],
  Date: [DATE],
  DateTime: [DATE],
  Timestamp: [DATE],
  UUID: [STRING, { kind: 'format', format: 'uuid' }],
  EmailAddress: [STRING, { kind: 'format', format: 'email' }],
  JSON: [{ kind: 'record', key: STRING, value: UNKNOWN }],
  JSONObject: [{ kind: 'record', key: STRING, value: UNKNOWN }],
};

export function classFacts(type: Class<object>, resolve: Resolve): Facts {
  const nearestFirst = once(() => lineage(type).map(ownFields).toReversed());
  return {
    decorated: () => [[...new Set(nearestFirst()[0]?.map(({ name }) => name))]],
    property: (name) => {
      const fields = nearestFirst().flatMap((own) => own.filter((field) => field.name === name));
      const typed = fields.find(({ typeFn }) => typeFn) ?? fields[0];
      const nullable = fields.find(({ options }) => options?.nullable !== undefined)?.options?.nullable;
      return typed && fieldFacts(typed, nullable === true || nullable === 'itemsAndList', resolve);
    },
  };
}

function fieldFacts({ typeFn, options }: GraphqlField, isNullable: boolean, resolve: Resolve): PropertyFacts {
  let named = typeFn?.();
  let depth = options?.arrayDepth ?? 0;
  for (; isArray(named); named = named[0]) depth++;
  const scalar = isObject(named) && typeof named.serialize === 'function' ? String(named.name) : '';
  const [known, ...ofScalar] = Object.hasOwn(SCALARS, scalar) ? SCALARS[scalar]! : [];
  const item = known ?? typeOfNamed(named, resolve);
  let type = item;
  for (let level = 0; level < depth; level++) type = { kind: 'array', item: type };
  const requirements: readonly Requirement[] =
    item.kind === 'literals' ? [{ kind: 'oneOf', values: item.values }] : ofScalar;
  return {
    documentedType: { type, source: SOURCE },
    documented:
      depth > 1
        ? []
        : requirements.map((requirement) => documented(SOURCE, scalar || 'its enum', requirement, true)),
    // A nullable field may be left out, and TypeScript classes say `?` more often than `| null`.
    optional: isNullable || undefined,
  };
}

function typeOfNamed(named: unknown, resolve: Resolve): TypeRef {
  if (typeof named === 'function') return resolve(named);
  if (isPlainObject(named)) return { kind: 'literals', values: enumValues(named), members: named };
  const members = typeof named === 'symbol' ? unionMembers(named).map(resolve) : [];
  return members.length > 0 ? { kind: 'union', members, nullable: false, optional: false } : UNKNOWN;
}
