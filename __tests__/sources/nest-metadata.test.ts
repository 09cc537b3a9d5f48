import * as graphql from '@nestjs/graphql';
import {
  ApiExtraModels,
  ApiProperty,
  ApiPropertyOptional,
  getSchemaPath,
  IntersectionType,
  OmitType,
  PartialType,
  PickType,
} from '@nestjs/swagger';
import { ArrayNotEmpty, IsEmail, IsIn, IsInt, isEmail, isUUID, Max, MaxLength } from 'class-validator';
import ts from 'typescript';
import { EntityGenerator } from '../../src';
import { expectValid } from '../support/entities';
import { MODES } from '../support/modes';
import { Project } from '../transform/support/project';

const { create, createFromTable, createMany, createPlain, explain } = EntityGenerator;
const strict = { strict: true };

enum Size {
  Small = 'small',
  Large = 'large',
}

describe('Swagger', () => {
  class Stop {
    @ApiProperty({ type: 'integer', minimum: 18, maximum: 30, exclusiveMaximum: true }) minutes!: number;
  }
  class Route {
    @ApiProperty({ enum: Size }) size!: Size | null;
    @ApiProperty({ enum: Size, isArray: true, minItems: 2, uniqueItems: true }) sizes!: Size[];
    @ApiProperty({ type: () => [Stop] }) @ArrayNotEmpty() stops!: Stop[];
    @ApiProperty({ type: String, pattern: '^[A-Z]{2}\\d$', nullable: true }) code!: string | null;
    @ApiProperty({ type: [String], format: 'uuid' }) ids!: string[];
    @ApiProperty({ format: 'email' }) contact!: string;
    @ApiProperty({ format: 'date' }) day!: string;
    @ApiProperty({ multipleOf: 0.25, minimum: 0.1, maximum: 1 }) share!: number;
    @ApiProperty({ type: 'object', properties: { x: { type: 'number' } }, required: ['x'] }) at!: unknown;
    @ApiProperty({ type: 'object', additionalProperties: { type: 'boolean' } }) flags!: unknown;
    @ApiPropertyOptional({ type: () => Route }) next?: Route;
    @ApiProperty({ type: Stop, nullable: true }) last!: Stop | null;
  }

  test('follows oneOf, anyOf and allOf, and a reference to a class that @ApiExtraModels lists', () => {
    const $ref = getSchemaPath(Stop);
    @ApiExtraModels(Stop)
    class Trip {
      @ApiProperty({ oneOf: [{ type: 'boolean' }, { type: 'number' }] }) flag!: boolean | number;
      @ApiProperty({ anyOf: [{ $ref: getSchemaPath(Route) }, { $ref }] }) first!: Route | Stop;
      @ApiProperty({ allOf: [{ $ref }] }) last!: unknown;
      @ApiProperty({ type: 'array', items: { $ref } }) stops!: Stop[];
    }
    const stop: unknown = expect.any(Stop);
    expect(create(Trip, {}, strict)).toEqual({ flag: true, first: stop, last: stop, stops: [stop] });
  });

  test.each(MODES)('gives types, items, enums, bounds, patterns and formats, for %s values', (_, options) => {
    for (const route of createMany(Route, 20, {}, { ...options, ...strict })) {
      expectValid(route);
      expect(Object.values(Size)).toContain(route.size);
      expect(route.sizes.toSorted()).toEqual(['large', 'small']);
      expect(route.stops[0]).toBeInstanceOf(Stop);
      expect(Array.from({ length: 12 }, (_, index) => 18 + index)).toContain(route.stops[0]!.minutes);
      expect([isUUID(route.ids[0]), isEmail(route.contact)]).toEqual([true, true]);
      expect(`${route.code} ${route.day}`).toMatch(/^[A-Z]{2}\d \d{4}-\d\d-\d\d$/);
      expect([0.25, 0.5, 0.75, 1]).toContain(route.share);
      expect([route.at, Object.values(route.flags as object)]).toEqual([
        { x: expect.any(Number) },
        [expect.any(Boolean)],
      ]);
    }
  });

  test('says what may be null or missing past the depth', () => {
    expect(create(Route, {}, { ...strict, maxDepth: 1 })).toMatchObject({ next: undefined, last: null });
  });

  test('counts only under strict', () => {
    expect(create(Route).size).toBeNull();
  });

  test('gives way to class-validator, one keyword at a time', () => {
    class Claim {
      @ApiProperty({ minimum: 50, multipleOf: 4 }) @Max(10) amount!: number;
      @ApiProperty({ enum: ['a', 'b'] }) @IsIn(['b', 'c']) shared!: string;
      @ApiProperty({ enum: ['a'] }) @IsIn(['c']) other!: string;
      @ApiProperty({ type: String }) @IsInt() count!: unknown;
      @ApiProperty({ format: 'uuid' }) @IsEmail() email!: string;
      @ApiProperty({ type: [String], minLength: 9 }) @MaxLength(4, { each: true }) tags!: string[];
    }
    expect(expectValid(create(Claim, {}, strict))).toMatchObject({
      amount: 4,
      shared: 'b',
      other: 'c',
      count: 2,
      tags: ['tags'],
    });
  });

  test('is read through mapped types and subclasses', () => {
    class Patch extends IntersectionType(
      PartialType(PickType(Route, ['size', 'stops'])),
      OmitType(Stop, []),
    ) {}
    class Child extends Patch {}
    expect(createPlain(Child, {}, strict)).toEqual({ size: 'small', stops: [{ minutes: 18 }], minutes: 19 });
  });

  test('types the cells of a table, and is named by explain', () => {
    expect(createFromTable(Route, 'stops[0].minutes\n20', strict)[0]!.stops).toEqual([{ minutes: 20 }]);
    expect(explain(Stop, strict)).toContain('minimum: 18 (Swagger)');
  });

  test("reads what the CLI plugin's own transformer writes", () => {
    const project = new Project(
      {
        'trip.dto.ts': `
          export enum Mode { Rail = 'rail', Road = 'road' }
          export class Leg { km: number }
          export class Trip {
            mode: Mode;
            modes: Mode[];
            legs: Leg[];
            note: string | null;
            leaves?: Date;
            origin: { name: string; codes: number[] };
          }`,
      },
      { useDefineForClassFields: false },
    );
    const program = ts.createProgram([project.path('trip.dto.ts')], {
      target: ts.ScriptTarget.ES2020,
      module: ts.ModuleKind.CommonJS,
      strictNullChecks: true,
      types: [],
    });
    const plugin = jest.requireActual<{
      before(options: object, program: ts.Program): ts.TransformerFactory<ts.SourceFile>;
    }>('@nestjs/swagger/plugin');
    const exports: Record<string, new () => object> = {};
    const run = (_: string, code: string) => new Function('exports', 'require', code)(exports, () => exports);
    program.emit(undefined, run, undefined, false, { before: [plugin.before({}, program)] });
    expect(create(exports.Trip!, {}, { ...strict, now: new Date(0) })).toEqual({
      mode: 'rail',
      modes: ['rail'],
      legs: [{ km: 1 }],
      note: 'note',
      leaves: new Date(0),
      origin: { name: 'name', codes: [2] },
    });
  });
});

