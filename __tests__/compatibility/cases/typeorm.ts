import { EntityGenerator, type GeneratorOptions, typeRule } from 'entity-generator';
import type { Cases } from '../support/recordings';
import { ENTITIES, Exotic, Member, Plain, Team } from './entities';

const { create, createMany } = EntityGenerator;

export const TYPEORM: Cases = {
  ...Object.fromEntries(
    Object.values<new () => object>({ ...ENTITIES, Exotic }).flatMap((type) => [
      [type.name, () => create(type)],
      [`three of ${type.name}, shallow`, () => createMany(type, 3, {}, { maxDepth: 1 })],
    ]),
  ),
  'an overridden relation': () => create(Member, { team: { id: 40 } }),
  'an overridden join column': () => create(Member, { teamId: 40 }),
  'an overridden inverse side': () => create(Team, { members: [{}, { id: 40 }], captain: null }),
  'a related instance': () => create(Member, { team: Object.assign(new Team(), { id: 40 }) }),
};

export type Counts = Partial<Record<keyof typeof ENTITIES, number>>;

/** The counts of one run after another. Both the fake database and the real ones are seeded with these. */
export const SEEDINGS: Record<string, { runs: Counts[]; options?: GeneratorOptions }> = {
  columns: { runs: [{ Plain: 2 }, { Plain: 1 }] },
  typeRules: { runs: [{ Plain: 1 }], options: { typeRules: [typeRule(Plain, { note: 'mine' })] } },
  'a cycle': { runs: [{ Member: 5, Team: 2 }] },
  'a cycle, twice': { runs: Array(2).fill({ Team: 2, Member: 3 }) },
  'parents that are not listed': { runs: [{ Badge: 2, Vote: 1 }] },
  'a key of foreign keys, with no parents listed': { runs: [{ Vote: 3 }] },
  'one to one': { runs: [{ Badge: 3, Member: 3, Team: 1 }] },
  'one to one, twice': { runs: [{ Badge: 1, Member: 3 }, { Badge: 2 }] },
  'one to one, with too few parents': { runs: [{ Member: 2, Badge: 3 }] },
  'one to one, with every parent taken': { runs: [{ Member: 1, Badge: 1 }, { Badge: 2 }] },
  'a self reference': { runs: [{ Topic: 4 }, { Topic: 2 }] },
  'a junction table': { runs: [{ Post: 4, Topic: 3 }] },
  'a junction table, twice': { runs: Array(2).fill({ Post: 2, Topic: 3 }), options: { collectionSize: 2 } },
  'a key of foreign keys': { runs: [{ Vote: 6, Member: 2, Post: 3 }] },
  'a key of foreign keys, twice': { runs: [{ Vote: 3, Member: 2, Post: 4 }, { Vote: 4 }] },
  'unique foreign keys': { runs: [{ Interest: 4, Team: 2, Topic: 2 }] },
  'unique foreign keys, twice': {
    runs: [
      { Interest: 2, Team: 2, Topic: 3 },
      { Interest: 3, Team: 1 },
    ],
  },
  'unique foreign keys that run out': { runs: [{ Interest: 5, Team: 2, Topic: 2 }] },
  'a foreign key of two columns': { runs: [{ Interest: 3, Vote: 2, Post: 2, Team: 3 }] },
  'a foreign key unique with a value': { runs: [{ Kit: 3, Team: 2 }, { Kit: 1 }] },
};
