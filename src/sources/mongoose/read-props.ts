import { unlessThrown } from '../../core/support/attempt';
import { once } from '../../core/support/cache';
import { type Class, isClass, isThunk, lineage } from '../../core/support/class';
import { isAbsent, isArray, isObject, isPlainObject, isRegExp } from '../../core/support/guards';
import { CASTS } from './casts';
import { isSchema, nestSchemas, type Options, type SchemaType, type PathValidator } from './internals';
import { barePath, type DocumentLayout, type SchemaPath } from './paths';
import { layoutsOf } from './read-schema';

// Nest keeps the options of `@Prop` as they were written, and gives no way to the schema that it builds from them.

const KINDS = ['Array', 'Map', ...Object.keys(CASTS)];
const LIMITS: Readonly<Record<string, readonly (readonly [option: string, validator: string])[]>> = {
  String: [
    ['minlength', 'minlength'],
    ['minLength', 'minlength'],
    ['maxlength', 'maxlength'],
    ['maxLength', 'maxlength'],
    ['match', 'regexp'],
  ],
  Number: [
    ['min', 'min'],
    ['max', 'max'],
  ],
};

/** The layout of a class with `@Schema`, or of a subclass of one. Nest ignores `@Prop` in any other. */
export function layoutOfClass(type: Class<object>): DocumentLayout | undefined {
  const declared = lineage(type).flatMap((each) => nestSchemas().find(({ target }) => target === each) ?? []);
  if (declared.length === 0) return undefined;
  const definition = Object.fromEntries(
    declared
      .flatMap(({ properties = [] }) => properties.toReversed())
      .map(({ propertyKey, options }) => [propertyKey, options]),
  );
  return { ...layoutOf(definition, type.name, declared.at(-1)!.target as object), class: type };
}

function layoutOf(
  definition: Options,
  name: string,
  scope: object,
  nestedAt?: readonly string[],
): DocumentLayout {
  const paths = new Map(Object.entries(definition).map(([key, each]) => [key, pathOf(each, key, nestedAt)]));
  const isUnique = ([key, { options }]: [string, SchemaPath]): boolean =>
    key === '_id' || !!options.unique || (isObject(options.index) && !!options.index.unique);
  return { name, paths, scope, nestedAt, uniques: [...paths].filter(isUnique).map(([key]) => [key]) };
}

function pathOf(definition: unknown, name: string, above: readonly string[] = []): SchemaPath {
  if (!isPlainObject(definition)) return pathOf({ type: definition ?? {} }, name);
  const { type } = definition;
  // `type: { type: String }` declares a field that is called "type".
  if (
    isAbsent(type) ||
    (isPlainObject(type) && type.type && !isPlainObject(type.type) && isNested(definition))
  )
    return objectPath(definition, name, [...above, name]);
  const bare = typePath(type, definition, name);
  const [required] = [definition.required].flat();
  const decided = isObject(required) ? required.isRequired : required;
  return {
    ...bare,
    options: definition,
    required: typeof decided === 'function' ? (decided as () => unknown) : !!decided,
    validators: [...builtInValidators(bare.kind, definition), ...customValidators(definition.validate)],
    default: definition.default,
  };
}

/** Nest puts the definition of a class in `type`, beside options such as `required`, which are no definitions. */
function isNested(definition: Options): boolean {
  return Object.values(definition).every((each) => isObject(each) || typeof each === 'function');
}

function typePath(type: unknown, options: Options, name: string): SchemaPath {
  if (isSchema(type)) return barePath('Embedded', { layouts: once(() => layoutsOf(type, name)) });
  if (isPlainObject(type)) return objectPath(type, name);
  if (isArray(type)) {
    const item = itemPath(type[0], name);
    const validators = [...item.validators, ...builtInValidators(item.kind, { enum: options.enum })];
    return barePath('Array', {
      item: { ...item, validators, options: { ref: options.ref, ...item.options } },
    });
  }
  const ofMongoose =
    typeof type === 'function' && 'schemaName' in type ? (type.schemaName as string) : undefined;
  const isGlobal = typeof type === 'function' && type.name in globalThis;
  const written = ofMongoose ?? (isGlobal ? type.name : typeof type === 'string' ? type : '');
  const kind = KINDS.find((each) => each.toLowerCase() === written.toLowerCase());
  if (kind === 'Array' || kind === 'Map') return barePath(kind, { item: itemPath(options.of, name) });
  if (kind) {
    const own = ofMongoose ? new (type as new (path: string) => SchemaType)(name) : undefined;
    return barePath(kind, { cast: own ? (value) => own.cast(value) : CASTS[kind] });
  }
  // Nest calls any other function for the class that it names, and takes a class without `@Schema` for Mixed.
  const named = !written && isThunk(type) ? unlessThrown(type) : type;
  const isDeclared =
    isClass(named) && nestSchemas().some(({ target }) => lineage(named).includes(target as Class<object>));
  return isDeclared
    ? barePath('Embedded', { layouts: once(() => [layoutOfClass(named)!]) })
    : barePath('Mixed');
}

/** In an array or a map, an object of paths is a subdocument. */
function itemPath(definition: unknown, name: string): SchemaPath {
  const path = pathOf(definition, name);
  return path.kind === 'Nested' ? objectPath(definition as Options, name) : path;
}

function objectPath(definition: Options, name: string, nestedAt?: readonly string[]): SchemaPath {
  // `raw` marks a definition with a key of its own.
  const fields = Object.fromEntries(
    Object.entries(definition).filter(([, each]) => typeof each !== 'boolean'),
  );
  return Object.keys(fields).length === 0
    ? barePath('Mixed')
    : barePath(nestedAt ? 'Nested' : 'Embedded', {
        layouts: once(() => [layoutOf(fields, name, definition, nestedAt)]),
      });
}

function builtInValidators(kind: string, options: Options): PathValidator[] {
  const limits = (LIMITS[kind === 'Date' ? 'Number' : kind] ?? []).flatMap(([option, type]) => {
    const [limit] = [options[option]].flat();
    return isAbsent(limit) ? [] : [{ type, [type]: limit }];
  });
  const listed = options.enum;
  if (!isObject(listed) || !Object.hasOwn(LIMITS, kind)) return limits;
  const values = isArray(listed) ? listed : isArray(listed.values) ? listed.values : Object.values(listed);
  // A numeric enum also holds its names.
  const enumValues = values.flatMap(
    (value) => unlessThrown(() => [value === null ? value : CASTS[kind]!(value)]) ?? [],
  );
  return [...limits, { type: 'enum', enumValues }];
}

function customValidators(written: unknown): PathValidator[] {
  const all = [written ?? []].flat();
  const isBare = typeof all[0] === 'function' || isRegExp(all[0]);
  return (isBare ? [{ validator: all[0] }] : all.filter(isObject)).map((each) => ({
    type: 'user defined',
    ...each,
  }));
}
