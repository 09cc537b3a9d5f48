import { locating } from '../../errors/generation-failure';
import { once } from '../../support/cache';
import { lineage } from '../../support/class';
import { constructorSyntax } from '../../support/class-source';
import { type Probe, probeClass } from '../../support/instance-probe';
import { readProperty } from '../../support/properties';
import type { ConstructorFacts } from '../classes/constructor-reader';
import { readConstructor } from '../classes/on-demand';
import { type Facts, firstOf } from '../source';
import type { PropertyModel, TypeModel } from '../type-model';
import { propertiesPassedBy } from '../type-queries';
import { decoratedNames, type FactsOf, visibleNames, weave } from './declaration-order';
import { mergeUniqueGroups } from './merge-constraints';
import { correctingGroups, mergeCorrected, withoutCorrections } from './merge-corrections';

const NO_PROBE: Probe = { fields: new Map(), accessors: new Map(), methods: new Set(), instance: undefined };
const NO_CONSTRUCTOR: ConstructorFacts = { parameters: [], aliases: new Map(), storage: new Set() };

/** Merges what the sources know of an object type with what its class, if it has one, shows by itself. */
export function mergeModel(
  name: string,
  facts: readonly Facts[],
  factsOf: FactsOf,
  strict: boolean,
): TypeModel {
  const [type, shape] = [firstOf(facts, 'class'), firstOf(facts, 'shape')?.()];
  const concrete = firstOf(facts, 'obstacle')?.kind === 'abstract' && !strict ? undefined : type;
  const probe = concrete ? probeClass(concrete) : NO_PROBE;
  const decorated = new Set(type ? decoratedNames(type, factsOf) : []);
  const visible = concrete
    ? [...visibleNames(concrete, [...decorated], factsOf), ...probe.accessors.keys()]
    : [];
  const known = new Set([...(shape?.properties.keys() ?? []), ...visible]);
  const parameterTypes = facts.map((each) => each.parameterTypes?.()).find(Boolean);
  const { parameters, aliases, storage } =
    type && [type, ...lineage(type)].some(constructorSyntax)
      ? readConstructor(type, { known, decorated, parameterTypes })
      : NO_CONSTRUCTOR;

  const describe = (each: string): PropertyModel => {
    const stated = shape?.properties.get(each);
    const owner = type ?? stated?.owner;
    const evidence = {
      name: each,
      stated,
      owner,
      accessor: probe.accessors.get(each) ?? (type && stated?.getter ? 'getter' : undefined),
      initial: probe.instance && readProperty(probe.instance, each),
      parameter: parameters.find((parameter) => propertiesPassedBy(parameter).includes(each)),
      isDecorated: decorated.has(each),
      hasParameterTypes: parameterTypes !== undefined,
      isStorage: storage.has(each),
      strict,
    };
    return mergeCorrected(owner === type ? facts : factsOf(owner!), evidence, seen.has(each));
  };
  const passed = parameters.flatMap(propertiesPassedBy);
  const groups = mergeUniqueGroups(withoutCorrections(facts));
  const seen = new Set([
    ...(shape ? [...known, ...passed] : weave([...known], passed)),
    ...groups.flatMap((group) => group.properties),
  ]);
  const names = new Set([...seen, ...facts.flatMap(({ corrections }) => [...(corrections?.keys() ?? [])])]);
  const properties = [...names]
    .filter((each) => !probe.methods.has(each) || probe.fields.has(each))
    .map((each) => locating(each, () => describe(each)));

  return Object.freeze({
    name,
    class: type,
    properties: Object.freeze(properties),
    propertiesByName: new Map(properties.map((property) => [property.name, property])),
    completeness: shape ? (shape.open ? 'open' : 'certain') : completeness(probe, decorated),
    methods: new Set([...probe.methods, ...(shape?.methods ?? [])]),
    uniqueGroups: Object.freeze(
      type
        ? [...groups, ...correctingGroups(facts, groups)]
        : [...groups, ...derivedGroups(properties, factsOf)],
    ),
    checks: once(() => facts.flatMap(({ checks }) => checks?.() ?? [])),
    references: () => facts.flatMap(({ references }) => references?.() ?? []),
    joinColumns: new Set(
      properties.flatMap(({ relation }) => relation?.joins.map(({ property }) => property) ?? []),
    ),
    parameters: Object.freeze(parameters),
    aliases,
  });
}

function completeness(probe: Probe, decorated: ReadonlySet<string>): TypeModel['completeness'] {
  // A field that is present though undefined shows that the compiler defines them all, bar `declare` ones.
  const definesFields = [...probe.fields.values()].includes(undefined);
  const allSeen = [...decorated].every((name) => probe.fields.has(name) || probe.accessors.has(name));
  return definesFields && allSeen && decorated.size > 0 ? 'likely' : 'open';
}

/** The groups of the classes behind a type such as `Pick<User, 'id'>`, where it has all their properties. */
function derivedGroups(properties: readonly PropertyModel[], factsOf: FactsOf): TypeModel['uniqueGroups'] {
  const owners = new Set(properties.flatMap(({ owner }) => (owner ? [owner] : [])));
  const groups = [...owners].flatMap((owner) => mergeUniqueGroups(withoutCorrections(factsOf(owner))));
  return groups.filter(
    (group, index) =>
      group.properties.every((name) => properties.some((property) => property.name === name)) &&
      index === groups.findIndex((other) => other.properties.join() === group.properties.join()),
  );
}
