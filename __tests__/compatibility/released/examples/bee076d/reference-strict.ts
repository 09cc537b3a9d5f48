import { EntityGenerator } from 'entity-generator';

interface User {
  id: number;
  name: string;
}
interface UserRepository {
  find(id: number): Promise<User | null>;
  remove(id: number): void;
}

const strict = { strict: true };

test('an interface becomes a working fake', async () => {
  const users = EntityGenerator.create<UserRepository>({}, strict);
  const remove = jest.spyOn(users, 'remove');

  expect(await users.find(7)).toEqual({ id: 1, name: 'name' });
  users.remove(7);
  expect(remove).toHaveBeenCalledWith(7);
});

interface Team {
  lead: { name: string; nickname?: string; deputy: User | null; reports: User[] };
}

expect(EntityGenerator.create<Team>({}, { maxDepth: 1, strict: false })).toEqual({ lead: null });
expect(EntityGenerator.create<Team>({}, { maxDepth: 1, strict: true })).toStrictEqual({
  lead: { name: 'name', deputy: null, reports: [] },
});

const remove = (id: number) => console.log(id);
expect(EntityGenerator.create<UserRepository>({ remove }, strict).remove).toBe(remove);

import { ApiProperty } from '@nestjs/swagger';
import { Max } from 'class-validator';

class CreateMember {
  @ApiProperty({ enum: ['reader', 'editor'] }) role!: string;
  @ApiProperty({ minimum: 18 }) age!: number;
  @ApiProperty({ type: [String], maxLength: 3 }) tags!: string[];
  @ApiProperty({ minimum: 100 }) @Max(10) seats!: number;
}

expect(EntityGenerator.create(CreateMember, {}, strict)).toEqual({
  role: 'reader',
  age: 18,
  tags: ['tag'],
  seats: 2,
});

import { Key, References } from 'entity-generator';

class Page {
  @References(() => Book) bookId!: number;
}
class Book {
  @Key() id!: number;
  readonly #pages: Page[] = [];

  get pages(): readonly Page[] {
    return this.#pages;
  }
}

expect(EntityGenerator.create<Book>({ id: 7 }, strict).pages).toEqual([{ bookId: 7 }]);
