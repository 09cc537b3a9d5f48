import { cached, once } from '../../core/support/cache';
import { groupBy } from '../../core/support/group-by';
import type { Options, MongooseSchema, SchemaType } from './internals';
import { barePath, type DocumentLayout, type SchemaPath } from './paths';

type PathEntry = readonly [name: string, type: SchemaType];

const layouts = new WeakMap<MongooseSchema, DocumentLayout>();

/** The forms that a schema's documents take: its own, and then those of its discriminators. */
export function layoutsOf(schema: MongooseSchema, name: string): DocumentLayout[] {
  const { discriminatorMapping: mapping, discriminators = {}, paths } = schema;
  const own = layoutOf(schema, name);
  const others = Object.entries(mapping?.isRoot ? discriminators : {}).map(([called, each]) =>
    layoutOf(each, called),
  );
  if (others.length === 0) return [own];
  const { key } = mapping!;
  // Whatever names a discriminator is validated as one, so a document of the base schema has no key.
  if (paths[key]?.originalRequiredValue || paths[key]?.defaultValue) return others;
  return [{ ...own, discriminator: { key, value: undefined } }, ...others];
}

function layoutOf(schema: MongooseSchema, name: string): DocumentLayout {
  const read = (): DocumentLayout => {
    const { discriminatorMapping: mapping, options } = schema;
    const entries = Object.entries(schema.paths).filter(([path]) => !path.includes('$*'));
    const indices = schema.indexes().filter(([fields, index]) => isBinding(schema, fields, index));
    return {
      name,
      paths: pathsOf(entries),
      uniques: [...('_id' in schema.paths ? [['_id']] : []), ...indices.map(([each]) => Object.keys(each))],
      scope: schema._baseSchema ?? schema,
      derived: Object.keys(schema.virtuals).filter((each) => !each.includes('.')),
      versionKey:
        typeof options.versionKey === 'string' && options.versionKey in schema.paths
          ? options.versionKey
          : undefined,
      methods: schema.methods,
      discriminator: mapping?.isRoot === false ? mapping : undefined,
      schema,
    };
  };
  const known = cached(layouts, schema, read);
  return known.name === name ? known : { ...known, name };
}

/** A partial index on fields with few values limits only the documents that it covers, and would run out for the rest. */
function isBinding({ paths }: MongooseSchema, fields: Options, index: Options): boolean {
  const hasFewValues = (name: string): boolean =>
    paths[name]?.instance === 'Boolean' || !!paths[name]?.validators.some(({ type }) => type === 'enum');
  return !!index.unique && !(index.partialFilterExpression && Object.keys(fields).every(hasFewValues));
}

/** Mongoose lists what is in a nested object under dotted names. */
function pathsOf(entries: readonly PathEntry[], above: readonly string[] = []): Map<string, SchemaPath> {
  const paths = new Map<string, SchemaPath>();
  for (const [name, group] of groupBy(entries, ([path]) => path.split('.')[0]!)) {
    const own = group.find(([path]) => path === name);
    const inner = group.map(([path, type]): PathEntry => [path.slice(name.length + 1), type]);
    const nestedAt = [...above, name];
    const nested = once(() => [
      { name, paths: pathsOf(inner, nestedAt), uniques: [], scope: inner[0]![1], nestedAt },
    ]);
    paths.set(name, own ? pathOf(own[1], name) : barePath('Nested', { layouts: nested }));
  }
  return paths;
}

function pathOf(type: SchemaType, name: string): SchemaPath {
  const { instance, options, schema, schemaTypes, validators, originalRequiredValue: required } = type;
  const item = type.getEmbeddedSchemaType?.();
  const isDocument = schema !== undefined && instance !== 'Array';
  const own: SchemaPath = {
    kind: isDocument ? 'Embedded' : instance,
    options,
    required:
      validators.some((each) => each.type === 'required') &&
      (typeof required === 'function' ? (required as () => unknown) : true),
    validators: validators.filter((each) => each.type !== 'required'),
    // An array's default is a function of Mongoose's own, which wraps the one that was written.
    default: instance === 'Array' ? options.default : type.defaultValue,
  };
  if (isDocument) return { ...own, layouts: once(() => layoutsOf(schema, name)) };
  if (schemaTypes) return { ...own, members: schemaTypes.map((each) => pathOf(each, name)) };
  if (instance === 'Array' || instance === 'Map')
    return { ...own, item: item ? pathOf(item, name) : barePath('Mixed') };
  return { ...own, cast: (value) => type.cast(value) };
}
