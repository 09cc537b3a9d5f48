import { EntityGeneratorError, invalidArgument } from '../../core/errors/errors';
import { suggestName } from '../../core/errors/nearest-name';
import { countOf, show } from '../../core/errors/show';
import { describeType } from '../../core/model/describe-type';
import { instanceFromValues, refuseUnknownKeys } from '../../core/model/instances/from-values';
import { shallowClone } from '../../core/model/instances/on-demand';
import { modelOf } from '../../core/model/root-type';
import type { TypeRef } from '../../core/model/type-model';
import { partsOf } from '../../core/model/type-queries';
import { cached, once } from '../../core/support/cache';
import { isArray, isObject, isPlainObject } from '../../core/support/guards';
import { readAnnotation } from './annotation';
import type { PropertyInfo, TypeInfo } from './info-types';
import { propertyInfo } from './property-info';

const infos = new WeakMap<TypeRef, TypeInfo>();

export function infoOf(declared: TypeRef): TypeInfo {
  if (declared.kind === 'union' && declared.members.length === 1) return infoOf(declared.members[0]!);
  if (declared.kind === 'unknown' && declared.hint) return infoOf(declared.hint);
  return cached(infos, declared, () =>
    describe(declared.kind === 'union' ? { ...declared, nullable: false } : declared),
  );
}

function describe(type: TypeRef): TypeInfo {
  const name = describeType(type);
  const owner = type.kind === 'object' ? type.class : undefined;
  // Both are read on first use, since types may refer to each other.
  const itemTypes = once(() => Object.freeze(partsOf(type).map(infoOf)));
  const properties = once((): readonly PropertyInfo[] => {
    if (type.kind !== 'object') return Object.freeze([]);
    const model = modelOf(type);
    return Object.freeze(
      model.properties
        .filter(({ hidden }) => !hidden)
        .map((property) => propertyInfo(type, property, infoOf)),
    );
  });

  return Object.freeze<TypeInfo>({
    name,
    kind:
      type.kind === 'template'
        ? 'string'
        : type.kind === 'unsupported' || type.kind === 'function' || type.kind === 'made'
          ? 'unknown'
          : type.kind,
    class: owner,
    get properties() {
      return properties();
    },
    get itemTypes() {
      return itemTypes();
    },
    property: (wanted) => {
      const found = properties().find((property) => property.name === wanted);
      if (found) return found as never;
      const advice = suggestName(
        String(wanted),
        properties().map((property) => property.name),
      );
      throw invalidArgument(
        `${name} shows no property ${show(wanted)}.\n${advice}; an undecorated one may need @Field() to be seen.`,
      );
    },
    annotation: (annotation) => readAnnotation(annotation, owner),
    createNew: (values) => createNew(type, values),
    shallowClone: (entity) => {
      if (isObject(entity)) return shallowClone(entity);
      throw invalidArgument(`Cannot clone ${show(entity)}.\nPass a ${name}.`);
    },
  });
}

function createNew(type: TypeRef, values: unknown): unknown {
  const refuse = (fix: string): Error =>
    invalidArgument(`Cannot make a ${describeType(type)} from ${show(values)}.\n${fix}.`);
  if (type.kind === 'tuple') {
    if (!isArray(values) || values.length !== type.items.length)
      throw refuse(`Pass a list of ${countOf(type.items.length, 'item')}`);
    return [...values];
  }
  if (type.kind !== 'object' || type.obstacle) {
    throw new EntityGeneratorError(
      'UNSUPPORTED_TYPE',
      `Cannot make a new ${describeType(type)}.\nUse createNew for a concrete class, an object type or a tuple.`,
    );
  }
  if (values !== undefined && !isPlainObject(values)) throw refuse('Pass a plain object of its values');
  const model = modelOf(type);
  const entries = Object.entries(values ?? {}).map(
    ([key, value]) => [model.aliases.get(key) ?? key, value] as const,
  );
  refuseUnknownKeys(
    model,
    entries.map(([key]) => key),
    model.name,
    'property',
  );
  return instanceFromValues(model, new Map(entries));
}
