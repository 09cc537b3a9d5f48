import { cached } from '../../support/cache';
import {
  type Condition,
  type Constraint,
  groupConstraints,
  type Groups,
  type PropertyConstraints,
} from '../constraints/constraint';
import { type DeclaredConstraints, type Facts, firstOf } from '../source';
import type { UniqueGroup } from '../table-model';
import { groupColumns } from '../unique-values';

type ByProperty = ReadonlyMap<string, PropertyConstraints>;

const merged = new WeakMap<readonly Facts[], Map<string, ByProperty>>();

/** Each property's constraints. None outranks another: they all apply, in the order of their sources. */
export function mergeConstraints(facts: readonly Facts[], groups: Groups, withStored: boolean): ByProperty {
  const ofSubject = cached(merged, facts, () => new Map<string, ByProperty>());
  return cached(ofSubject, `${withStored}${groups.length === 0 ? '' : JSON.stringify(groups)}`, () => {
    const declared = new Map<string, DeclaredConstraints[]>();
    for (const { propertyConstraints } of facts) {
      for (const [name, each] of propertyConstraints?.(groups) ?? [])
        if (withStored || !each.constraints.some(({ enforcedBy }) => enforcedBy === 'database'))
          cached(declared, name, () => []).push(each);
    }
    return new Map([...declared].map(([name, all]) => [name, combine(all)]));
  });
}

function combine(all: readonly DeclaredConstraints[]): PropertyConstraints {
  const [constraints, conditions]: [Constraint[], Condition[]] = [[], []];
  for (const each of all) {
    constraints.push(...each.constraints);
    if (each.conditions) conditions.push(...each.conditions);
  }
  return groupConstraints(constraints, conditions, firstOf(all, 'nested'));
}

/** The first key is the key, and any other is merely unique. Of two groups over the same values, a table's own stays. */
export function mergeUniqueGroups(facts: readonly Facts[]): UniqueGroup[] {
  const all = facts.flatMap(({ uniqueGroups }) => uniqueGroups?.() ?? []);
  const key = all.find(({ kind }) => kind === 'key');
  const groups = new Map<string, UniqueGroup>();
  for (const group of [...(key ? [key] : []), ...all.filter(({ isMapped }) => isMapped), ...all])
    cached(groups, JSON.stringify(groupColumns(group)), () =>
      group === key ? key : { ...group, kind: 'unique' },
    );
  return [...groups.values()];
}
