import { isObject } from '../errors/guards';
import { readProperty } from './readers/instance-probe';
import type { UniqueGroup } from './type-model';

export function valueAtPath(entity: unknown, path: readonly string[]): unknown {
  return path.reduce<unknown>(
    (holder, name) => (isObject(holder) ? readProperty(holder, name) : undefined),
    entity,
  );
}

/** The values that must not repeat together. */
export function groupValues({ properties, paths }: UniqueGroup, entity: object): unknown[] {
  return paths
    ? paths.map((path) => valueAtPath(entity, path))
    : properties.map((name) => readProperty(entity, name));
}

/** The names of those values, for messages. */
export function groupColumns({ properties, paths }: UniqueGroup): readonly string[] {
  return paths?.map((path) => path.join('.')) ?? properties;
}

/** What the user wrote to declare the group, for messages. */
export function groupLabel({ kind, isMapped }: UniqueGroup): string {
  if (isMapped) return kind === 'key' ? 'its primary key' : 'its unique constraint';
  return kind === 'key' ? '@Key()' : '@Unique()';
}
