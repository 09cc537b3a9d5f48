import { SubjectCache } from '../../core/model/subject-cache';
import { cached } from '../../core/support/cache';
import { type Class, lineage } from '../../core/support/class';
import { unlessThrown } from '../../core/support/attempt';
import { mappedTypeOf } from './column-types';
import { readRelation } from './relations';
import { type ColumnArgs, inherited, memberArgs } from './storage';

const keysByJoinColumn = new SubjectCache<ReadonlyMap<string, ColumnArgs | undefined>>();

/** A property's column as TypeORM builds it, which is not always as its decorator says. */
export function mappedColumn(type: Class<object>, name: string): ColumnArgs | undefined {
  const column = ownColumn(type, name);
  const key = column && referredKeys(type).get(name);
  if (!key || key.options.transformer) return column;
  const { type: keyType, length, precision, scale, unsigned, enum: members } = key.options;
  const sized = { length: length ?? column.options.length, precision, scale, unsigned, enum: members };
  return { ...column, options: { ...column.options, ...sized, type: keyType } };
}

function ownColumn(type: Class<object>, name: string): ColumnArgs | undefined {
  const column = memberArgs('columns', type, name);
  return column && memberArgs('generations', type, name)?.strategy === 'uuid'
    ? { ...column, options: { ...column.options, type: 'uuid' } }
    : column;
}

/** A join column takes the type of the key that it refers to. */
function referredKeys(type: Class<object>): ReadonlyMap<string, ColumnArgs | undefined> {
  return cached(keysByJoinColumn, type, () => {
    const keys = new Map<string, ColumnArgs | undefined>();
    for (const { propertyName } of inherited('relations', type)) {
      const relation = unlessThrown(() => readRelation(type, propertyName));
      for (const { key, property } of relation?.joins ?? [])
        if (property !== undefined) keys.set(property, ownColumn(relation!.target, key));
    }
    return keys;
  });
}

/** A subclass's second decorator for a column. TypeORM ignores it, but values can often meet both. */
export function redeclaredColumn(type: Class<object>, name: string): ColumnArgs | undefined {
  if (lineage(type).length === 1) return undefined;
  const first = memberArgs('columns', type, name);
  const last = inherited('columns', type).findLast(({ propertyName }) => propertyName === name);
  if (!first || !last || first === last || first.options.transformer) return undefined;
  const [base, own] = [mappedTypeOf(first), mappedTypeOf(last)];
  const isAlike =
    own.holds.kind === 'literals'
      ? own.holds.values.every((value) => base.check?.test(value) ?? true)
      : own.holds.kind === base.holds.kind;
  return isAlike ? last : undefined;
}

/** The value that TypeORM stores in this property of a `@ChildEntity`, whatever the entity holds. */
export function discriminatorOf(type: Class<object>, name: string): string | number | undefined {
  const [inheritance] = inherited('inheritances', type);
  if (!inheritance?.column || (inheritance.column.name ?? 'type') !== name) return undefined;
  const table = inherited('tables', type).at(-1);
  if (table?.type !== 'entity-child') return undefined;
  const stated = inherited('discriminatorValues', type).findLast(({ target }) => target === table.target);
  return (stated?.value as string | number | undefined) ?? (table.target as Class).name;
}
