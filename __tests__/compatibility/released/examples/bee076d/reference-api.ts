import { EntityGenerator, Field } from 'entity-generator';

class Post {
  @Field() title!: string;
  @Field(() => [String]) tags!: string[];
}

expect(EntityGenerator.create(Post, { title: 'Hello' }, { collectionSize: 0 })).toEqual({
  title: 'Hello',
  tags: [],
});
expect(EntityGenerator.create(Post, {}, { collectionSize: 0 })).toEqual({ title: 'title', tags: [] });

const draft = new Post();
draft.title = 'Draft';

expect(EntityGenerator.populate(draft)).toEqual({ title: 'Draft', tags: ['tags'] });

const undo = EntityGenerator.configure({ collectionSize: 2 });

expect(EntityGenerator.create(Post).tags).toHaveLength(2);
expect(EntityGenerator.create(Post, {}, { collectionSize: 3 }).tags).toHaveLength(3);
undo();

import { Random } from 'entity-generator';

const random = new Random(7);

expect([1, 2, 3, 4, 5, 6]).toContain(random.int32(1, 6));
expect(random.pick([1, 2, 3], (n) => n > 2)).toBe(3);
expect(random.string({ length: 5 })).toHaveLength(5);
