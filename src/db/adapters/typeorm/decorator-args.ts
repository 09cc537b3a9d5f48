import type { getMetadataArgsStorage } from 'typeorm';
import type { Class } from '../../../core/support/class';
import type { EntityColumn } from './declared-table';

// What the decorators say and the built metadata does not keep.

type DecoratorArgs = ReturnType<typeof getMetadataArgsStorage>;

function decoratorArgs(): DecoratorArgs | undefined {
  return (globalThis as { typeormMetadataArgsStorage?: DecoratorArgs }).typeormMetadataArgsStorage;
}

/** An `EntitySchema` may have a class too, but says nothing on it. */
export function hasDecorators(type: Class): boolean {
  return decoratorArgs()?.tables.some(({ target }) => target === type) ?? false;
}

/** TypeORM makes the columns of a `@ChildEntity` nullable for the sake of its siblings. Its own rows still need them. */
export function isDeclaredNullable(column: EntityColumn): boolean {
  const { isNullable, isPrimary, isVirtual, entityMetadata, target, propertyName } = column;
  if (!isNullable || isPrimary) return false;
  if (
    isVirtual ||
    (entityMetadata.inheritancePattern !== 'STI' && entityMetadata.tableType !== 'entity-child')
  )
    return true;
  const args = decoratorArgs()?.columns.find(
    (each) => each.target === target && each.propertyName === propertyName,
  );
  return args?.mode !== 'regular' || args.options.nullable === true;
}
