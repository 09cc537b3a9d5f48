/** A Prisma client, or one of its interactive transactions. */
export interface PrismaClientLike {
  readonly $queryRawUnsafe: unknown;
}

/** The shapes of a client's models, by its property for each. */
export type PrismaShapes<Client> = {
  readonly [
    Name in keyof Client & string as Client[Name] extends { readonly findFirstOrThrow: unknown }
      ? Name
      : never
  ]: ModelShape<
    Client[Name] extends { readonly [key: symbol]: { readonly types: { readonly payload: infer Payload } } }
      ? Payload
      : never,
    Client[Name] extends { findFirstOrThrow(): PromiseLike<infer Row> } ? Row : never
  >;
};

/** `Payload` is what `Prisma.Payload` gives: a model's `scalars`, and the payloads of its relations as `objects`. */
interface ModelShape<Payload, Row = PayloadPart<Payload, 'scalars'>> {
  readonly row: { [Name in keyof Row]: Row[Name] };
  readonly input: {
    [Name in keyof PayloadPart<Payload, 'scalars'>]: FieldInput<PayloadPart<Payload, 'scalars'>[Name]>;
  };
  readonly one: {
    [
      Name in keyof PayloadPart<Payload, 'objects'> as PayloadPart<
        Payload,
        'objects'
      >[Name] extends readonly unknown[]
        ? never
        : Name
    ]: ModelShape<NonNullable<PayloadPart<Payload, 'objects'>[Name]>>;
  };
  readonly many: {
    [
      Name in keyof PayloadPart<Payload, 'objects'> as PayloadPart<
        Payload,
        'objects'
      >[Name] extends readonly unknown[]
        ? Name
        : never
    ]: ModelShape<PayloadPart<Payload, 'objects'>[Name] extends readonly (infer Item)[] ? Item : never>;
  };
}

type PayloadPart<Payload, Part extends string> = Payload[Part & keyof Payload];

/** Only a JSON field takes both a text and a number. It is then given anything, such as `Prisma.JsonNull`. */
type FieldInput<Value> = string | number extends Value ? unknown : ScalarInput<Value>;

type ScalarInput<Value> = Value extends { toDecimalPlaces: unknown }
  ? Value | string | number
  : Value extends readonly (infer Item)[]
    ? readonly FieldInput<Item>[]
    : Value extends bigint
      ? bigint | number
      : Value;
