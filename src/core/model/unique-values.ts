import { readProperty, valueAt } from '../support/properties';
import type { UniqueGroup } from './table-model';

/** The source of the groups that the option `keys` adds. */
export const KEYS_OPTION = 'the option keys';

/** The values that must not repeat together. */
export function groupValues({ properties, paths }: UniqueGroup, entity: object): unknown[] {
  return paths
    ? paths.map((path) => valueAt(entity, path))
    : properties.map((name) => readProperty(entity, name));
}

/** The names of those values, for messages. */
export function groupColumns({ properties, paths }: UniqueGroup): readonly string[] {
  return paths?.map((path) => path.join('.')) ?? properties;
}

/** What the user wrote to declare the group, for messages. */
export function groupLabel({ kind, isMapped, source }: UniqueGroup): string {
  if (source === KEYS_OPTION) return source;
  if (isMapped) return kind === 'key' ? 'its primary key' : 'its unique constraint';
  return kind === 'key' ? '@Key()' : '@Unique()';
}
