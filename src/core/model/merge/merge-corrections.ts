import { cached } from '../../support/cache';
import { type Facts, firstOf } from '../source';
import type { UniqueGroup } from '../table-model';
import type { PropertyModel } from '../type-model';
import { groupColumns } from '../unique-values';
import { mergeProperty, type PropertyEvidence } from './merge-property';

const others = new WeakMap<readonly Facts[], readonly Facts[]>();

export function withoutCorrections(facts: readonly Facts[]): readonly Facts[] {
  if (firstOf(facts, 'corrections') === undefined) return facts;
  return cached(others, facts, () => facts.filter(({ corrections }) => !corrections));
}

/** One property, with any corrections applied. `isSeen`: the other sources or the class itself show that it exists. */
export function mergeCorrected(
  facts: readonly Facts[],
  evidence: PropertyEvidence,
  isSeen: boolean,
): PropertyModel {
  const correct = firstOf(facts, 'corrections')?.get(evidence.name);
  if (correct === undefined) return mergeProperty(facts, evidence);
  const usual = mergeProperty(withoutCorrections(facts), evidence);
  return Object.freeze({
    ...mergeProperty(facts, { ...evidence, isDecorated: true }),
    type: correct(usual.type),
    uncorrected: isSeen ? usual : { ...usual, skip: true },
  });
}

/** The unique groups that come with corrections, less those that the class has anyway. */
export function correctingGroups(facts: readonly Facts[], usual: readonly UniqueGroup[]): UniqueGroup[] {
  const known = usual.map((group) => groupColumns(group).join());
  return facts
    .flatMap(({ corrections, uniqueGroups }) => (corrections && uniqueGroups?.()) ?? [])
    .filter((group) => !known.includes(groupColumns(group).join()))
    .map((group) => ({ ...group, kind: 'unique', isCorrection: true }));
}
