import { Type } from 'class-transformer';
import { ArrayMinSize, IsDefined, IsOptional, IsString, ValidateNested } from 'class-validator';
import { EntityGenerator, Field, Key, Required } from '../../../src';
import { Address, Customer, errorOf, expectValid } from '../../support/entities';

const { create } = EntityGenerator;

class Tree {
  @Key() id!: number;
  @Field(() => Tree) parent!: Tree | null;
  @Field(() => [Tree]) children!: Tree[];
  @Field(() => [String]) tags!: string[];
}

const chainLength = (node: Tree | null): number => (node ? 1 + chainLength(node.parent) : 0);

test('past maxDepth an object is null and a collection of objects empty', () => {
  expect(create(Tree, {}, { maxDepth: 1 })).toEqual({ id: 1, parent: null, children: [], tags: ['tags'] });
  expect(create(Customer, {}, { maxDepth: 2 }).orders[0]!.lines).toEqual([]);
  expect(chainLength(create(Tree))).toBe(3);
});

test.each([
  [0, 1],
  [1, 2],
  [4, 5],
])('maxRecursion %i gives a chain of %i', (maxRecursion, length) => {
  expect(chainLength(create(Tree, {}, { maxDepth: Infinity, maxRecursion }))).toBe(length);
});

test('classes may refer to each other', () => {
  class Author {
    @Field(() => [Book]) books!: Book[];
  }
  class Book {
    @Field(() => Author) author!: Author;
  }
  expect(create(Author).books[0]!.author).toStrictEqual(Object.assign(new Author(), { books: [] }));
});

test('an override reaches past the depth', () => {
  const tree = create(Tree, { parent: { parent: { tags: ['deep'] } }, children: [{}] }, { maxDepth: 1 });
  expect(tree.parent!.parent).toEqual({ id: 3, parent: null, children: [], tags: ['deep'] });
  expect(tree.children[0]).toBeInstanceOf(Tree);
});

describe('constraints outrank depth', () => {
  test('a required object and a least size are still met', () => {
    class Shop {
      @Required() address!: Address;
      @ArrayMinSize(2) @Field(() => [Address]) branches!: Address[];
    }
    const shop = expectValid(create(Shop, {}, { maxDepth: 1, collectionSize: 0 }));
    expect([shop.address.street, shop.branches.length]).toEqual(['street', 2]);
  });

  test('@ValidateNested gets undefined, since null fails it', () => {
    class Link {
      @IsString() name!: string;
      @ValidateNested() @Type(() => Link) next?: Link;
    }
    expect(expectValid(create(Link)).next!.next).toEqual({ name: 'name', next: undefined });
  });

  test('a cycle with one optional link ends there', () => {
    class Team {
      @IsOptional() @ValidateNested() @Type(() => Player) captain?: object;
    }
    class Player {
      @IsDefined() @ValidateNested() @Type(() => Team) team!: Team;
    }
    expect(expectValid(create(Player, {}, { maxDepth: 1 }))).toEqual({ team: { captain: null } });
  });

  test('a required cycle closes on an ancestor', () => {
    class Employee {
      @Required() @Field(() => Employee) manager!: Employee;
    }
    const top = expectValid(create(Employee)).manager.manager;
    expect(top.manager).toBe(top);
  });

  test('a required cycle that validateSync would follow for ever is refused', () => {
    class Loop {
      @IsDefined() @ValidateNested() @Type(() => Loop) next!: Loop;
    }
    expect(errorOf(() => create(Loop))).toMatchObject({
      code: 'UNSATISFIABLE',
      path: 'Loop.next.next.next',
      message: expect.stringContaining('Add @IsOptional()'),
    });
  });
});

describe('a graph that would explode is refused', () => {
  test.each([
    [
      'too many paths',
      { maxDepth: 40, maxRecursion: 40 },
      /^Cannot generate Tree: it has objects at more than 20,000 different paths/,
    ],
    ['too many values', { collectionSize: 5000 }, /it would hold [\d,]+ values, and the limit is 2,000,000/],
  ])('%s', (_, options, message) => {
    expect(errorOf(() => create(Tree, {}, options))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(message),
    });
  });

  test('too deep', () => {
    class Chain {
      @Field(() => Chain) next!: Chain;
    }
    expect(errorOf(() => create(Chain, {}, { maxDepth: Infinity, maxRecursion: Infinity })).message).toMatch(
      /more than 200 levels deep/,
    );
    const cyclic: { next?: object } = {};
    cyclic.next = cyclic;
    expect(errorOf(() => create(Chain, cyclic)).message).toMatch(/an override holds itself/);
  });

  test('too many entities at once', () => {
    expect(errorOf(() => EntityGenerator.createMany(Tree, 1e9)).message).toMatch(/Use stream\(Tree\)/);
  });
});
