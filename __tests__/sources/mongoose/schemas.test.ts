import { defineConstraint, defineFactory, EntityGenerator, typeRule, validateEntity } from '../../../src';
import { MODES } from '../../support/modes';
import { type Doc as Untyped, errorsIn, modelOf, VERSIONS } from './support';

const { boundaries, create, createMany, createPlain, violations } = EntityGenerator;

type Doc = Record<string, Untyped>;

describe.each(VERSIONS)('Mongoose %s', (_, mongoose) => {
  const { Types } = mongoose.Schema;
  const schemaOf = (definition: Doc, options?: Doc) => new mongoose.Schema<Doc>(definition, options);
  const needed = (type: unknown, more?: Doc) => ({ type, required: true, ...more });
  const address = () =>
    schemaOf({ zip: needed(String, { match: /^\d{5}$/ }), floor: { type: Number, max: -1 } });

  const DEFINITIONS: Record<string, () => Doc> = {
    scalars: () => ({
      text: needed(String),
      at: needed(Date),
      flag: needed(Boolean),
      bytes: needed(Buffer),
      big: needed(BigInt),
      owner: needed(Types.ObjectId, { ref: 'User' }),
      price: needed(Types.Decimal128),
      uuid: needed(Types.UUID),
      double: needed(Types.Double),
      small: needed(Types.Int32),
      anything: needed(Types.Mixed),
    }),
    limits: () => ({
      age: needed(Number, { min: [18, 'too young'], max: 20 }),
      code: needed(String, { minLength: 12, maxlength: 13, match: /^[A-Z]+\d$/g }),
      tier: needed(String, { enum: { values: ['gold', 'tin'], message: 'no' } }),
      level: needed(Number, { enum: [7, 9] }),
      past: needed(Date, { min: '1990-01-01', max: new Date('1991-01-01') }),
      future: needed(Date, { min: Date.now }),
    }),
    setters: () => ({
      shout: needed(String, { uppercase: true, match: /^[A-Z]{3}$/ }),
      quiet: needed(String, { lowercase: true, trim: true, minlength: 20 }),
      doubled: needed(Number, { set: (value: number) => value * 2, max: 10, min: 0 }),
    }),
    validators: () => ({
      even: needed(Number, { validate: (value: number) => value % 2 === 0 }),
      phone: needed(String, { validate: { validator: (text: string) => /^\d{3}-\d{4}$/.test(text) } }),
      slug: needed(String, { validate: /^x-[a-z]+$/ }),
      pair: { type: [Number], validate: [(list: number[]) => list.length === 2, 'two'] },
      start: needed(Number, { min: 50, max: 100 }),
      end: needed(Number, {
        validate(this: Doc, end: number) {
          return end > this.start;
        },
      }),
      reason: {
        type: String,
        required(this: Doc) {
          return this.start > 10;
        },
      },
      inner: {
        other: needed(Boolean, {
          validate(this: Doc, other: boolean) {
            return other === this.get('start') < 0;
          },
        }),
        from: needed(Date, { min: '2031-01-01' }),
        to: needed(Date, {
          validate(this: Doc, to: Date) {
            return to > this.inner.from;
          },
        }),
      },
    }),
    structure: () => ({
      home: needed(address()),
      others: [address()],
      inline: [{ size: needed(Number, { min: 100 }) }],
      profile: { name: { first: needed(String, { maxlength: 2 }) }, type: { type: String, enum: ['a'] } },
      tags: { type: [String], enum: ['x', 'y'] },
      grid: [[{ type: Number, min: 50 }]],
      friends: [{ type: Types.ObjectId, ref: 'User' }],
      scores: needed(Map, { of: { type: Number, min: 90 } }),
      places: needed(Map, { of: address() }),
      loose: [],
    }),
  };

  describe.each(Object.entries(DEFINITIONS))('%s', (_, definition) => {
    const schema = schemaOf(definition(), { timestamps: true });
    const Model = modelOf(mongoose, schemaOf(definition(), { timestamps: true }));

    test.each(MODES)('%s values are complete and valid', (_, options) => {
      const all = [schema, Model].flatMap((type) => createMany(type as typeof schema, 25, {}, options));
      expect(all.flatMap((each) => errorsIn(Model, each))).toEqual([]);
      expect(Object.keys(all[0]!)).toEqual(expect.arrayContaining([...Object.keys(definition()), '_id']));
    });

    test('optional paths may be left out', () => {
      const all = createMany(schema, 25, {}, { values: 'random', seed: 2, nullProbability: 0.7 });
      expect(all.flatMap((each) => errorsIn(Model, each))).toEqual([]);
    });

    test('Mongoose refuses each violation at its path, and takes each boundary', () => {
      const cases = violations(schema);
      expect(cases.length).toBeGreaterThan(3);
      for (const { path, entity } of cases) {
        const [top] = path.split(/[.[]/);
        expect(errorsIn(Model, entity).join()).toContain(top);
      }
      const edges = boundaries(schema).filter(({ path }) => path !== 'future');
      expect(edges.length).toBeGreaterThan(3);
      expect(edges.flatMap(({ entity }) => errorsIn(Model, entity))).toEqual([]);
    });

    test('a request body is valid as JSON', () => {
      expect(errorsIn(Model, JSON.parse(JSON.stringify(createPlain(schema))))).toEqual([]);
    });
  });

  test('named values, with defaults kept unless they are refused', () => {
    const schema = schemaOf({
      name: String,
      role: { type: String, enum: ['admin', 'user'], default: 'user' },
      size: { type: Number, default: 3, min: 5 },
      owner: Types.ObjectId,
      price: Types.Decimal128,
    });
    expect(create(schema)).toEqual({
      name: 'name',
      role: 'user',
      size: 5,
      owner: expect.any(mongoose.Types.ObjectId),
      price: expect.any(mongoose.Types.Decimal128),
      _id: expect.any(mongoose.Types.ObjectId),
    });
  });

  test('violations and boundaries name each constraint', () => {
    const schema = schemaOf({ age: needed(Number, { min: 18, max: 99 }), home: address() }, { _id: false });
    expect(violations(schema).map(({ path, constraint }) => `${path} ${constraint}`)).toEqual(
      expect.arrayContaining(['age required', 'age min', 'age max', 'age cast', 'home.zip regexp']),
    );
    const ages = boundaries(schema).filter(({ path }) => path === 'age');
    expect(ages.map(({ entity }) => entity.age)).toEqual([18, 99]);
  });

  test.each(MODES)('unique indices hold for %s values', (_, options) => {
    const schema = schemaOf({
      email: { type: String, unique: true },
      login: { name: { type: String, unique: true } },
      seat: { type: Number, min: 1, max: 5, enum: [1, 2, 3, 4, 5] },
      place: { row: { type: String, enum: ['a', 'b', 'c', 'd'] } },
    }).index({ seat: 1, 'place.row': 1 }, { unique: true });
    const all = createMany(schema, 20, {}, options);
    const reads = [
      (each: Doc) => String(each._id),
      (each: Doc) => each.email,
      (each: Doc) => each.login.name,
      (each: Doc) => each.seat + each.place.row,
    ];
    expect(reads.map((read) => new Set(all.map(read)).size)).toEqual([20, 20, 20, 20]);
  });

  test.each(MODES)('discriminators, with %s values', (_, options) => {
    const event = schemaOf({ kind: needed(String) }, { discriminatorKey: 'kind' });
    const schema = schemaOf({ events: [event] });
    (schema.path('events') as Untyped).discriminator('Click', schemaOf({ x: needed(Number, { min: 500 }) }));
    const Base = modelOf(mongoose, schema);
    const name = `${Base.modelName}Child`;
    const Child = Base.discriminator(name, schemaOf({ url: needed(String, { match: /^https:/ }) }));

    expect(createMany(Base, 20, {}, options).flatMap((each) => errorsIn(Base, each))).toEqual([]);
    for (const child of [create(Child, {}, options), create(Base, { __t: name }, options)]) {
      expect(child).toMatchObject({ __t: name, url: expect.stringMatching(/^https:/) });
      expect(errorsIn(Child, child)).toEqual([]);
    }
    expect(create(Base, { events: [{}] }, options).events[0]).toMatchObject({ kind: 'Click' });
  });

  test('a schema that holds itself ends', () => {
    const schema = schemaOf({ name: needed(String) });
    schema.add({ children: [schema] });
    expect(errorsIn(modelOf(mongoose, schema), create(schema))).toEqual([]);
  });

  test('a validator that gives a promise is asked once, and an async one never', () => {
    const [promising, waited] = [jest.fn(() => Promise.reject(new Error('offline'))), jest.fn()];
    const schema = schemaOf({
      name: needed(String, { validate: () => promising() }),
      code: needed(String, { validate: async () => void (await waited()) }),
    });
    createMany(schema, 5);
    expect([promising.mock.calls.length, waited.mock.calls.length]).toEqual([1, 0]);
  });

  test('a validator that no value meets is refused, with fixes that work', () => {
    const secret = 'open sesame';
    const isSecret = (text: string) => text === secret;
    const schema = schemaOf({ word: needed(String, { validate: isSecret }) });
    expect(() => create(schema)).toThrow(/Cannot generate Schema\.word: .*validate: .*secret[^]*{ word: /);
    expect(create(schema, { word: secret }).word).toBe(secret);
    const undo = defineConstraint('isSecret', () => secret);
    try {
      expect(create(schema).word).toBe(secret);
    } finally {
      undo();
    }
  });

  test('overrides are kept even if invalid, may name a virtual, and may not name anything else', () => {
    const schema = schemaOf({ age: { type: Number, min: 18 } });
    schema.virtual('password');
    const made = create(schema, { age: 3, password: 'x' });
    expect(made).toMatchObject({ age: 3, password: 'x' });
    expect(validateEntity(made, { type: schema })).toMatchObject([{ path: 'age', constraint: 'min' }]);
    expect(() => create(schema, { aeg: 3 })).toThrow(/no property "aeg"/);
  });

  test('a factory for a ref is saved first, and its id is stored', async () => {
    const [User, Post] = [{ name: String }, { author: needed(Types.ObjectId, { ref: 'User' }) }].map((each) =>
      modelOf(mongoose, schemaOf(each, { bufferCommands: false })),
    );
    const rows: Doc[] = [];
    for (const { collection } of [User!, Post!])
      collection.insertOne = (async (row: Doc) => rows.push(row)) as never;
    const users = defineFactory(User!.schema, { save: (values) => User!.create(values) });
    await defineFactory(Post!.schema, {
      rules: { author: users },
      save: (values) => Post!.create(values),
    }).save();
    expect(rows).toEqual([
      expect.objectContaining({ name: 'name' }),
      expect.objectContaining({ author: rows[0]!._id }),
    ]);
  });

  test('a nested schema takes a type rule or a factory', () => {
    const home = address();
    const schema = schemaOf({ home });
    expect(create(schema, {}, { typeRules: [typeRule(home, { zip: '11111' })] }).home.zip).toBe('11111');
    expect(create(schema, { home: defineFactory(home, { rules: { zip: '22222' } }) }).home.zip).toBe('22222');
  });
});
