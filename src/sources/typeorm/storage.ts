import type { getMetadataArgsStorage } from 'typeorm';
import { type Class, isClass, lineage } from '../../support/class';

export const SOURCE = 'TypeORM';

type MemberList =
  'columns' | 'generations' | 'embeddeds' | 'relations' | 'joinTables' | 'relationIds' | 'foreignKeys';
type ArgsStorage = Pick<
  ReturnType<typeof getMetadataArgsStorage>,
  MemberList | 'tables' | 'joinColumns' | 'uniques' | 'indices'
>;

export type ColumnArgs = ArgsStorage['columns'][number];
export type RelationArgs = ArgsStorage['relations'][number];

/** TypeORM keeps its decorators' arguments in a global, so they can be read without loading it. */
function argsOf<List extends keyof ArgsStorage>(list: List): ArgsStorage[List] {
  const storage = (globalThis as { typeormMetadataArgsStorage?: Partial<ArgsStorage> })
    .typeormMetadataArgsStorage;
  return storage?.[list] ?? ([] as never);
}

/** The entries for a class and its ancestors, base class first. */
export function inherited<List extends keyof ArgsStorage>(
  list: List,
  type: Class<object>,
): ArgsStorage[List][number][] {
  const all: readonly ArgsStorage[List][number][] = argsOf(list);
  return all.length === 0 ? [] : lineage(type).flatMap((each) => all.filter(({ target }) => target === each));
}

/** The nearest class's entry for a property. */
export function memberArgs<List extends MemberList>(
  list: List,
  type: Class<object>,
  name: string,
): ArgsStorage[List][number] | undefined {
  return inherited(list, type).findLast((each) => each.propertyName === name);
}

/** The properties that this very class maps, a list for each kind. */
export function mappedProperties(type: Class): string[][] {
  return (['columns', 'embeddeds', 'relations', 'relationIds'] as const).map((list) =>
    argsOf(list)
      .filter(({ target }) => target === type)
      .map(({ propertyName }) => propertyName),
  );
}

/** The class behind a relation's `() => User` or `'User'`. */
export function entityClass(type: unknown): Class<object> | undefined {
  const named: unknown = typeof type === 'function' ? (type as () => unknown)() : type;
  if (typeof named !== 'string') return isClass(named) ? named : undefined;
  const table = argsOf('tables').find(
    ({ target, name }) => name === named || (isClass(target) && target.name === named),
  );
  return isClass(table?.target) ? table.target : undefined;
}

/** The names that a selector such as `(order) => order.customer` or `(user) => [user.a, user.b.c]` reads. */
export function selectedNames(selector: unknown): string[] {
  const PATH = Symbol('path');
  const recorder = (path: string): object =>
    new Proxy(
      {},
      {
        get: (_, key) =>
          key === PATH ? path : typeof key === 'string' ? recorder(path ? `${path}.${key}` : key) : undefined,
      },
    );
  const selected: unknown =
    typeof selector === 'function' ? (selector as (entity: object) => unknown)(recorder('')) : selector;
  return [selected ?? []].flat().flatMap((each: unknown) => {
    if (typeof each === 'string') return [each];
    const path = (each as { [PATH]?: string })[PATH];
    return path === undefined ? Object.keys(each as object) : [path];
  });
}
