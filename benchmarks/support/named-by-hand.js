// The fastest plain code that makes the same entities as createMany: the same classes and values, and one reading of
// the clock for each entity. Each shape has a loop of its own, so that the engine sees one class at each place.

const within = (count, min, max) =>
  count >= min && count <= max ? count : min + ((count - 1) % (max - min + 1));

// The engine allocates the arrays of a literal as long-lived once a batch has kept many, which is five times as slow.
function listOf(item) {
  const list = new Array(1);
  list[0] = item;
  return list;
}

module.exports = ({ Flat, Nested, Dateless, Parcel, Address, Order, Line }) => {
  function address() {
    const made = new Address();
    made.street = 'street';
    made.city = 'city';
    made.postcode = 'postcode';
    made.country = 'country';
    return made;
  }

  function line(count) {
    const made = new Line();
    made.id = count;
    made.product = 'product';
    made.quantity = within(count + 1, 1, 10);
    made.price = within(count + 2, 0, 1000);
    return made;
  }

  function order(count, now) {
    const made = new Order();
    made.id = count;
    made.sku = 'SKU111';
    made.createdAt = new Date(now);
    made.total = within(count + 1, 0, 1000);
    made.lines = listOf(line(count + 2));
    return made;
  }

  return {
    Flat(size) {
      const entities = new Array(size);
      for (let index = 0, count = 1; index < size; index++, count += 3) {
        const made = (entities[index] = new Flat());
        made.id = count;
        made.firstName = 'firstName';
        made.lastName = 'lastName';
        made.email = 'email@example.com';
        made.age = within(count + 1, 18, 99);
        made.city = 'city';
        made.sku = 'SKU111';
        made.price = within(count + 2, 0, 1000);
        made.active = true;
        made.createdAt = new Date();
      }
      return entities;
    },
    Nested(size) {
      const entities = new Array(size);
      for (let index = 0, count = 1; index < size; index++, count += 8) {
        const made = (entities[index] = new Nested());
        made.id = count;
        made.firstName = 'firstName';
        made.lastName = 'lastName';
        made.email = 'email@example.com';
        made.age = within(count + 1, 18, 99);
        made.city = 'city';
        made.sku = 'SKU111';
        made.price = within(count + 2, 0, 1000);
        made.active = true;
        made.createdAt = new Date();
        made.address = address();
        made.orders = listOf(order(count + 3, made.createdAt.getTime()));
      }
      return entities;
    },
    Dateless(size) {
      const entities = new Array(size);
      for (let index = 0, count = 1; index < size; index++, count += 4) {
        const made = (entities[index] = new Dateless());
        made.id = count;
        made.firstName = 'firstName';
        made.lastName = 'lastName';
        made.email = 'email@example.com';
        made.age = within(count + 1, 18, 99);
        made.city = 'city';
        made.sku = 'SKU111';
        made.price = within(count + 2, 0, 1000);
        made.active = true;
        made.visits = count + 3;
      }
      return entities;
    },
    Parcel(size) {
      const entities = new Array(size);
      for (let index = 0, count = 1; index < size; index++, count += 4) {
        const made = (entities[index] = new Parcel());
        made.id = count;
        made.sku = 'SKU111';
        made.address = address();
        made.lines = listOf(line(count + 1));
      }
      return entities;
    },
  };
};
