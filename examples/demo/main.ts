import { assertValid, EntityGenerator, InvalidEntityError } from 'entity-generator';
import { Customer } from './entities';

const customer: Customer = EntityGenerator.create(Customer, { name: 'John' });
assertValid(customer);
console.log('A generated customer:\n');
console.dir(customer, { depth: null });

const broken: Customer = EntityGenerator.create(Customer, {
  email: 'nobody',
  orders: [{ lines: [{ quantity: 0 }] }],
});
try {
  assertValid(broken);
  process.exitCode = 1;
} catch (error) {
  if (!(error instanceof InvalidEntityError)) throw error;
  console.log(`\nA broken row is refused:\n\n${error.message}`);
}
