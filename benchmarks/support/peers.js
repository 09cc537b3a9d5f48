// What each peer's user would write for the classes in entities/shop.ts. All make real, valid instances.
const fc = require('fast-check');
const { Sync } = require('factory.ts');
const { Factory } = require('fishery');

/** `values` has a function for each kind of value, so that one hand-written factory serves every mode. */
function byHand({ Flat, Nested, Address, Order, Line }, values) {
  // Compiled afresh for each set of values, so that each is as monomorphic as code written for it alone.
  const build = new Function(
    'Flat, Nested, Address, Order, Line, v',
    `/* ${Math.random()} */ const fill = (e) => {
       e.id = v.id(); e.firstName = v.firstName(); e.lastName = v.lastName(); e.email = v.email(); e.age = v.int(18, 99);
       e.city = v.city(); e.sku = v.sku(); e.price = v.price(); e.active = v.flag(); e.createdAt = v.date();
       return e;
     };
     return {
       Flat: () => fill(new Flat()),
       Nested: () => {
         const e = fill(new Nested()), a = new Address(), o = new Order(), l = new Line();
         a.street = v.street(); a.city = v.city(); a.postcode = v.postcode(); a.country = v.country();
         l.id = v.id(); l.product = v.product(); l.quantity = v.int(1, 10); l.price = v.price();
         o.id = v.id(); o.sku = v.sku(); o.createdAt = v.date(); o.total = v.price(); o.lines = [l];
         e.address = a; e.orders = [o];
         return e;
       },
     };`,
  );
  return build(Flat, Nested, Address, Order, Line, values);
}

const TEXTS = ['firstName', 'lastName', 'city', 'street', 'postcode', 'country', 'product'];

exports.randomByHand = (shop) => {
  let state = 1;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * count);
  };
  const text = (alphabet, length) => {
    let made = '';
    while (length-- > 0) made += alphabet[below(alphabet.length)];
    return made;
  };
  const word = () => text('abcdefghijklmnopqrstuvwxyz', 8 + below(9));
  return byHand(shop, {
    ...Object.fromEntries(TEXTS.map((name) => [name, word])),
    id: () => 1 + below(2 ** 31 - 1),
    email: () => `${word()}@example.com`,
    int: (min, max) => min + below(max - min + 1),
    sku: () => text('ABCDEFGHIJKLMNOPQRSTUVWXYZ', 3) + text('0123456789', 3),
    price: () => below(1001),
    flag: () => below(2) === 0,
    date: () => new Date(1.7e12 + below(6e10)),
  });
};

/** The same faker calls that our conventions make. */
exports.fakerByHand = (shop, faker) => {
  let [sex, first, last] = [];
  return byHand(shop, {
    id: () => faker.number.int({ min: 1, max: 2 ** 31 - 1 }),
    firstName: () => (first = faker.person.firstName((sex = faker.datatype.boolean() ? 'female' : 'male'))),
    lastName: () => (last = faker.person.lastName(sex)),
    email: () =>
      `${`${first}.${last}`.toLowerCase().replace(/[^a-z.]/g, '')}@${faker.helpers.arrayElement(['example.com', 'example.org'])}`,
    int: (min, max) => faker.number.int({ min, max }),
    city: () => faker.location.city(),
    street: () => faker.location.streetAddress(),
    postcode: () => faker.location.zipCode(),
    country: () => faker.location.country(),
    product: () => faker.commerce.productName(),
    sku: () => faker.string.alpha({ length: 3, casing: 'upper' }) + faker.string.numeric(3),
    price: () => faker.number.float({ min: 1, max: 999, fractionDigits: 2 }),
    flag: () => faker.datatype.boolean(),
    date: () => new Date(faker.number.int({ min: 1.7e12, max: 1.76e12 })),
  });
};

const instance = (type, values) => Object.assign(new type(), values);
const PERSON = {
  firstName: 'firstName',
  lastName: 'lastName',
  email: 'email@example.com',
  city: 'city',
  sku: 'SKU111',
  active: true,
};
const ADDRESS = { street: 'street', city: 'city', postcode: 'postcode', country: 'country' };

exports.fishery = ({ Flat, Nested, Address, Order, Line }) => {
  const person = (n) => ({ id: n, ...PERSON, age: 18 + (n % 82), price: n % 1001, createdAt: new Date() });
  const address = Factory.define(() => instance(Address, ADDRESS));
  const line = Factory.define(({ sequence: n }) =>
    instance(Line, { id: n, product: 'product', quantity: 1 + (n % 10), price: n % 1001 }),
  );
  const order = Factory.define(({ sequence: n }) =>
    instance(Order, {
      id: n,
      sku: 'SKU111',
      createdAt: new Date(),
      total: n % 1001,
      lines: line.buildList(1),
    }),
  );
  const flat = Factory.define(({ sequence }) => instance(Flat, person(sequence)));
  const nested = Factory.define(({ sequence }) =>
    instance(Nested, { ...person(sequence), address: address.build(), orders: order.buildList(1) }),
  );
  return { Flat: (overrides) => flat.build(overrides), Nested: (overrides) => nested.build(overrides) };
};

/** It makes plain objects only, which is less work than the others do. */
exports.factoryTs = () => {
  const { each, makeFactory } = Sync;
  const [id, price, createdAt] = [each((n) => n), each((n) => n % 1001), each(() => new Date())];
  const person = { id, ...PERSON, age: each((n) => 18 + (n % 82)), price, createdAt };
  const [address, line] = [
    makeFactory(ADDRESS),
    makeFactory({ id, product: 'product', quantity: each((n) => 1 + (n % 10)), price }),
  ];
  const order = makeFactory({
    id,
    sku: 'SKU111',
    createdAt,
    total: price,
    lines: each(() => line.buildList(1)),
  });
  const [flat, nested] = [
    makeFactory(person),
    makeFactory({ ...person, address: each(() => address.build()), orders: each(() => order.buildList(1)) }),
  ];
  return { Flat: (overrides) => flat.build(overrides), Nested: (overrides) => nested.build(overrides) };
};

exports.fastCheck = ({ Flat, Nested, Address, Order, Line }) => {
  const word = fc.string({ minLength: 8, maxLength: 16 });
  const [id, price, sku] = [fc.integer({ min: 1 }), fc.nat(1000), fc.stringMatching(/^[A-Z]{3}\d{3}$/)];
  const createdAt = fc.date({ min: new Date(1.7e12), max: new Date(1.76e12), noInvalidDate: true });
  const email = fc.stringMatching(/^[a-z]{8,16}$/).map((name) => `${name}@example.com`);
  const of = (type, fields) => fc.record(fields).map((values) => instance(type, values));
  const person = {
    id,
    firstName: word,
    lastName: word,
    email,
    age: fc.integer({ min: 18, max: 99 }),
    city: word,
    sku,
    price,
    active: fc.boolean(),
    createdAt,
  };
  const line = of(Line, { id, product: word, quantity: fc.integer({ min: 1, max: 10 }), price });
  const order = of(Order, { id, sku, createdAt, total: price, lines: fc.tuple(line) });
  const address = of(Address, { street: word, city: word, postcode: word, country: word });
  return { Flat: of(Flat, person), Nested: of(Nested, { ...person, address, orders: fc.tuple(order) }) };
};
