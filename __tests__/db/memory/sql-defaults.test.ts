import 'reflect-metadata';
import { Column, type ColumnOptions, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { FakeDatabase } from '../../../src/entries/database';

const NOW = new Date(2024, 4, 6, 7, 8, 9);
const UUID = expect.stringMatching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);

beforeAll(() => jest.useFakeTimers({ now: NOW }));
afterAll(() => jest.useRealTimers());

test.each<[string, string, object, unknown]>([
  ["'uuid'", 'varchar', String, 'uuid'],
  ["'it''s now'::character varying", 'varchar', String, "it's now"],
  ["'a'::text || 'b'::text", 'varchar', String, 'ab'],
  ["'1.50'::numeric", 'decimal', String, '1.50'],
  ['.5', 'float', Number, 0.5],
  ['(-2 * 3)', 'int', Number, -6],
  ['FALSE', 'boolean', Boolean, false],
  [`'{"a": 1}'::jsonb`, 'jsonb', Object, { a: 1 }],
  ["'{}'", 'text[]', Array, []],
  [`'{a,"b c"}'::text[]`, 'text[]', Array, ['a', 'b c']],
  ['CURRENT_TIMESTAMP(6)', 'timestamp', Date, NOW],
  ['CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP', 'timestamp', Date, NOW],
  ["datetime('now')", 'datetime', Date, NOW],
  ['GETDATE()', 'datetime', Date, NOW],
  ["now() AT TIME ZONE 'utc'", 'timestamp', Date, NOW],
  ["now() + interval '7 days'", 'timestamp', Date, new Date(NOW.getTime() + 7 * 864e5)],
  ['CURRENT_DATE', 'date', String, '2024-05-06'],
  ['public.uuid_generate_v4()', 'uuid', String, UUID],
  ['(UUID())', 'varchar', String, UUID],
  ["replace(gen_random_uuid()::text, '-', '')", 'varchar', String, expect.stringMatching(/^[\da-f]{32}$/)],
  ["now() + interval '1 month'", 'timestamp', Date, undefined],
  ["datetime('now', '+1 day')", 'datetime', Date, undefined],
  ['5 / 2', 'int', Number, undefined],
  ["nextval('uuid_numbers')", 'int', Number, undefined],
])('the default %s of a %s column', (sql, type, designType, expected) => {
  class Row {
    value?: unknown;
  }
  const options = { type: type.replace('[]', ''), array: type.endsWith('[]'), default: () => sql };
  Reflect.defineMetadata('design:type', Number, Row.prototype, 'id');
  Reflect.defineMetadata('design:type', designType, Row.prototype, 'value');
  PrimaryGeneratedColumn()(Row.prototype, 'id');
  Column(options as ColumnOptions)(Row.prototype, 'value');
  Entity()(Row);

  expect(FakeDatabase.create({ rows: Row }).tables.rows.add({}).value).toEqual(expected);
});
