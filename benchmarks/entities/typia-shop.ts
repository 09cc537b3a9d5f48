// The shapes of shop.ts, as a user of typia would declare them.
import typia, { type tags } from 'typia';

type Id = number & tags.Type<'int32'> & tags.Minimum<1>;
type Text = string & tags.MinLength<8> & tags.MaxLength<16>;
type Sku = string & tags.Pattern<'^[A-Z]{3}\\d{3}$'>;
type Price = number & tags.Minimum<0> & tags.Maximum<1000>;

interface Flat {
  id: Id;
  firstName: Text;
  lastName: Text;
  email: string & tags.Format<'email'>;
  age: number & tags.Type<'int32'> & tags.Minimum<18> & tags.Maximum<99>;
  city: Text;
  sku: Sku;
  price: Price;
  active: boolean;
  createdAt: Date;
}

interface Line {
  id: Id;
  product: Text;
  quantity: number & tags.Type<'int32'> & tags.Minimum<1> & tags.Maximum<10>;
  price: Price;
}

interface Nested extends Flat {
  address: { street: Text; city: Text; postcode: Text; country: Text };
  orders: [{ id: Id; sku: Sku; createdAt: Date; total: Price; lines: [Line] }];
}

export const generators = { Flat: typia.createRandom<Flat>(), Nested: typia.createRandom<Nested>() };
