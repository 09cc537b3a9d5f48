import type { DataSource } from 'typeorm';
import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import { isObject } from '../../../core/support/guards';
import type { TableModel } from '../../schema/table';
import type { Session } from '../../stores/session';
import { mappingOf } from './entity-mapping';

/** Refuses a class or an `EntitySchema` that the data source does not have. */
export function checkEntity(dataSource: DataSource, entity: object): void {
  if (!dataSource.hasMetadata(entity as never))
    throw invalidArgument(`The data source has no entity ${nameOf(entity)}.\nAdd it to its entities.`);
}

export function nameOf(entity: {
  readonly name?: string;
  readonly options?: { readonly name?: string };
}): string {
  return (
    (typeof entity === 'function' ? (entity as { name: string }).name : entity.options?.name) ??
    show(entity, 0)
  );
}

export function isEntitySchema(value: unknown): value is object {
  return (
    isObject(value) && (value as { '@instanceof'?: unknown })['@instanceof'] === Symbol.for('EntitySchema')
  );
}

export function tableOf({ catalogue }: Session, dataSource: DataSource, entity: object): TableModel {
  return catalogue.tableOf(mappingOf(dataSource.getMetadata(entity as never), dataSource));
}
