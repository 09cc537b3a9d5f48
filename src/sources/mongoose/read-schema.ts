import { cached, once } from '../../core/support/cache';
import { groupBy } from '../../core/support/group-by';
import type { Options, Schema, SchemaType } from './internals';
import { barePath, type Layout, type Path } from './paths';

type Entry = readonly [name: string, type: SchemaType];

const layouts = new WeakMap<Schema, Layout>();

/** The forms that a schema's documents take: its own, and then those of its discriminators. */
export function layoutsOf(schema: Schema, name: string): Layout[] {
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

function layoutOf(schema: Schema, name: string): Layout {
  const read = (): Layout => {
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
function isBinding({ paths }: Schema, fields: Options, index: Options): boolean {
  const hasFewValues = (name: string): boolean =>
    paths[name]?.instance === 'Boolean' || !!paths[name]?.validators.some(({ type }) => type === 'enum');
  return !!index.unique && !(index.partialFilterExpression && Object.keys(fields).every(hasFewValues));
}

/** Mongoose lists what is in a nested object under dotted names. */
function pathsOf(entries: readonly Entry[], above: readonly string[] = []): Map<string, Path> {
  const paths = new Map<string, Path>();
  for (const [name, group] of groupBy(entries, ([path]) => path.split('.')[0]!)) {
    const own = group.find(([path]) => path === name);
    const inner = group.map(([path, type]): Entry => [path.slice(name.length + 1), type]);
    const nestedAt = [...above, name];
    const nested = once(() => [
      { name, paths: pathsOf(inner, nestedAt), uniques: [], scope: inner[0]![1], nestedAt },
    ]);
    paths.set(name, own ? pathOf(own[1], name) : barePath('Nested', { layouts: nested }));
  }
  return paths;
}

function pathOf(type: SchemaType, name: string): Path {
  const { instance, options, schema, schemaTypes, validators, originalRequiredValue: required } = type;
  const item = type.getEmbeddedSchemaType?.();
  const isDocument = schema !== undefined && instance !== 'Array';
  const own: Path = {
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
