import { defineFactory, Field, Key, orNull } from 'entity-generator';

class User {
  @Key() id!: number;
  @Field() name!: string;
  @Field() email!: string;
  @Field() role!: string;
  @Field(() => String) phone!: string | null;
}

const users = defineFactory(User, {
  rules: {
    role: 'reader',
    email: ({ entity, index }) => `${entity.name}${index}@example.com`,
    phone: orNull(({ faker }) => faker.phone.number(), 0.2),
  },
  traits: { admin: { role: 'admin' } },
});

expect(users.create()).toMatchObject({ id: 1, email: 'name0@example.com', role: 'reader' });
expect(users.with('admin').create({ name: 'ann' })).toMatchObject({
  id: 2,
  email: 'ann1@example.com',
  role: 'admin',
});

class Team {
  @Field() lead!: User;
  @Field(() => [User]) members!: User[];
}

const teams = defineFactory(Team, {
  rules: { lead: users.with('admin'), members: users },
  collectionSize: 2,
});
const team = teams.create({ lead: { name: 'bob' } });

expect(team.lead).toMatchObject({ name: 'bob', role: 'admin' });
expect(team.members.map(({ role }) => role)).toEqual(['reader', 'reader']);

class Money {
  #cents = 0;
  @Field() get cents(): number {
    return this.#cents;
  }
  static of(cents: number) {
    const money = new Money();
    money.#cents = cents;
    return money;
  }
}

const money = defineFactory(Money, { construct: ({ cents }) => Money.of(cents) });
expect(money.create({ cents: 250 }).cents).toBe(250);
