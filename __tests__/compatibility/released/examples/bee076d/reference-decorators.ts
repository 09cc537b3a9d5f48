import { EntityGenerator, Field, Key, Range, Required, StringLength, validateEntity } from 'entity-generator';

class Book {
  @Key() id!: number;
  @Required() @StringLength(3) title!: string;
  @Range(10, 500) pages!: number;
}

expect(EntityGenerator.create(Book)).toEqual({ id: 1, title: 'tit', pages: 11 });

enum Size {
  Small = 'S',
  Large = 'L',
}
class Part {
  @Field() name!: string;
}
class Product {
  @Field(() => Part, { nullable: true }) main!: Part | null;
  @Field(() => [Part]) parts!: Part[];
  @Field(() => Size) size!: Size;
  @Field(() => ['new', 'used']) condition!: 'new' | 'used';
  @Field(() => [String, Number]) label!: [string, number];
  @Field(() => ({ set: String })) tags!: Set<string>;
  @Field(() => ({ map: [String, Part] })) spares!: Map<string, Part>;
  @Field(() => ({ record: Number })) prices!: Record<string, number>;
}

expect(EntityGenerator.create(Product)).toEqual({
  main: { name: 'name' },
  parts: [{ name: 'name' }],
  size: 'S',
  condition: 'new',
  label: ['label', 1],
  tags: new Set(['tags']),
  spares: new Map([['spares', { name: 'name' }]]),
  prices: { prices: 2 },
});

class Person {
  @Required() @StringLength(3) name: string = '';
}
class Author extends Person {
  @StringLength(10, { min: 6 }) name: string = '';
}

expect(EntityGenerator.create(Person).name).toBe('nam');
expect(EntityGenerator.create(Author).name).toBe('namexx');
expect(validateEntity(EntityGenerator.create(Author, { name: undefined }))).toHaveLength(1);

class Money {
  constructor(
    @Range(100, 999) readonly cents: number,
    @Field(() => ['EUR', 'GBP']) readonly currency: string,
  ) {
    Object.freeze(this);
  }
}

expect(EntityGenerator.create(Money, { currency: 'GBP' })).toEqual(new Money(100, 'GBP'));
