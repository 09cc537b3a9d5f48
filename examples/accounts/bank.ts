import type { FakeDatabase } from 'entity-generator/database';
import type { Account, Customer } from './entities';

export type BankDatabase = FakeDatabase<{ customers: Customer; accounts: Account }>;

/** A prototype service. It leaves it to the database to refuse an overdraft or a second use of an email. */
export class Bank {
  constructor(private readonly db: BankDatabase) {}

  register(email: string): Promise<Account> {
    return this.db.transaction(({ customers, accounts }) =>
      accounts.add({ customerId: customers.add({ email }).id, balance: 0 }),
    );
  }

  transfer(from: number, to: number, amount: number): Promise<void> {
    return this.db.transaction(({ accounts }) => {
      for (const [id, change] of [
        [to, amount],
        [from, -amount],
      ] as const) {
        const changed = accounts.updateWhere({ id }, (account) => (account.balance += change));
        if (changed === 0) throw new Error(`There is no account ${id}`);
      }
    });
  }
}
