import { Field, Range } from 'entity-generator';
import { arbitrary } from 'entity-generator/fast-check';
import fc from 'fast-check';

class Line {
  @Range(1, 99) quantity!: number;
}
class Order {
  @Field() note!: string;
  @Field(() => [Line]) lines!: Line[];
}

fc.assert(fc.property(arbitrary(Order), ({ lines }) => lines.every(({ quantity }) => quantity > 0)));

const isSmall = fc.property(arbitrary(Order), ({ lines }) => lines.every(({ quantity }) => quantity < 50));
expect(fc.check(isSmall).counterexample).toEqual([{ note: '', lines: [{ quantity: 50 }] }]);

const large = arbitrary(Order, { note: 'bulk' }, { collectionSize: [10, 20] });

fc.assert(fc.property(large, ({ note, lines }) => note === 'bulk' && lines.length >= 10));
