import { Field, Key } from 'entity-generator/decorators';
import { EntityGenerator } from 'entity-generator/light';

class Product {
  @Key() id!: number;
  @Field() title!: string;
}

expect(EntityGenerator.create(Product)).toEqual({ id: 1, title: 'title' });