describe('GraphQL', () => {
  const { Field, Float, ID, InputType, Int, ObjectType } = graphql;
  graphql.registerEnumType(Size, { name: 'Size' });
  @InputType()
  class Topping {
    @Field() name!: string;
  }
  @ObjectType()
  class Drink {
    @Field(() => Float) litres!: unknown;
  }
  const Extra = graphql.createUnionType({ name: 'Extra', types: () => [Drink] });
  @InputType()
  class Pizza {
    @Field(() => ID) id!: unknown;
    @Field(() => Size) size!: string;
    @Field(() => [[Int]]) cuts!: number[][];
    @Field(() => Int) slices!: number;
    @Field(() => [Topping], { nullable: 'items' }) toppings!: Topping[];
    @Field(() => graphql.GraphQLISODateTime, { nullable: true }) baked?: Date | null;
    @Field(() => Pizza, { nullable: true }) spare?: Pizza;
    @Field(() => Extra) extra!: unknown;
  }

  test('gives scalars, enums, lists, classes and unions', () => {
    expect(create(Pizza, {}, { ...strict, maxDepth: 2, now: new Date(0) })).toMatchObject({
      id: 'id',
      size: 'small',
      cuts: [[1]],
      slices: 2,
      toppings: [{ name: 'name' }],
      baked: new Date(0),
      spare: { spare: undefined },
      extra: expect.any(Drink),
    });
    expect(create(Pizza).toppings).toEqual([]);
  });

  test.each(MODES)('an Int is whole, for %s values', (_, options) => {
    const all = createMany(Pizza, 30, {}, { ...options, ...strict });
    expect(all.filter(({ slices }) => (slices | 0) !== slices)).toEqual([]);
  });

  test('is read through mapped types', () => {
    @InputType()
    class Change extends graphql.PartialType(graphql.PickType(Pizza, ['size', 'toppings'])) {}
    expect(createPlain(Change, {}, strict)).toEqual({ size: 'small', toppings: [{ name: 'name' }] });
  });

  test("reads the CLI plugin's function", () => {
    class Menu {
      static _GRAPHQL_METADATA_FACTORY = () => ({
        items: { type: () => [Topping] },
        title: { nullable: true, type: () => String },
      });
    }
    expect(create(Menu, {}, strict)).toEqual({ items: [{ name: 'name' }], title: 'title' });
  });
});
