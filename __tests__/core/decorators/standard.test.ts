import { validateSync } from 'class-validator';
import ts from 'typescript';
import { EntityGenerator, typeInfo } from '../../../src';
import { compile } from '../../support/compile';
import { errorOf } from '../../support/entities';

const STANDARD = {
  target: ts.ScriptTarget.ES2022,
  experimentalDecorators: false,
  emitDecoratorMetadata: false,
};
const WITHOUT_METADATA = { target: ts.ScriptTarget.ES2022, emitDecoratorMetadata: false };

const SOURCE = `
  export const Label = defineAnnotation<string>();
  export class Base { @Key() id!: number; @Required() @StringLength(3) name: string = ''; }
  @Unique(['size', 'name']) @Label('class')
  export class Child extends Base {
    @StringLength(9, { min: 6 }) name: string = '';
    @Range(5, 9) @Label('size') size!: number;
    @Field(() => [Base]) others!: Base[];
    @Generate(() => 'made') @Regex(/^m/) made!: string;
    @Skip() left?: string;
  }
  export class Vague { @StringLength(5) name!: string; @Required() age!: number; }`;

describe.each([
  ['standard decorators', STANDARD],
  ['no decorator metadata', WITHOUT_METADATA],
])('%s', (_, options) => {
  test('generate from the rules and @Field', () => {
    const { Base, Child, Label } = compile(SOURCE, options);
    expect(EntityGenerator.create(Child)).toEqual({
      id: 1,
      name: 'namexx',
      size: 6,
      others: [{ id: 3, name: 'nam' }],
      made: 'made',
    });
    expect([
      typeInfo(Child).annotation(Label),
      typeInfo<{ size: 1 }>(Child).property('size').annotation(Label),
      typeInfo(Base).properties.length,
    ]).toEqual(['class', 'size', 2]);
  });

  test('are enforced by validateSync, though the generator never saw the class', () => {
    const { Child } = compile(SOURCE, options);
    const errors = validateSync(Object.assign(new Child(), { name: null, size: 1 }));
    expect(errors.map(({ constraints }) => Object.keys(constraints!))).toEqual([['required'], ['range']]);
  });

  test('a type that cannot be known is explained, not guessed', () => {
    const { Vague } = compile(SOURCE, options);
    expect(errorOf(() => EntityGenerator.create(Vague))).toMatchObject({
      code: 'UNSUPPORTED_TYPE',
      path: 'Vague.age',
      message: expect.stringContaining('State it with @Field(() => Type)'),
    });
  });
});

test('a standard decorator with bad arguments, or out of place, is refused every time', () => {
  const { Bad } = compile('export class Bad { @StringLength(-1) name!: string; }', STANDARD);
  expect([1, 2].map(() => errorOf(() => EntityGenerator.create(Bad)).code)).toEqual([
    'INVALID_DECORATOR',
    'INVALID_DECORATOR',
  ]);
  expect(errorOf(() => compile('class A { @Key() static id: number; }', STANDARD)).message).toMatch(
    /out of place/,
  );
});
