import {
  IsBoolean,
  IsDate,
  IsEnum,
  IsInt,
  IsLatitude,
  IsNumber,
  IsOptional,
  IsUUID,
  MaxLength,
  Min,
} from 'class-validator';
import { EntityGenerator, Field, Key, Range, References, Required, StringLength } from '../../src';
import { RecordSet } from '../../src/entries/sql';
import { declaration } from '../../src/fake-mssql/columns/type-table';

enum Status {
  Open = 'open',
  Closed = 'closed',
}
class Owner {
  @Key() id!: number;
}
class Account {
  @Key() id!: number;
  @References(() => Owner) ownerId!: number;
  @Required() @StringLength(5) name!: string;
  @IsOptional() @MaxLength(5000) notes?: string;
  @IsUUID() token!: string;
  @IsInt() @Range(0, 150) age!: number;
  @IsInt() @Min(3e9) serial!: number;
  @IsNumber({ maxDecimalPlaces: 2 }) @Range(0, 1000) price!: number;
  @IsLatitude() latitude!: number;
  @IsEnum(Status) status!: Status;
  @IsBoolean() active!: boolean;
  @IsDate() opened!: Date;
  @Field() views!: bigint;
  @Field(() => Owner) owner!: Owner;
  @Field(() => [String]) tags!: string[];
  get label() {
    return this.name;
  }
}

const schema = ({ columns }: RecordSet) =>
  columns.map(
    (each) => `${each.name} ${declaration(each)}${each.nullable ? '?' : ''}${each.key ? ' key' : ''}`,
  );

test('columns come from the model', () => {
  expect(schema(RecordSet.fromEntities(Account, []))).toEqual([
    'id int key',
    'ownerId int?',
    'name nvarchar(5)',
    'notes nvarchar(max)?',
    'token uniqueidentifier',
    'age tinyint',
    'serial bigint',
    'price decimal(6, 2)',
    'latitude float',
    'status nvarchar(6)',
    'active bit',
    'opened datetime2(7)',
    'views bigint?',
  ]);
});

test.each(['named', 'random', 'realistic'] as const)('%s entities keep their values', (values) => {
  const accounts = EntityGenerator.createMany(Account, 30, {}, { values, seed: 1, nullProbability: 0.2 });
  expect(RecordSet.fromEntities(Account, accounts).toArray()).toEqual(
    accounts.map((account) => ({
      ...account,
      owner: undefined,
      tags: undefined,
      notes: account.notes ?? null,
      token: account.token.toUpperCase(),
      serial: String(account.serial),
      views: account.views?.toString() ?? null,
    })),
  );
});

test('a valid value widens its column, and an invalid one is refused', () => {
  const named = (name: string) =>
    RecordSet.fromEntities(Account, [EntityGenerator.create(Account, { name })]);
  expect(schema(named('😀'.repeat(5)))).toContain('name nvarchar(10)');
  expect(() => named('sixsix')).toThrow('as nvarchar(5) in entities[0].name');
});

test('where the model says nothing, the values do', () => {
  class Loose {
    @Field() seen!: Date | null;
    declare count: number;
  }
  const set = RecordSet.fromEntities(Loose, [
    { seen: null, count: 1.5 },
    { seen: new Date(0), count: 2 },
  ]);
  expect(schema(set)).toEqual(['seen datetime2(7)?', 'count float?']);
});

test('bad arguments are refused', () => {
  expect(() => RecordSet.fromEntities([] as never, [])).toThrow('needs a class');
  expect(() => RecordSet.fromEntities(Owner, [null as never])).toThrow('entities[0] is null');
  expect(() => RecordSet.fromEntities(class Empty {}, [])).toThrow('no property of Empty');
});
