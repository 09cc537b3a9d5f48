import type { Facts, PropertyFacts, Resolve } from '../../core/model/source';
import { STRING, type TypeRef, UNKNOWN } from '../../core/model/type-model';
import { unlessThrown } from '../../core/support/attempt';
import { cached, once } from '../../core/support/cache';
import { type Class, lineage } from '../../core/support/class';
import { isArray, isObject, isPlainObject } from '../../core/support/guards';
import { InlineObject } from './inline-object';
import { constraintsOf, membersOfEnum, type Schema } from './keywords';
import { SOURCE } from './source-name';

const NAMES = 'swagger/apiModelPropertiesArray';
const OPTIONS = 'swagger/apiModelProperties';
const EXTRA_MODELS = 'swagger/apiExtraModels';
const PLUGIN = '_OPENAPI_METADATA_FACTORY';

const SIMPLE: Readonly<Record<string, TypeRef>> = {
  string: STRING,
  number: { kind: 'number' },
  integer: { kind: 'number' },
  boolean: { kind: 'boolean' },
  date: { kind: 'date' },
};

const inlineObjects = new WeakMap<object, InlineObject>();

export function classFacts(type: Class<object>, resolve: Resolve): Facts {
  const { prototype } = type;
  const written = once(() => lineage(type).map(writtenByPlugin));
  const names = (): string[] =>
    ((Reflect.getOwnMetadata(NAMES, prototype) ?? []) as string[]).map((name) => name.slice(1));
  return {
    decorated: () => [Object.keys(written().at(-1) ?? {}), names()],
    property: (name) => {
      const byPlugin = written().findLast((each) => Object.hasOwn(each, name))?.[name] as Schema | undefined;
      const byHand = Reflect.getMetadata(OPTIONS, prototype, name) as Schema | undefined;
      if (!byPlugin && !byHand) return undefined;
      const isList = Reflect.getMetadata('design:type', prototype, name) === Array;
      // A decorator with no type of its own copies `design:type`, which the plugin knows better.
      const isUntyped = [undefined, Object, Array].includes(byHand?.type as never);
      return propertyFacts(
        { ...byPlugin, ...byHand, ...(isUntyped && byPlugin && { type: byPlugin.type }) },
        isList,
        withReferences(type, resolve),
      );
    },
  };
}

/** A `$ref` holds only a name, so it leads to a class only if `@ApiExtraModels` on this one lists it. */
function withReferences(type: Class, resolve: Resolve): Resolve {
  return (subject) => {
    if (typeof subject !== 'string') return resolve(subject);
    const models = (Reflect.getMetadata(EXTRA_MODELS, type) ?? []) as Class[];
    const model = [type, ...models].find(({ name }) => subject.endsWith(`/${name}`));
    return model ? resolve(model) : UNKNOWN;
  };
}

/** nestjs-zod gives its classes the same function, with a schema behind it that is no part of this source. */
function writtenByPlugin(type: Class): Schema {
  const factory =
    Object.hasOwn(type, PLUGIN) && !('isZodDto' in type) && (Reflect.get(type, PLUGIN) as () => unknown);
  const written = factory ? unlessThrown(() => factory.call(type)) : undefined;
  return isObject(written) ? written : {};
}

export function inlineFacts({ properties, required, resolve }: InlineObject): Facts {
  const factsOf = ([name, schema]: [string, unknown]): [string, PropertyFacts] => {
    const stated = isArray(required) ? { required: required.includes(name) } : {};
    return [name, propertyFacts({ ...stated, ...(schema as Schema) }, false, resolve)];
  };
  return { shape: () => ({ open: true, properties: new Map(Object.entries(properties).map(factsOf)) }) };
}

function propertyFacts(schema: Schema, isList: boolean, resolve: Resolve): PropertyFacts {
  const stated = typeOf(schema, resolve);
  const type = isList ? asList(stated) : stated;
  const isKnown = type.kind !== 'unknown';
  const isNested = 'item' in type && 'item' in type.item;
  const ofItems = isPlainObject(schema.items) && !isNested ? constraintsOf(schema.items, true) : [];
  return {
    documentedType: { type, source: SOURCE },
    documented: [...constraintsOf(schema, isKnown), ...ofItems],
    nullable: schema.nullable === true || undefined,
    optional: schema.required === false || undefined,
  };
}

function typeOf(schema: Schema, resolve: Resolve): TypeRef {
  const values = membersOfEnum(schema);
  const named = namedType(schema.type, schema, resolve);
  const type: TypeRef = values ? { kind: 'literals', values } : named;
  return schema.isArray === true || named.kind === 'array' ? asList(type) : type;
}

function namedType(stated: unknown, schema: Schema, resolve: Resolve): TypeRef {
  const inner = (part: unknown): TypeRef => (isPlainObject(part) ? typeOf(part, resolve) : UNKNOWN);
  const inline = (properties: Schema, required?: unknown): TypeRef =>
    resolve(cached(inlineObjects, properties, () => new InlineObject(properties, required, resolve)));
  const choices =
    [schema.oneOf, schema.anyOf]
      .find(isArray)
      ?.map(inner)
      .filter(({ kind }) => kind !== 'unknown') ?? [];
  if (choices.length > 0) return { kind: 'union', members: choices, nullable: false, optional: false };
  if (isArray(schema.allOf) && schema.allOf.length === 1) return inner(schema.allOf[0]);
  if (typeof schema.$ref === 'string') return resolve(schema.$ref);
  if (isArray(stated)) return { kind: 'array', item: namedType(stated[0], {}, resolve) };
  if (isPlainObject(stated)) return inline(stated);
  // Swagger tells a function that gives the type by its name.
  if (typeof stated === 'function' && stated.name === 'type')
    return namedType((stated as () => unknown)(), schema, resolve);
  if (stated === 'array' || isPlainObject(schema.items)) return { kind: 'array', item: inner(schema.items) };
  if (isPlainObject(schema.properties)) return inline(schema.properties, schema.required);
  if (typeof stated === 'function') return resolve(stated);
  if (stated === 'object') return { kind: 'record', key: STRING, value: inner(schema.additionalProperties) };
  return typeof stated === 'string' && Object.hasOwn(SIMPLE, stated) ? SIMPLE[stated]! : UNKNOWN;
}

function asList(type: TypeRef): TypeRef {
  return type.kind === 'array' ? type : { kind: 'array', item: type };
}
