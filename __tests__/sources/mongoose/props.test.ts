import { Prop, raw, Schema, SchemaFactory } from '@nestjs/mongoose';
import { IsOptional } from 'class-validator';
import mongoose, { Types } from 'mongoose';
import { EntityGenerator, validateEntity } from '../../../src';
import { MODES } from '../../support/modes';
import { errorsIn, modelOf } from './support';

const { boundaries, create, createMany, violations } = EntityGenerator;
const modelFor = (type: new () => object) => modelOf(mongoose, SchemaFactory.createForClass(type));

enum Level {
  Low = 10,
  High = 20,
}

@Schema()
class Address {
  @Prop({ required: true, match: /^\d{5}$/ }) zip!: string;
  @Prop() floor!: number;
}
@Schema()
class Account {
  @Prop() balance!: number;
}
@Schema()
class Person {
  @Prop({ required: true, unique: true }) email!: string;
}
@Schema({ timestamps: true })
class Customer extends Person {
  @Prop({ min: 0, default: 7 }) visits!: number;
  @Prop({ type: Number, enum: Level }) level!: Level;
  @Prop({ type: mongoose.Schema.Types.ObjectId, ref: 'Account', required: true }) account!: Account;
  @Prop({ type: mongoose.Schema.Types.ObjectId }) agent!: string;
  @Prop({ min: [18, 'too young'], max: 99 }) age!: number;
  @Prop({ enum: ['gold', 'tin'], default: 'tin' }) tier!: string;
  @Prop({ uppercase: true, match: /^[A-Z]+$/ }) code!: string;
  @Prop([String]) tags!: string[];
  @Prop({ type: [Address], validate: (list: unknown[]) => list.length > 0 }) addresses!: Address[];
  @Prop({ type: Address, required: true }) home!: Address;
  @Prop(raw({ lat: { type: Number, required: true, min: 40 } })) place!: Record<string, unknown>;
  @Prop({ type: Object, required: true }) settings!: unknown;
  @Prop({ type: mongoose.Schema.Types.Decimal128, required: true }) credit!: unknown;
  @Prop({ type: Map, of: Number, required: true }) scores!: Map<string, number>;
  @Prop({ type: [{ type: Types.ObjectId, ref: 'Person' }] }) friends!: Types.ObjectId[];
  @Prop({ validate: { validator: (size: number) => size % 50 === 0 } }) size!: number;
  @IsOptional() @Prop({ required: true }) note!: string;
  @Prop() last!: number;
}

describe.each([
  ['before', false],
  ['after', true],
])('read %s Nest has built the schema', (_, isBuilt) => {
  @Schema()
  class Order {
    @Prop({ type: Address, required: true }) to!: Address;
    @Prop({ type: () => Address, required: true }) from!: unknown;
    @Prop({ type: [Address], default: undefined, required: true }) stops!: unknown[];
    @Prop({ type: 'ObjectId', required: true }) buyer!: unknown;
  }
  if (isBuilt) SchemaFactory.createForClass(Order);

  test.each(MODES)('%s values are valid', (_, options) => {
    const orders = createMany(Order, 5, {}, options);
    expect(orders[0]!.to).toBeInstanceOf(Address);
    expect(orders.flatMap((each) => errorsIn(modelFor(Order), each))).toEqual([]);
  });
});

const Model = modelFor(Customer);

describe.each([false, true])('with strict: %s', (strict) => {
  test.each(MODES)('%s values are valid and unique', (_, options) => {
    const all = [0, 0.8].flatMap((nullProbability) =>
      createMany(Customer, 25, {}, { ...options, strict, nullProbability }),
    );
    expect(all.flatMap((each) => errorsIn(Model, each))).toEqual([]);
    expect(new Set(all.slice(0, 25).map(({ email }) => email)).size).toBe(25);
  });
});

test('only the named values that Mongoose refuses differ from those of the bare class', () => {
  const typed = (type: new () => object, names: string[]) => {
    class Bare {}
    for (const name of names)
      Reflect.defineMetadata(
        'design:type',
        Reflect.getMetadata('design:type', type.prototype, name),
        Bare.prototype,
        name,
      );
    return class extends Bare {
      constructor() {
        super();
        for (const name of names) Reflect.set(this, name, undefined);
      }
    };
  };
  const [bare, made] = [typed(Customer, Object.keys(new Customer())), Customer].map(
    (type) => createMany(type, 2) as unknown as Record<string, unknown>[],
  );
  const refused = new Set(errorsIn(Model, bare![0]).map((line) => line.split(/[. ]/)[0]));
  const kept = (each: Record<string, unknown>) =>
    Object.entries(each).filter(([name]) => !refused.has(name) && name !== 'email');
  expect(made!.map(kept)).toEqual(bare!.map(kept));
  expect(made![0]).toMatchObject({ email: 'email', visits: 1, code: 'code', tags: [], tier: 'tin' });
  expect(made![0]!.account).toBeInstanceOf(Types.ObjectId);
  expect(made![0]!.agent).toMatch(/^[\da-f]{24}$/);
  expect(String(made![0]!.account)).not.toBe(String(made![1]!.account));
});

test('a property that only @Prop shows gets a named value only if Mongoose needs one', () => {
  class Unseen {}
  for (const [name, options] of Object.entries({ age: { min: 18, required: true }, size: { max: 5 } }))
    Prop({ type: Number, ...options })(Unseen.prototype, name);
  Schema()(Unseen);
  expect(Object.entries(create(Unseen))).toEqual([['age', 18]]);
  expect(Object.keys(create(Unseen, {}, { values: 'random' }))).toEqual(['age', 'size']);
  expect(boundaries(Unseen).map(({ path, label }) => `${path} ${label}`)).toContain('size greatest');
});

test('an override of a list is completed', () => {
  const customer = create(Customer, { addresses: [{ floor: 4 }] });
  expect(customer.addresses).toEqual([{ floor: 4, zip: expect.stringMatching(/^\d{5}$/) }]);
});

test('Mongoose refuses each violation, and takes each boundary', () => {
  const cases = violations(Customer);
  expect(cases.map(({ path, constraint }) => `${path} ${constraint}`)).toEqual(
    expect.arrayContaining([
      'email required',
      'age min',
      'tier enum',
      'home.zip regexp',
      'size user defined',
    ]),
  );
  expect(cases.filter(({ entity }) => errorsIn(Model, entity).length === 0)).toEqual([]);
  const edges = boundaries(Customer);
  expect(edges.filter(({ path }) => path === 'age').map(({ entity }) => entity.age)).toEqual([18, 99]);
  expect(edges.flatMap(({ entity }) => errorsIn(Model, entity))).toEqual([]);
});

test('validateEntity reports what Mongoose would', () => {
  expect(validateEntity(create(Customer, { age: 3 }))).toMatchObject([{ path: 'age', constraint: 'min' }]);
});

test.each(MODES)('a class that extends Document gives plain %s values', (_, options) => {
  @Schema()
  class Legacy extends mongoose.Document {
    @Prop({ required: true, minlength: 10 }) name!: string;
  }
  const made = create(Legacy, {}, options);
  expect(Object.keys(made)).toEqual(['name']);
  expect(errorsIn(modelFor(Legacy), made)).toEqual([]);
});
