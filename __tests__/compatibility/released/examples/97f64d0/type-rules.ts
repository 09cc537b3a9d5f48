import { EntityGenerator, Field, members, typeRule } from 'entity-generator';

class Tenant {
  @Field() name!: string;
}
class Money {
  @Field() amount!: number;
  @Field() currency!: string;
}
abstract class Clock {
  abstract now(): number;
}
class Invoice {
  @Field() tenant!: Tenant;
  @Field() total!: Money;
  @Field() clock!: Clock;
  @Field() notes!: string;
}

const tenant = EntityGenerator.create(Tenant);
const generator = new EntityGenerator({
  typeRules: [
    typeRule(Tenant, tenant),
    typeRule(Money, { currency: 'EUR' }),
    typeRule(Clock, () => ({ now: () => 0 })),
  ],
  skip: [members(Invoice, 'notes')],
});
const invoice = generator.create(Invoice);

expect(invoice.tenant).toBe(tenant);
expect([invoice.total.currency, invoice.clock.now(), invoice.notes]).toEqual(['EUR', 0, undefined]);
