import {
  defineAnnotation,
  Field,
  nameof,
  observe,
  OnChange,
  pathof,
  StringLength,
  typeInfo,
} from 'entity-generator';

const Label = defineAnnotation<{ text: string }>();

class Customer {
  @Label({ text: 'Full name' }) @StringLength(50) name!: string;
  @OnChange<Customer>((customer) => (customer.verified = false)) email!: string;
  @Field(() => [Number, Number]) position!: [number, number];
  verified = true;
}

const info = typeInfo(Customer);
const name = info.property('name');

expect(name).toMatchObject({
  nullable: false,
  readonly: false,
  constraints: [{ name: 'stringLength', args: [0, 50] }],
});
expect(name.annotation(Label)).toEqual({ text: 'Full name' });

const customer = info.createNew({ name: 'Ann' });
name.set(customer, 'Bo');
expect(name.get(info.shallowClone(customer))).toBe('Bo');

const position = info.property('position').type;
expect(position.itemTypes.map(({ kind }) => kind)).toEqual(['number', 'number']);
expect(position.createNew([1, 2])).toEqual([1, 2]);

expect(typeInfo({ id: 1, tags: ['new'] }).property('tags').type.kind).toBe('array');

expect(nameof<Customer>((c) => c.email)).toBe('email');
expect(pathof<Customer>((c) => c.position[0])).toBe('position[0]');

const changes: unknown[] = [];
observe(customer, (...change) => changes.push(change));
customer.email = 'bo@example.com';
customer.email = 'bo@example.com';

expect(changes).toEqual([
  ['email', undefined, 'bo@example.com'],
  ['verified', true, false],
]);
