import { FakeDatabase } from 'entity-generator/database';
import { Bank } from './bank';
import { Account, Customer } from './entities';

const db = FakeDatabase.create({ customers: Customer, accounts: Account });
const { customers, accounts } = db.tables;
const bank = new Bank(db);
const balances = () => [...accounts].map(({ balance }) => balance);

accounts.createMany(2, { balance: 100 });
const start = db.snapshot();
beforeEach(() => db.restore(start));

test('moves money', async () => {
  await bank.transfer(1, 2, 30);
  expect(balances()).toEqual([70, 130]);
});

test('an overdraft moves nothing', async () => {
  await expect(bank.transfer(1, 2, 101)).rejects.toMatchObject({
    code: 'CHECK_VIOLATION',
    column: 'balance',
  });
  expect(balances()).toEqual([100, 100]);
});

test('of two transfers at once, only the one that is covered goes through', async () => {
  await Promise.allSettled([bank.transfer(1, 2, 60), bank.transfer(1, 2, 60)]);
  expect(balances()).toEqual([40, 160]);
});

test('an email registers once', async () => {
  const { email } = customers.create();
  await expect(bank.register(email)).rejects.toMatchObject({ code: 'UNIQUE_VIOLATION' });
  expect(await bank.register('new@example.com')).toMatchObject({ id: 3, balance: 0 });
});
