import { z } from 'zod-3';

const tree: z.ZodTypeAny = z.lazy(() => z.object({ name: z.string(), children: z.array(tree) }));
enum Level {
  Low,
  High,
}
const text = z.string();

export const CASES_3: Record<string, z.ZodTypeAny> = {
  'a string with every plain check': text
    .min(12)
    .max(14)
    .startsWith('a.')
    .endsWith('$')
    .includes('(x)', { position: 4 }),
  'changes before checks': text
    .trim()
    .toLowerCase()
    .toUpperCase()
    .regex(/^[A-Z]+$/)
    .length(3),
  'formats with lengths': z.tuple([
    text.email().max(9),
    text.url().min(80),
    text.base64().min(30),
    text.base64url(),
  ]),
  ids: z.tuple([
    text.uuid(),
    text.nanoid(),
    text.cuid(),
    text.cuid2(),
    text.ulid(),
    text.emoji(),
    text.jwt(),
    text.jwt({ alg: 'RS256' }),
  ]),
  network: z.tuple([text.ip(), text.ip({ version: 'v6' }), text.cidr(), text.cidr({ version: 'v6' })]),
  times: z.tuple([
    text.date(),
    text.time(),
    text.time({ precision: 2 }),
    text.duration(),
    text.datetime(),
    text.datetime({ precision: 0 }),
    text.datetime({ precision: 5 }),
  ]),
  numbers: z.tuple([
    z.number().multipleOf(0.07).gt(0.1).lt(0.5),
    z.number().int().negative().finite().safe(),
    z.nan(),
  ]),
  bigints: z.bigint().multipleOf(7n).gt(100n).max(200n),
  dates: z.date().min(new Date('2999-01-01')).max(new Date('2999-02-01')),
  'simple types': z.tuple([
    z.boolean(),
    z.symbol(),
    z.null(),
    z.undefined(),
    z.void(),
    z.any(),
    z.unknown(),
    z.array(z.never()),
  ]),
  literals: z.tuple([z.literal(2n), z.nativeEnum(Level), z.enum(['a', 'b'])]).rest(z.number()),
  collections: z.tuple([
    z.array(text).length(3),
    z.set(text).min(2).max(2),
    z.map(text.uuid(), z.date()),
    z.record(z.enum(['a']), z.number()),
  ]),
  objects: z.tuple([
    z.object({ a: text }).strict(),
    z.object({}).passthrough(),
    z.object({}).catchall(z.number()),
  ]),
  unions: z.tuple([
    z.discriminatedUnion('is', [z.object({ is: z.literal('a') }), z.object({ is: z.literal('b') })]),
    text.email().or(z.number()),
  ]),
  intersection: z.object({ n: z.number().min(50) }).and(z.object({ n: z.number().multipleOf(7) })),
  recursion: tree,
  wrappers: z.tuple([
    text.nullish(),
    text.readonly(),
    text.uuid().brand('Id'),
    z.number().min(9).catch(0),
    text.min(5).default('a'),
  ]),
  coercion: z.tuple([z.coerce.number().min(3), z.coerce.date()]),
  pipes: z.tuple([
    text.transform(Number).pipe(z.number().min(70_001)),
    text.pipe(z.coerce.date()),
    z.preprocess((value) => value, text.email()),
  ]),
  refinements: z
    .object({ password: text.min(8), confirm: text, from: z.date(), to: z.date() })
    .refine((o) => o.password === o.confirm)
    .refine((o) => o.from < o.to),
  'a password': text.refine((each) => /[A-Z]/.test(each) && /\d/.test(each)),
  instances: z.tuple([z.instanceof(Date), z.instanceof(URL), z.custom((value) => typeof value === 'number')]),
  'functions and promises': z.tuple([z.function().returns(z.number()), z.promise(text)]),
};
