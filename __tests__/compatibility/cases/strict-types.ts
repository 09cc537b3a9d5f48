import { EntityGenerator } from 'entity-generator';
import type { Cases } from '../support/recordings';

interface User {
  id: number;
  name: string;
}
interface Users {
  find(id: number): Promise<User | null>;
  count: () => number;
}
interface Team {
  lead: { name: string; nickname?: string; deputy: User | null; reports: User[] };
}
interface Link {
  id: number;
  next: Link;
}

const strict = { strict: true };

export const STRICT_TYPES: Cases = {
  stubs: async () => {
    const users = EntityGenerator.create<Users>({}, strict);
    return [await users.find(7), users.count(), users.count()];
  },
  'beyond maxDepth': () => EntityGenerator.create<Team>({}, { ...strict, maxDepth: 1 }),
  'a required cycle': () => EntityGenerator.create<Link>({}, strict),
  'built-in types': async () => {
    const made = EntityGenerator.create<{ site: URL; error: Error; later: Promise<User>; any: unknown }>(
      {},
      strict,
    );
    return [made.site.href, made.error.message, await made.later, made.any];
  },
  never: () => EntityGenerator.create<{ nothing: never }>({}, strict),
};
