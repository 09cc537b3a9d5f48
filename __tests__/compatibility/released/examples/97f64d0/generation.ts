import { EntityGenerator, Field, Key, Unique } from 'entity-generator';

class User {
  @Key() id!: number;
  @Unique() login!: string;
  @Field() name!: string;
  role = 'reader';
}

expect(EntityGenerator.createMany(User, 2)).toEqual([
  { id: 1, login: 'login1', name: 'name', role: 'reader' },
  { id: 2, login: 'login2', name: 'name', role: 'reader' },
]);

const generator = new EntityGenerator();
expect([generator.create(User).id, generator.create(User).id]).toEqual([1, 2]);
generator.reset();
expect(generator.create(User).id).toBe(1);

const half = new User();
half.name = 'Ann';
expect(EntityGenerator.populate(half)).toEqual({ id: 1, login: 'login1', name: 'Ann', role: 'reader' });

const undo = EntityGenerator.configure({ keepDefaults: false });
expect(EntityGenerator.create(User).role).toBe('role');
undo();
