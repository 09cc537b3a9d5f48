import type {
  ExcludeMetadata,
  ExposeMetadata,
  TransformationType,
  TransformFnParams,
  TransformMetadata,
  TypeMetadata,
} from 'class-transformer';
import type { Class } from '../../support/class';
import { isArray } from '../../support/guards';
import type { TypeRef } from '../type-model';
import { typeOfConstructor } from '../classes/runtime-type';
import { defaultMetadataStorage } from './transformer-storage';

interface TransformerStorage {
  readonly _typeMetadatas: Map<unknown, Map<string, unknown>>;
  readonly _transformMetadatas: Map<unknown, Map<string, unknown>>;
  readonly _exposeMetadatas: Map<unknown, Map<string | undefined, unknown>>;
  findTypeMetadata(type: Class, property: string): TypeMetadata | undefined;
  findExposeMetadata(type: Class, property: string): ExposeMetadata | undefined;
  findExcludeMetadata(type: Class, property: string): ExcludeMetadata | undefined;
  findTransformMetadatas(type: Class, property: string, direction: TransformationType): TransformMetadata[];
  getStrategy(type: Class): string;
}

const PLAIN_TO_CLASS = 0 as TransformationType;

const storage = defaultMetadataStorage as TransformerStorage;

/** The properties that this very class decorates, a list for each decorator. */
export function transformerProperties(type: Class): string[][] {
  return [storage._typeMetadatas, storage._exposeMetadatas, storage._transformMetadatas].map((byClass) =>
    [...(byClass.get(type)?.keys() ?? [])].filter((name) => typeof name === 'string'),
  );
}

/** What `@Type` names. It does not say whether that is the property's type or the type of its items. */
export function typeOfTransformer(type: Class<object>, property: string): TypeRef | undefined {
  const metadata = storage.findTypeMetadata(type, property);
  const discriminator = metadata?.options?.discriminator;
  if (discriminator?.subTypes?.length) {
    const kept = metadata?.options.keepDiscriminatorProperty === true;
    const members = discriminator.subTypes.map(({ name, value }): TypeRef => {
      const member = typeOfConstructor(value);
      return member.kind === 'object'
        ? { ...member, tag: { property: discriminator.property, value: name, kept } }
        : member;
    });
    return { kind: 'union', members, nullable: false, optional: false };
  }
  const named = callTypeFunction(metadata, property);
  const constructor = isArray(named) ? named[0] : named;
  return typeof constructor === 'function' ? typeOfConstructor(constructor) : undefined;
}

function callTypeFunction(metadata: TypeMetadata | undefined, property: string): unknown {
  try {
    return metadata?.typeFunction?.({ newObject: {}, object: {}, property });
  } catch {
    // It picks the type from a body's contents, and there is no body yet.
    return undefined;
  }
}

/** The key under which `plainToInstance` reads a property, or undefined if it ignores the property. */
export function bodyKeyOf(
  type: Class<object>,
  property: string,
  groups: readonly string[] = [],
): string | undefined {
  const exclude = storage.findExcludeMetadata(type, property)?.options;
  if (exclude && !(exclude.toPlainOnly && !exclude.toClassOnly)) return undefined;
  const expose = storage.findExposeMetadata(type, property)?.options;
  if (expose?.groups?.length && !expose.groups.some((group) => groups.includes(group))) return undefined;
  if (expose && !(expose.toPlainOnly && !expose.toClassOnly)) return expose.name ?? property;
  return storage.getStrategy(type) === 'excludeAll' ? undefined : property;
}

/** For a `@Type` with a discriminator: the entry that marks an instance of a class in a body. */
export function discriminatorOf(
  type: Class<object>,
  property: string,
): (member: Class) => object | undefined {
  const discriminator = storage.findTypeMetadata(type, property)?.options?.discriminator;
  return (member) => {
    const name = discriminator?.subTypes.find(({ value }) => value === member)?.name;
    return discriminator && name !== undefined ? { [discriminator.property]: name } : undefined;
  };
}

type Transform = (params: Omit<TransformFnParams, 'type'>) => unknown;

/** The `@Transform` functions that `plainToInstance` runs on a property. */
export function transformsOf(type: Class<object>, property: string): Transform[] {
  return storage.findTransformMetadatas(type, property, PLAIN_TO_CLASS).map(
    ({ transformFn }) =>
      (params) =>
        transformFn({ ...params, type: PLAIN_TO_CLASS }) as unknown,
  );
}
