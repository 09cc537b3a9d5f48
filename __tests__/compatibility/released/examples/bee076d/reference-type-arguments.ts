import { EntityGenerator, StringLength, typeOf, type TypeToken } from 'entity-generator';

interface Line {
  quantity: number;
  unit: 'kg' | 'each';
}

class Order {
  @StringLength(3) reference!: string;
  note!: string | null;
  lines!: Line[];
}

const order = EntityGenerator.create<Order>({ note: 'Ring twice' });
expect(order).toBeInstanceOf(Order);
expect(order).toEqual({ reference: 'ref', note: 'Ring twice', lines: [{ quantity: 1, unit: 'kg' }] });

// A type derived from a class keeps the constraints of the properties that it takes.
expect(EntityGenerator.create<Pick<Order, 'reference'>>()).toEqual({ reference: 'ref' });

function pairOf<T>(type: TypeToken<T>): T[] {
  return EntityGenerator.createMany(type, 2);
}

expect(pairOf(typeOf<Line>()).map((line) => line.quantity)).toEqual([1, 2]);

const broken = <T>() => EntityGenerator.create<T>();
expect(broken).toThrow('T depends on a type parameter');
