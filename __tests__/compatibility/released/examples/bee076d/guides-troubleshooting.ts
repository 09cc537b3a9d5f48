import { IsBoolean, IsDate, IsInt, Min } from 'class-validator';
import { EntityGenerator, exact, Field, Regex, StringLength, Unique } from 'entity-generator';

class Member {
  @IsInt() @Min(18) age!: number;
  @Field() nickname!: string | null;
  @Field() tags!: string[];
}

expect(EntityGenerator.explain(Member)).toContain(`Member.age
  type:  number, from design:type
  rules: @IsInt() (class-validator), @Min(18) (class-validator)
  value: 18, from the counter
Member.nickname
  type:  unknown
  value: null, because its type is not known at run time`);

expect(EntityGenerator.create(Member)).toEqual({ age: 18, nickname: null, tags: [] });
expect(EntityGenerator.create<Member>()).toEqual({ age: 18, nickname: 'nickname', tags: ['tags'] });

const options: object = { maxDepth: 1 };

expect(EntityGenerator.create(Member, options)).toHaveProperty('maxDepth');
expect(() => EntityGenerator.create<Member>(options)).toThrow(
  /Member has no property "maxDepth".*pass options after the overrides/s,
);

expect(EntityGenerator.create(Member, {}, options)).not.toHaveProperty('maxDepth');

class Button {
  @Field() onClick!: () => void;
}
const onClick = () => {};

expect(EntityGenerator.create(Button, { onClick }, { strict: false }).onClick).toBeUndefined();
expect(EntityGenerator.create(Button, { onClick: exact(onClick) }).onClick).toBe(onClick);

class Voucher {
  @Regex(/^\d{8}$/) @StringLength(5) code!: string;
}

expect(() => EntityGenerator.create(Voucher)).toThrow(
  'needs 8 characters, but @StringLength(5) allows 5.\nRelax one of them, or supply a value',
);

class Switch {
  @Unique() @IsBoolean() on!: boolean;
}

expect(() => EntityGenerator.createMany(Switch, 3)).toThrow(
  'Cannot generate Switch.on: @Unique() needs a new value, but it has run out',
);

class Deposit {
  constructor(@Field() readonly cents: number) {
    if (cents < 100) throw new Error('too small');
  }
}

expect(() => EntityGenerator.create(Deposit)).toThrow('the constructor of Deposit threw "too small"');
expect(EntityGenerator.create(Deposit, { cents: 100 }).cents).toBe(100);

class Folder {
  @Field(() => [Folder]) children!: Folder[];
}

expect(() => EntityGenerator.create(Folder, {}, { collectionSize: 2000 })).toThrow(
  'it would hold 8,004,001 values, and the limit is 2,000,000',
);

class CreateEvent {
  @IsDate() start!: Date;
}
const transformOptions = { enableImplicitConversion: true };

expect(() => EntityGenerator.createPlain(CreateEvent)).toThrow('after JSON and plainToInstance, it is');
expect(EntityGenerator.createPlain(CreateEvent, {}, { transformOptions })).toEqual({
  start: expect.any(String),
});

import Database from 'better-sqlite3';
import { insertRow } from 'entity-generator/seed';

test('a CHECK that calls a function', async () => {
  const db = new Database(':memory:').exec(
    "CREATE TABLE codes (code TEXT NOT NULL CHECK (hex(code) = '4142'))",
  );

  await expect(insertRow(db, 'codes')).rejects.toThrow('no values were found that meet the CHECK');
  expect(await insertRow(db, 'codes', { code: 'AB' })).toEqual({ code: 'AB' });
});
