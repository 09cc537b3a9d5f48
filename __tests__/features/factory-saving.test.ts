import { z } from 'zod';
import { defineFactory, EntityGenerator, Field, Key, typeRule } from '../../src';

class Author {
  @Key() id!: number;
  @Field() name!: string;
}
class Post {
  @Key() id!: number;
  @Field() title!: string;
  @Field() author!: Author;
  @Field(() => [Author]) editors!: Author[];
}

describe('transient values', () => {
  const seen: unknown[] = [];
  const authors = defineFactory(Author, { rules: { name: 'ann' } });
  const posts = defineFactory(Post, {
    transient: { editors: 0, prefix: 'a' },
    rules: {
      title: ({ transient }) => `${transient.prefix}1`,
      editors: ({ transient }) => Array.from({ length: transient.editors }, () => authors),
    },
    traits: {
      signed: { author: { name: ({ transient }) => transient.prefix } },
      edited: { transient: { editors: 2 } },
    },
    afterCreate: (_post, _index, { transient }) => void seen.push(transient.prefix),
    save: (post, { transient }) => `${post.title} ${transient.editors}`,
  });

  test('have defaults, reach rules, hooks and save, and stay out of the entity', async () => {
    expect(posts.create()).toMatchObject({ title: 'a1', editors: [] });
    const post = posts.create({}, { transient: { editors: 2, prefix: 'b' } });
    expect(Object.keys(post)).toEqual(['id', 'title', 'author', 'editors']);
    expect(post).toMatchObject({ title: 'b1', editors: [{ name: 'ann' }, { name: 'ann' }] });
    expect(seen).toEqual(['a', 'b']);
    expect(await posts.save({}, { transient: { editors: 1, prefix: undefined } })).toBe('a1 1');
  });

  test('a call wins over a trait, which wins over extend and the definition', () => {
    const extended = posts.extend({ transient: { editors: 1 } });
    const made = [
      extended.create(),
      extended.with('edited').create(),
      extended.with('edited').create({}, { transient: { editors: 3 } }),
    ];
    expect(made.map(({ editors }) => editors.length)).toEqual([1, 2, 3]);
  });

  test('reach a rule that lies within an inner factory', () => {
    const signed = posts.extend({ rules: { author: authors } }).with('signed');
    expect(signed.create({}, { transient: { prefix: 'c' } }).author.name).toBe('c');
  });

  test('a value is never copied, so it can be a store', async () => {
    const db = { rows: [] as Author[] };
    await defineFactory(Author, {
      transient: { db },
      save: (author, { transient }) => transient.db.rows.push(author),
    }).saveMany(2);
    expect(db.rows).toHaveLength(2);
  });

  test('an unknown one is refused', () => {
    expect(() => posts.create({}, { transient: { editros: 1 } as never })).toThrow(
      /no transient value "editros"\.\nUse "editors"/,
    );
    expect(() => authors.create({}, { transient: { size: 1 } })).toThrow(
      /Give it a default in the definition/,
    );
    expect(() => defineFactory(Author, { transient: 3 })).toThrow(/The transient of the factory for Author/);
    expect(() => EntityGenerator.create(Author, {}, { transient: {} } as never)).toThrow(
      /no option "transient"/,
    );
  });
});

describe('save', () => {
  function store() {
    const log: string[] = [];
    const saveAs = (kind: string) => async (entity: { id: number }) => {
      await Promise.resolve();
      log.push(`${kind} ${entity.id}`);
      return { ...entity, id: entity.id + 100 };
    };
    const authors = defineFactory(Author, { save: saveAs('author') });
    const posts = defineFactory(Post, {
      rules: { author: authors, editors: [authors] },
      save: saveAs('post'),
    });
    return { log, authors, posts, saveAs };
  }

  test('create saves nothing, and save resolves to what the definition returns', async () => {
    const { log, authors } = store();
    expect(authors.create().id).toBe(1);
    expect(log).toEqual([]);
    expect(await authors.save({ name: 'ann' })).toEqual({ id: 102, name: 'ann' });
    expect((await authors.saveMany(2)).map(({ id }) => id)).toEqual([103, 104]);
    expect(await authors.saveMany(0)).toEqual([]);
  });

  test('inner factories are saved first, and their results take their places', async () => {
    const { log, posts } = store();
    expect(await posts.save()).toMatchObject({ id: 101, author: { id: 101 }, editors: [{ id: 102 }] });
    expect(log).toEqual(['author 1', 'author 2', 'post 1']);
  });

  test('an entity that was given is not saved, nor one that a hook removed', async () => {
    const { log, posts } = store();
    const author = EntityGenerator.create(Author);
    await posts.extend({ afterCreate: (post) => void post.editors.pop() }).save({ author });
    expect(log).toEqual(['post 1']);
  });

  test('an inner entity is saved once, through cycles, type rules and factories with no save', async () => {
    const { log, authors, saveAs } = store();
    class Blog {
      @Key() id!: number;
      @Field() post!: Post;
    }
    const posts = defineFactory(Post, {
      rules: { editors: [] },
      afterCreate: (post) => void post.editors.push(Object.assign(post.author, { post })),
    });
    const blogs = defineFactory(Blog, {
      rules: { post: posts },
      typeRules: [typeRule(Author, authors)],
      save: saveAs('blog'),
    });
    expect(await blogs.save()).toMatchObject({ post: { author: { id: 101 }, editors: [{ id: 101 }] } });
    expect(log).toEqual(['author 1', 'blog 1']);
  });

  test('a schema saves its output, and so does a schema within it', async () => {
    const tag = z.object({ size: z.literal('7').transform(Number) });
    const tags = defineFactory(tag, { save: ({ size }) => ({ size: size + 1 }) });
    const pages = defineFactory(z.object({ tags: z.array(tag) }), { rules: { tags }, save: (page) => page });
    expect(await pages.save()).toEqual({ tags: [{ size: 8 }] });
  });

  test('an entity stays in its place if its save returns nothing', async () => {
    const { posts } = store();
    const post = await posts
      .extend({ rules: { author: defineFactory(Author, { save: () => undefined }) } })
      .save();
    expect(post).toMatchObject({ author: { id: 1 } });
  });

  test('a failure says which entity failed, and nothing more is saved', async () => {
    const { log, authors, posts } = store();
    const cause = new Error('too long');
    const failing = authors.extend({
      save: (_, { index }) => (index === 1 ? Promise.reject(cause) : undefined),
    });
    await expect(posts.saveMany(3, { author: failing, editors: [] })).rejects.toMatchObject({
      code: 'SAVE_FAILED',
      path: 'Post[1].author',
      cause,
      message: expect.stringMatching(
        /^Cannot save Post\[1\]\.author: .* for Author threw .*too long.*\n2 others had/,
      ),
    });
    expect(log).toEqual(['post 1']);
  });

  test('bad input rejects before anything is saved', async () => {
    const { log, posts } = store();
    await expect(defineFactory(Author).save()).rejects.toThrow(/has no save\.\nAdd one/);
    await expect(posts.saveMany(-1)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    const title = ({ index }: { index: number }) => (index > 0 ? JSON.parse('{') : 'a');
    await expect(posts.saveMany(2, { title })).rejects.toMatchObject({ code: 'RULE_FAILED' });
    expect(log).toEqual([]);
    expect(() => defineFactory(Author, { save: 1 as never })).toThrow(/The save of the factory for Author/);
  });
});
