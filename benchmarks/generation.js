const assert = require('node:assert/strict');
const { validateSync } = require('class-validator');
const { defineFactory, EntityGenerator, validateEntity } = require('entity-generator');
const fc = require('fast-check');
const { compare, times } = require('./support/compare');
const { loadRotation, loadShop } = require('./support/load');
const namedByHand = require('./support/named-by-hand');
const peers = require('./support/peers');
const typia = require('./support/typia');

const size = 1000;
const shop = loadShop();

const instance = (type, values) => Object.assign(new type(), values);

/** Every contender's entities must be complete, and valid by the real class-validator. */
function checker(shape) {
  return (made) => {
    assert.equal(made.length, size);
    for (const each of made.slice(0, 50)) {
      const entity = instance(shop[shape], each);
      if (shape === 'Nested') {
        entity.address = instance(shop.Address, each.address);
        entity.orders = each.orders.map((order) =>
          instance(shop.Order, { ...order, lines: order.lines.map((line) => instance(shop.Line, line)) }),
        );
      }
      assert.deepEqual(validateSync(entity), []);
      assert.equal(JSON.stringify(entity).match(/"\w+":(?!null)/g).length, shape === 'Flat' ? 10 : 25);
    }
  };
}

function compareShape(shape, faker) {
  const [type, check, label] = [shop[shape], checker(shape), shape.toLowerCase()];
  const [fishery, factoryTs] = [peers.fishery(shop)[shape], peers.factoryTs()[shape]];
  const versus = (name, ours, others) => compare(`${name}, ${label}`, { size, check, ours, peers: others });

  for (const [name, create, overrides] of [
    ['create(T)', () => EntityGenerator.create(type)],
    ['create(T, override)', () => EntityGenerator.create(type, { firstName: 'Ann' }), { firstName: 'Ann' }],
    ['create<T>()', shop.byTypeArgument[shape].plain],
    ['create<T>(override)', shop.byTypeArgument[shape].overridden, { firstName: 'Ann' }],
  ]) {
    versus(name, times(size, create), [
      { name: 'fishery', run: times(size, () => fishery(overrides)), target: 3 },
      { name: 'factory.ts', run: times(size, () => factoryTs(overrides)), target: 1 },
    ]);
  }
  const [generator, factory] = [new EntityGenerator(), defineFactory(type, { rules: { firstName: 'Ann' } })];
  const ruled = defineFactory(type, { rules: { firstName: ({ index }) => `Ann ${index}` } });
  for (const [name, create, overrides] of [
    ['generator.create(T)', () => generator.create(type)],
    ['factory.create()', () => factory.create()],
    ['factory.create(override)', () => factory.create({ city: 'Bath' }), { city: 'Bath' }],
    ['factory.create(), with a rule', () => ruled.create()],
  ]) {
    versus(name, times(size, create), [
      { name: 'fishery', run: times(size, () => fishery(overrides)), target: 3 },
    ]);
  }
  const arbitrary = peers.fastCheck(shop)[shape];
  versus('random', () => EntityGenerator.createMany(type, size, undefined, { values: 'random', seed: 1 }), [
    {
      name: 'fast-check',
      run: () => fc.sample(arbitrary, { numRuns: size, seed: 1, unbiased: true }),
      target: 3,
    },
    { name: 'typia', run: times(size, () => typia()[shape]()) },
    { name: 'by hand', run: times(size, peers.randomByHand(shop)[shape]), target: 0.3 },
  ]);
  versus(
    'realistic',
    () => EntityGenerator.createMany(type, size, undefined, { values: 'realistic', seed: 1 }),
    [{ name: 'faker by hand', run: times(size, peers.fakerByHand(shop, faker)[shape]), target: 1 }],
  );
}

function compareBatch(shape, label) {
  const withoutTimes = (entities) => JSON.stringify(entities).replace(/"createdAt":"[^"]+"/g, 'a date');
  const ours = () => EntityGenerator.createMany(shop[shape], size);
  const byHand = namedByHand(shop)[shape];
  compare(`createMany, ${label}`, {
    size,
    check: (made) => assert.equal(withoutTimes(made), withoutTimes(ours())),
    ours,
    peers: [{ name: 'by hand', run: () => byHand(size), target: 0.7 }],
  });
}

function compareInitialValue() {
  class Flat extends shop.Flat {
    active = false;
  }
  const fishery = peers.fishery({ ...shop, Flat }).Flat;
  compare('create(T), flat with an initial value', {
    size,
    check: checker('Flat'),
    ours: times(size, () => EntityGenerator.create(Flat)),
    peers: [{ name: 'fishery', run: times(size, () => fishery()), target: 3 }],
  });
}

function compareValidation(shape, suffix) {
  const entities = EntityGenerator.createMany(
    shop[shape],
    size,
    { age: ({ index }) => (index === 0 ? 5 : 30) },
    { values: 'random', seed: 1 },
  );
  compare(`validateEntity, ${shape.toLowerCase()}${suffix}`, {
    size,
    check: (results) =>
      assert.deepEqual(
        results.map(({ length }) => length),
        entities.map((_, index) => (index === 0 ? 1 : 0)),
      ),
    ours: () => entities.map((entity) => validateEntity(entity)),
    peers: [{ name: 'validateSync', run: () => entities.map((entity) => validateSync(entity)), target: 10 }],
  });
}

function compareRotation() {
  const classes = loadRotation(200);
  const { Factory } = require('fishery');
  const factories = classes.map((type) => {
    const example = { ...EntityGenerator.create(type) };
    const [id, , , , age, , , price, , createdAt] = Object.keys(example);
    return Factory.define(({ sequence: n }) =>
      Object.assign(new type(), example, {
        [id]: n,
        [age]: 18 + (n % 82),
        [price]: n % 1001,
        [createdAt]: new Date(),
      }),
    );
  });
  compare('create(T), 200 classes in rotation', {
    size,
    check: (made) =>
      assert.deepEqual(
        made.slice(0, 200).flatMap((entity) => validateSync(entity)),
        [],
      ),
    ours: times(size, (index) => EntityGenerator.create(classes[index % 200])),
    peers: [{ name: 'fishery', run: times(size, (index) => factories[index % 200].build()), target: 3 }],
  });
}

module.exports = async () => {
  const { faker } = await import('@faker-js/faker/locale/en');
  const labels = {
    Flat: 'flat',
    Nested: 'nested',
    Dateless: 'flat with no date',
    Parcel: 'nested with no date',
  };
  for (const [shape, label] of Object.entries(labels)) compareBatch(shape, label);
  for (const shape of ['Flat', 'Nested']) compareShape(shape, faker);
  for (const shape of ['Flat', 'Nested']) compareValidation(shape, '');
  compareInitialValue();
  compareRotation();
  compareValidation('Flat', ', beside 200 classes');
};
