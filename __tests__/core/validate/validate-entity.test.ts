import {
  IsEmail,
  IsOptional,
  IsString,
  registerDecorator,
  Validate,
  ValidateIf,
  ValidatorConstraint,
} from 'class-validator';
import {
  assertValid,
  EntityGenerator,
  Field,
  InvalidEntityError,
  Required,
  validateEntity,
} from '../../../src';
import { Address, classWith, Customer, errorOf } from '../../support/entities';

const { create } = EntityGenerator;
const paths = (entity: object, groups?: string[]) =>
  validateEntity(entity, { groups }).map(({ path }) => path);

test('reports every broken constraint in the graph', () => {
  const customer = create(Customer, { name: undefined, orders: [{}, { lines: [{ quantity: 0 }] }] });
  expect(validateEntity(customer)).toEqual([
    { path: 'name', constraint: 'required', message: 'name must not be null or undefined', value: undefined },
    {
      path: 'orders[1].lines[0].quantity',
      constraint: 'range',
      message: 'quantity must be from 1 to 99',
      value: 0,
    },
  ]);
});

test('looks inside arrays, Sets, Maps and plain objects', () => {
  const holder = { set: new Set([new Address()]), map: new Map([['my key', new Address()]]) };
  expect(paths([holder])).toEqual(['[0].set[0].street', '[0].map["my key"].street']);
});

test('survives cycles and very long chains', () => {
  class Node {
    @Required() name?: string = 'name';
    @Field() next?: Node;
  }
  const first = new Node();
  let last = first;
  for (let index = 0; index < 50_000; index++) last = last.next = new Node();
  last.next = first;
  first.name = undefined;
  expect(paths(first)).toEqual(['name']);
});

test("follows class-validator's messages, conditions, each and groups", () => {
  class Form {
    @IsEmail({}, { message: '$property is $value' }) email = 'nope';
    @IsOptional() @IsString() note = null;
    @ValidateIf((form) => form.email === 'other') @IsString() reason = 5;
    @IsString({ each: true, groups: ['strict'] }) tags = ['a', 1];
  }
  expect(validateEntity(new Form()).map(({ message }) => message)).toEqual([
    'email is nope',
    'each value in tags must be a string',
  ]);
  expect(paths(new Form(), ['strict'])).toEqual(['tags']);
});

test('never calls an asynchronous validator, and reports one that throws', () => {
  const called = jest.fn();
  @ValidatorConstraint()
  class Remote {
    async validate() {
      return called();
    }
  }
  const Throwing = (target: object, propertyName: string) =>
    registerDecorator({
      name: 'throwing',
      target: target.constructor,
      propertyName,
      validator: { validate: (value) => value.length > 0 },
    });
  expect(validateEntity(new (classWith(String, Validate(Remote), Throwing))())).toEqual([
    expect.objectContaining({
      constraint: 'throwing',
      message: expect.stringContaining('@Throwing() threw "Cannot read properties of undefined'),
    }),
  ]);
  expect(called).not.toHaveBeenCalled();
});

test('assertValid throws the issues', () => {
  expect(assertValid(create(Customer))).toBeUndefined();
  const error = errorOf(() => assertValid(create(Customer, { orders: [{ code: 'no' }] })));
  expect(error).toBeInstanceOf(InvalidEntityError);
  expect(error).toMatchObject({
    code: 'INVALID_ENTITY',
    issues: [{ path: 'orders[0].code' }],
    message: 'Customer breaks 1 constraint:\n  orders[0].code: code must match /^[A-Z]{3}\\d{2}$/ (got "no")',
  });
});

test('bad arguments are refused', () => {
  expect(errorOf(() => validateEntity(null as never)).code).toBe('INVALID_ARGUMENT');
  expect(errorOf(() => validateEntity({}, { group: 'a' } as never)).code).toBe('INVALID_ARGUMENT');
});

test.each([Array, Set, Map] as (new () => object)[])(
  'a subclass of %p has its own constraints checked',
  (Base) => {
    class Page extends Base {
      @IsEmail() owner: string = 'nobody';
    }
    for (const [value, path] of [
      [new Page(), 'owner'],
      [{ page: new Page() }, 'page.owner'],
    ] as const)
      expect(validateEntity(value)).toMatchObject([{ path, constraint: 'isEmail' }]);
    expect(validateEntity(Object.assign(new Page(), { owner: 'a@example.com' }))).toEqual([]);
  },
);

test('the items of a subclass of Array are checked as well', () => {
  class Item {
    @IsEmail() to: string = 'nobody';
  }
  class Page extends Array<Item> {
    @IsEmail() owner: string = 'nobody';
  }
  const page = new Page();
  page.push(new Item());
  expect(validateEntity(page).map(({ path }) => path)).toEqual(['owner', '[0].to']);
});
