import { allValidations, copiedFrom, ownValidations } from '../../core/decorators/class-validator';
import { ownFacts } from '../../core/decorators/facts';
import { inheritedFacts } from '../../core/decorators/inherited-facts';
import { OWN_SOURCE } from '../../core/decorators/own-constraint';
import { mockedProblem } from '../../core/model/classes/mocked';
import type { Source } from '../../core/model/source';
import type { UniqueGroup } from '../../core/model/table-model';
import { type Class, isClass, lineage } from '../../core/support/class';
import { isMockFunction } from '../../core/support/mocks';
import { typeOfField } from './field-type';

/** Our own decorators. Those that are constraints register with class-validator, and are read from there. */
export const decorators: Source = {
  name: OWN_SOURCE,
  recognises: isClass,
  read: (type: Class<object>, resolve) => ({
    obstacle: isMockOfDecorated(type)
      ? { kind: 'unreachable', problem: mockedProblem(type.name) }
      : undefined,
    decorated: () => [decoratedIn(type)],
    uniqueGroups: () => uniqueGroupsOf(type),
    property: (name) => {
      const facts = inheritedFacts(type, name);
      return facts.type
        ? { ...facts, namedType: { type: typeOfField(facts.type(), resolve), source: '@Field' } }
        : facts;
    },
  }),
};

/** A runner loads the real class to make its automock, and so leaves that class's validations behind under the same name. */
function isMockOfDecorated(type: Class<object>): boolean {
  if (!isMockFunction(type) || ownValidations(type).length > 0) return false;
  return [...allValidations().values()].flat().some(({ target }) => (target as Class).name === type.name);
}

/** Each of ours knows its place among the validators, so the two lists give the order of the declarations. */
function decoratedIn(type: Class<object>): string[] {
  const validated = ownValidations(type).map(({ propertyName }, position) => ({
    name: propertyName,
    position,
  }));
  const ours = [...(ownFacts(type)?.properties ?? [])].map(([name, { position }]) => ({ name, position }));
  return [
    ...new Set([...ours, ...validated].sort((a, b) => a.position - b.position).map(({ name }) => name)),
  ];
}

function uniqueGroupsOf(type: Class<object>): UniqueGroup[] {
  const declared = lineage(type).flatMap((scope) => [
    ...[...(ownFacts(scope)?.properties ?? [])].map(([name, { facts }]) => ({ scope, name, facts })),
    ...[...new Set(ownValidations(scope).map(({ propertyName }) => propertyName))].flatMap((name) => {
      const original = copiedFrom(scope, name);
      return original ? [{ scope: original, name, facts: inheritedFacts(original, name) }] : [];
    }),
  ]);
  const keys = declared.filter(({ facts }) => facts.key);
  const keyNames = [...new Set(keys.map(({ name }) => name))];
  const keyScope = keys.find(({ name }) => name === keyNames.at(-1))?.scope;
  const unique = (properties: readonly string[], scope: object): UniqueGroup => ({
    kind: 'unique',
    properties,
    scope,
    source: OWN_SOURCE,
  });
  return [
    ...(keyScope ? [{ ...unique(keyNames, keyScope), kind: 'key' as const }] : []),
    ...declared.filter(({ facts }) => facts.unique).map(({ name, scope }) => unique([name], scope)),
    ...lineage(type).flatMap(
      (scope) => ownFacts(scope)?.uniqueGroups.map((names) => unique(names, scope)) ?? [],
    ),
  ];
}
