import { type Class, lineage } from '../../support/class';
import { copiedFrom, ownRuleMetadata } from '../../decorators/class-validator';
import { ownFacts, type PropertyFacts } from '../../decorators/facts';
import type { UniqueGroup } from '../type-model';
import { groupColumns } from '../unique-values';
import { mappedUniqueGroups } from './typeorm/unique-groups';

/** A property's facts, each from the nearest class that states it. */
export function propertyFacts(type: Class<object>, name: string): Readonly<PropertyFacts> {
  return lineage(type).reduce<PropertyFacts>((inherited, each) => {
    const source = copiedFrom(each, name);
    const own = source ? propertyFacts(source, name) : ownFacts(each)?.properties.get(name)?.facts;
    // A subclass's @Generate lifts an inherited @Skip.
    return own ? { ...inherited, ...(own.generate && { skip: undefined }), ...own } : inherited;
  }, {});
}

export function uniqueGroupsOf(type: Class<object>): UniqueGroup[] {
  const groups = new Map<string, UniqueGroup>();
  const add = (group: UniqueGroup): unknown =>
    groups.has(JSON.stringify(groupColumns(group))) || groups.set(JSON.stringify(groupColumns(group)), group);

  const declared = lineage(type).flatMap((scope) => [
    ...[...(ownFacts(scope)?.properties ?? [])].map(([name, { facts }]) => ({ scope, name, facts })),
    ...[...new Set(ownRuleMetadata(scope).map(({ propertyName }) => propertyName))].flatMap((name) => {
      const source = copiedFrom(scope, name);
      return source ? [{ scope: source, name, facts: propertyFacts(source, name) }] : [];
    }),
  ]);
  const keys = declared.filter(({ facts }) => facts.key);
  const keyNames = [...new Set(keys.map(({ name }) => name))];
  const keyScope = keys.find(({ name }) => name === keyNames.at(-1))?.scope;
  if (keyScope) add({ kind: 'key', properties: keyNames, scope: keyScope });
  for (const group of mappedUniqueGroups(type))
    add(group.kind === 'key' && keyScope ? { ...group, kind: 'unique' } : group);
  for (const { scope, name, facts } of declared)
    if (facts.unique) add({ kind: 'unique', properties: [name], scope });
  for (const scope of lineage(type)) {
    for (const properties of ownFacts(scope)?.uniqueGroups ?? []) add({ kind: 'unique', properties, scope });
  }
  return [...groups.values()];
}
