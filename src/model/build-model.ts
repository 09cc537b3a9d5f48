import { beneath } from '../errors/refusal';
import type { Class } from '../support/class';
import { type Probe, probeClass } from '../support/instance-probe';
import { readProperty } from '../support/properties';
import { type ConstructorFacts, readConstructor } from './classes/constructor-reader';
import { decoratedNames, visibleNames, weave } from './classes/declaration-order';
import { propertyType } from './property-type';
import { propertyFacts, uniqueGroupsOf } from './readers/own-decorators';
import { readMapping } from './readers/typeorm/mapping';
import { mappedReference } from './readers/typeorm/unique-groups';
import type { Obstacle, ParameterModel, PropertyModel, TypeModel, TypeRef } from './type-model';

export interface StatedProperty {
  readonly name: string;
  readonly type: TypeRef;
  readonly optional?: boolean;
  readonly readonly?: boolean;
  readonly private?: boolean;
  readonly getter?: boolean;
  readonly owner?: Class<object>;
}

/** A type's members as something other than run-time reflection states them. */
export interface StatedShape {
  readonly source: string;
  readonly properties: readonly StatedProperty[];
  readonly open: boolean;
  readonly abstract?: boolean;
  readonly unreachableIn?: string;
  readonly parameters?: readonly TypeRef[];
}

interface Sources {
  readonly type: Class<object> | undefined;
  readonly shape: StatedShape | undefined;
  readonly probe: Probe;
  readonly decorated: ReadonlySet<string>;
  readonly construction: ConstructorFacts;
}

const NO_PROBE: Probe = { fields: new Map(), accessors: new Map(), methods: new Set(), instance: undefined };
const NO_CONSTRUCTOR: ConstructorFacts = { parameters: [], aliases: new Map(), storage: new Set() };

/** Merges what every reader says of a class, a stated shape, or both. */
export function buildModel(name: string, type: Class<object> | undefined, shape?: StatedShape): TypeModel {
  const probe = type && !shape?.abstract ? probeClass(type) : NO_PROBE;
  const decorated = new Set(type ? decoratedNames(type) : []);
  const stated = shape?.properties.map((property) => property.name) ?? [];
  const visible = type && !shape?.abstract ? [...visibleNames(type), ...probe.accessors.keys()] : [];
  const known = new Set([...stated, ...visible]);
  const construction = type
    ? readConstructor(type, { known, decorated, compiledTypes: shape?.parameters })
    : NO_CONSTRUCTOR;
  const sources: Sources = { type, shape, probe, decorated, construction };

  const passed = construction.parameters.flatMap(propertiesPassedBy);
  const groups = type ? uniqueGroupsOf(type) : [];
  const names = new Set([
    ...(shape ? [...known, ...passed] : weave([...known], passed)),
    ...groups.flatMap((group) => group.properties),
  ]);
  const properties = [...names]
    .filter((each) => !probe.methods.has(each) || probe.fields.has(each))
    .map((each) => describe(each, sources));

  return Object.freeze({
    name,
    class: type,
    properties: Object.freeze(properties),
    completeness: completeness(sources),
    obstacle: obstacle(shape),
    uniqueGroups: Object.freeze(type ? groups : derivedGroups(properties)),
    parameters: Object.freeze(construction.parameters),
    aliases: construction.aliases,
  });
}

export function propertiesPassedBy(parameter: ParameterModel): string[] {
  if (parameter.kind === 'bag') return [...parameter.keys.values()];
  return parameter.kind === 'property' ? [parameter.property] : [];
}

function describe(name: string, { type, shape, probe, decorated, construction }: Sources): PropertyModel {
  const stated = shape?.properties.find((property) => property.name === name);
  const owner = type ?? stated?.owner;
  const facts = owner ? propertyFacts(owner, name) : {};
  const initial = probe.instance && readProperty(probe.instance, name);
  const parameter = construction.parameters.find((each) => propertiesPassedBy(each).includes(name));
  const access = probe.accessors.get(name) ?? (type && stated?.getter ? 'getter' : 'field');
  const looksPrivate = stated ? stated.private === true : name.startsWith('_');
  try {
    const mapping = owner && readMapping(owner, name);
    const { type: propertyRef, source } = propertyType({
      mapping,
      // A decorated parameter has its type in the constructor's metadata instead.
      isDecorated: decorated.has(name) && !(parameter && Reflect.hasMetadata('design:paramtypes', type!)),
      name,
      owner,
      facts,
      initial: parameter && !parameter.hasDefault && parameter.kind === 'property' ? undefined : initial,
      stated: stated && { type: stated.type, source: shape?.source ?? '' },
      parameter: parameter && typePassed(parameter, name),
    });
    const declared = stated?.type.kind === 'union' ? stated.type : undefined;
    return Object.freeze({
      name,
      type: propertyRef,
      typeSource: source,
      nullable: facts.nullable ?? mapping?.nullable ?? declared?.nullable ?? false,
      optional: stated?.optional === true || declared?.optional === true,
      readonly: stated?.readonly === true || access === 'getter',
      hidden:
        construction.storage.has(name) || (looksPrivate && !decorated.has(name) && parameter === undefined),
      access,
      owner,
      key: facts.key === true || mapping?.key === true,
      skip: facts.skip === true,
      generate: facts.generate,
      reference: facts.reference ?? (owner && mappedReference(owner, name)),
      isDerived: mapping?.isDerived === true,
      column: mapping?.column,
      relation: mapping?.relation,
      initial,
    });
  } catch (error) {
    throw beneath(name, error);
  }
}

function typePassed(parameter: ParameterModel, name: string): TypeRef | undefined {
  if (parameter.kind !== 'bag') return parameter.type;
  // A bag whose type is the class itself would ask for the model that is being built.
  const bag =
    parameter.type.kind === 'object' && parameter.type.class === undefined ? parameter.type : undefined;
  const key = [...parameter.keys].find(([, property]) => property === name)?.[0];
  return bag?.model().properties.find((property) => property.name === key)?.type;
}

function completeness({ shape, probe, decorated }: Sources): TypeModel['completeness'] {
  if (shape) return shape.open ? 'open' : 'certain';
  // A field that is present though undefined shows that the compiler defines them all, bar `declare` ones.
  const definesFields = [...probe.fields.values()].includes(undefined);
  const allSeen = [...decorated].every((name) => probe.fields.has(name) || probe.accessors.has(name));
  return definesFields && allSeen && decorated.size > 0 ? 'likely' : 'open';
}

function obstacle(shape: StatedShape | undefined): Obstacle | undefined {
  if (shape?.abstract) return { kind: 'abstract' };
  return shape?.unreachableIn === undefined ? undefined : { kind: 'unreachable', file: shape.unreachableIn };
}

/** The groups of the classes behind a type such as `Pick<User, 'id'>`, where it has all their properties. */
function derivedGroups(properties: readonly PropertyModel[]): TypeModel['uniqueGroups'] {
  const owners = new Set(properties.flatMap(({ owner }) => (owner ? [owner] : [])));
  const groups = [...owners].flatMap(uniqueGroupsOf);
  return groups.filter(
    (group, index) =>
      group.properties.every((name) => properties.some((property) => property.name === name)) &&
      index === groups.findIndex((other) => other.properties.join() === group.properties.join()),
  );
}
