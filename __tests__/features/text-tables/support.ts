import { type EntityGeneratorError, Field } from '../../../src';
import { rootType } from '../../../src/core/model/root-type';
import { readTable } from '../../../src/features/text-tables/read-table';
import { resolveType } from '../../../src/core/model/resolve-type';
import type { TypeRef } from '../../../src/core/model/type-model';
import { subjectWith } from '../../support/sources';

export class Address {
  @Field() street!: string;
  @Field() city!: string;
}

export class Order {
  @Field() code!: string;
  @Field() placed!: Date;
}

export class Person {
  @Field() name!: string;
  @Field() firstName!: string;
  @Field() age!: number;
  @Field() address!: Address;
  @Field(() => [Order]) orders!: Order[];
  @Field(() => [String]) tags!: string[];
  @Field(() => ({ record: Number })) scores!: Record<string, number>;
  @Field() extra!: unknown;
}

type Source = TypeRef | (new () => object);

export function tableOf(source: Source, text: unknown, groups: string[] = []) {
  const root =
    typeof source === 'function'
      ? rootType('createFromTable', [source])
      : { subject: source, type: source, name: 'Row', identity: source, parser: undefined };
  return readTable(root, text, groups);
}

export function rowsOf(source: Source, text: string) {
  return tableOf(source, text).map(({ overrides }) => overrides);
}

export function errorOf(read: () => unknown): EntityGeneratorError {
  try {
    read();
  } catch (error) {
    expect(error).toMatchObject({ code: 'INVALID_TABLE' });
    return error as EntityGeneratorError;
  }
  throw new Error('The table was read.');
}

/** An object type, as the transform would describe it. */
export function shape(types: Record<string, TypeRef>): TypeRef {
  const properties = Object.entries(types).map(
    ([name, type]) => [name, { declaredType: { type, source: 'a test' } }] as const,
  );
  return resolveType(subjectWith({ name: 'Row', shape: () => ({ properties: new Map(properties) }) }));
}

export const union = (...members: TypeRef[]): TypeRef => ({
  kind: 'union',
  members,
  nullable: false,
  optional: false,
});
export const oneOf = (...values: unknown[]): TypeRef => ({ kind: 'literals', values });
export const arrayOf = (item: TypeRef): TypeRef => ({ kind: 'array', item });

export function cellAs(type: TypeRef, cell: string): unknown {
  return rowsOf(shape({ value: type }), `| value |\n| ${cell} |`)[0]!.value;
}
