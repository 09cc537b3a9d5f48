import { EntityGenerator } from '../../../src';
import { compile, TARGETS } from '../../support/compile';
import { errorOf } from '../../support/entities';

const { create, createMany } = EntityGenerator;

const IMMUTABLE = {
  'decorated parameters': `
    export class Money { constructor(@Range(5, 9) readonly amount: number, @Required() readonly currency: string) { Object.freeze(this); } }`,
  'decorated fields': `
    export class Money {
      @Range(5, 9) readonly amount: number; @Required() readonly currency: string;
      constructor(c: string, a: number) { if (typeof a !== 'number') throw new Error('amount'); this.amount = a; this.currency = c.trim(); Object.freeze(this); }
    }`,
  'a private constructor': `
    export class Money { private constructor(@Range(5, 9) readonly amount: number, @Field() readonly currency: string) {} }`,
  '#private fields': `
    export class Money {
      #amount: number; #currency: string;
      constructor(amount: number, currency: string) { this.#amount = amount; this.#currency = currency; }
      @Range(5, 9) get amount(): number { return this.#amount; }
      @Field() get currency(): string { return this.#currency; }
    }`,
  'private fields behind getters': `
    export class Money {
      constructor(private readonly _amount: number, private readonly _currency: string) { Object.freeze(this); }
      @Range(5, 9) get amount(): number { return this._amount; }
      @Field() get currency(): string { return this._currency; }
    }`,
  'decorated private fields behind getters': `
    export class Money {
      constructor(@Range(5, 9) private readonly _amount: number, @Field() private readonly _currency: string) { Object.freeze(this); }
      get amount(): number { return this._amount; }
      get currency(): string { return this._currency; }
    }`,
  'an object of values': `
    export class Money {
      @Range(5, 9) readonly amount: number; @Field() readonly currency: string;
      constructor(props: { value: number; currency: string }) { this.amount = props.value; this.currency = props.currency ?? 'EUR'; Object.freeze(this); }
    }`,
  'a destructured object': `
    export class Money {
      #amount: number; @Field() readonly currency: string;
      constructor({ amount, currency }: { amount: number; currency: string }) { this.#amount = amount; this.currency = currency; Object.freeze(this); }
      @Range(5, 9) get amount(): number { return this.#amount; }
    }`,
  'Object.assign': `
    export class Money {
      @Range(5, 9) readonly amount!: number; @Field() readonly currency!: string;
      constructor(values?: Partial<Money>) { Object.assign(this, values); Object.freeze(this); }
    }`,
  'props behind getters': `
    class ValueObject<P> { constructor(protected readonly props: P) { Object.freeze(props); } }
    export class Money extends ValueObject<{ amount: number; currency: string }> {
      @Range(5, 9) get amount(): number { return this.props.amount; }
      @Field() get currency(): string { return this.props.currency; }
    }`,
  'a base class': `
    class Amount { constructor(@Range(5, 9) readonly amount: number) {} }
    export class Money extends Amount { constructor(@Field() readonly currency: string, value: number) { super(value); Object.freeze(this); } }`,
  'an inherited constructor': `
    class Base { constructor(@Range(5, 9) readonly amount: number, @Field() readonly currency: string) { Object.freeze(this); } }
    export class Money extends Base {}`,
};

describe.each(Object.entries(TARGETS))('%s', (_, options) => {
  test.each(Object.entries(IMMUTABLE))(
    'an immutable class with %s is filled, and can be overridden',
    (_, source) => {
      const { Money } = compile(source, options);
      const read = (made: unknown) => {
        const money = made as { amount: number; currency: string };
        return [money instanceof Money, money.amount, money.currency.replace('_', '')];
      };
      expect(read(create(Money))).toEqual([true, 5, 'currency']);
      expect(read(create(Money, { amount: 100 }))).toEqual([true, 100, 'currency']);
      expect(
        read(
          create(Money, { currency: ({ entity }: { entity: { amount: number } }) => `x${entity.amount}` }),
        )[2],
      ).toMatch(/^x/);
    },
  );

  test('defaults and derived values come from the constructor, afresh each time', () => {
    const { User } = compile(
      `export class User {
        @Field() label: string; @Field() age!: number; tags = ['a'];
        constructor(@Field() readonly name: string, @Field() readonly role: string = 'user', @Field() readonly since: Date = new Date(5)) { this.label = '<' + name + '>'; }
      }`,
      options,
    );
    const [first, second] = createMany<Record<string, unknown>>(User, 2);
    expect(first).toEqual({
      name: 'name',
      role: 'user',
      since: new Date(5),
      label: '<name>',
      age: 1,
      tags: ['a'],
    });
    expect([first!.since === second!.since, first!.tags === second!.tags]).toEqual([false, false]);
    expect(create(User, { label: 'mine', role: 'admin' })).toMatchObject({ label: 'mine', role: 'admin' });
  });

  test('a constructor that needs something else is passed over', () => {
    const { Dto } = compile(
      `export class Dto { @Required() name: string; @Required() city: string; constructor(user: any) { this.name = user.name; this.city = user.address.city; } }
       export class Service { @Required() name!: string; constructor(dependency: object) { if (!dependency) throw new Error('needed'); } }`,
      options,
    );
    expect(create(Dto)).toStrictEqual(
      Object.assign(Object.create(Dto.prototype), { name: 'name', city: 'city' }),
    );
  });

  test('a constructor that refuses the values is reported, and an override gets past it', () => {
    const { Email } = compile(
      `export class Email { constructor(@Field() readonly text: string) { if (!text.includes('@')) throw new Error('no at sign'); } }`,
      options,
    );
    expect(errorOf(() => create(Email))).toMatchObject({
      code: 'CONSTRUCTION_FAILED',
      message: expect.stringContaining('the constructor of Email threw "no at sign"'),
    });
    expect(create(Email, { text: 'a@b' })).toEqual({ text: 'a@b' });
  });

  test('a constructor that spoils a value is reported', () => {
    const { Code } = compile(
      `export class Code { @Regex(/^[A-Z]+$/) readonly text: string; constructor(text: string) { this.text = text.toLowerCase(); } }`,
      options,
    );
    expect(errorOf(() => create(Code)).message).toMatch(
      /Code.text: the class turned it into "text", which breaks @Regex/,
    );
  });

  test('properties keep their declared order across libraries, and initialisers are seen', () => {
    const { Child } = compile(
      `import { IsInt } from 'class-validator';
       class Base { @IsInt() a!: number; b = 0; }
       export class Child extends Base { @Key() c!: number; @IsInt() d!: number; @Field() e!: number; f = 0; }`,
      options,
    );
    expect(create(Child)).toEqual({ a: 1, b: 2, c: 3, d: 4, e: 5, f: 6 });
  });
});
