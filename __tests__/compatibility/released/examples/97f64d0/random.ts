import { IsEmail, IsOptional } from 'class-validator';
import { EntityGenerator, Random, Range } from 'entity-generator';

class User {
  @Range(18, 99) age!: number;
  @IsOptional() @IsEmail() email?: string;
}

const options = { values: 'random', seed: 42, nullProbability: 0.5 } as const;
const users = EntityGenerator.createMany(User, 50, {}, options);

expect(users).toEqual(EntityGenerator.createMany(User, 50, {}, options));
expect(users.some(({ email }) => email === null)).toBe(true);

const random = new Random(7);

expect([1, 2, 3, 4, 5, 6]).toContain(random.int32(1, 6));
expect(random.pick([1, 2, 3], (n) => n > 2)).toBe(3);
expect(random.string({ length: 5 })).toHaveLength(5);
