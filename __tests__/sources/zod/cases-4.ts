import { z } from 'zod';
import { buildable } from './older-zod';

const category = z.object({
  name: z.string(),
  get children() {
    return z.array(category);
  },
  get parent() {
    return category.optional();
  },
});
const expression: z.ZodType = z.lazy(() =>
  z.union([z.object({ op: z.literal('+'), left: expression, right: expression }), z.number()]),
);
enum Level {
  Low,
  High,
}

/** Each is used as a property, so that it has a name and siblings. */
export const CASES_4: Record<string, z.ZodType> = {
  'a string with every plain check': z
    .string()
    .min(12)
    .max(14)
    .startsWith('a.')
    .endsWith('$')
    .includes('(x)')
    .lowercase(),
  'includes at a position': z
    .string()
    .includes('x', { position: 5 })
    .length(7)
    .uppercase()
    .or(z.string().includes('X', { position: 5 })),
  'two patterns': z
    .string()
    .regex(/^[A-Z]{2}\d+$/)
    .regex(/7{3}/g)
    .length(9),
  'changes before checks': z
    .string()
    .trim()
    .toUpperCase()
    .normalize()
    .regex(/^[A-Z]{3}$/),
  'a short email': z.email().max(9),
  'a long email': z.email().min(60),
  'an email under a pattern': z
    .email()
    .regex(/@corp\.io$/)
    .startsWith('x'),
  'an email of another pattern': z.email({ pattern: z.regexes.rfc5322Email }),
  'a long URL': z.url().min(80),
  'a URL of one host': z.url({ protocol: /^https$/, hostname: /^api\.shop\.dev$/ }),
  'a URL under one domain': z.url({ hostname: /\.shop\.dev$/ }),
  'a URL of a rare protocol': z.url({ protocol: /^s3$/ }),
  'a URL with a start': z.url().startsWith('postgres://'),
  ids: z.tuple([
    z.guid(),
    z.uuid(),
    z.uuidv4(),
    z.uuidv6(),
    z.uuidv7(),
    z.nanoid(),
    z.cuid(),
    z.cuid2(),
    z.ulid(),
    z.xid(),
    z.ksuid(),
  ]),
  'a UUID with a start': z.uuid().startsWith('abc'),
  tokens: z.tuple([z.jwt(), z.jwt({ alg: 'RS256' }), z.emoji(), z.e164()]),
  times: z.tuple([
    z.iso.date(),
    z.iso.time(),
    z.iso.time({ precision: 3 }),
    z.iso.duration(),
    z.iso.datetime(),
  ]),
  'date-times': z.tuple(
    [-1, 0, 2, 6].map((precision) => z.iso.datetime({ precision, offset: true })) as never,
  ),
  'a date in one year': z.iso.date().startsWith('1999'),
  'a format of its own': z.tuple([
    z.stringFormat('sku', /^SKU-\d{4}$/),
    z.stringFormat('tag', (text) => text.startsWith('#')),
  ]),
  templateLiteral: z.templateLiteral(['v', z.int(), '.', z.enum(['a', 'b']), z.string().min(2)]),

  'a fractional multiple': z.number().multipleOf(0.07).gt(0.1).lt(0.5),
  'two multiples': z.number().multipleOf(0.25).multipleOf(0.1).negative(),
  'a narrow range': z.number().gt(0.001).lt(0.002),
  'number formats': z.tuple([z.int(), z.int32().max(-5), z.uint32(), z.float32(), z.float64(), z.nan()]),
  bigints: z.tuple([
    z.int64(),
    z.uint64(),
    z.bigint().gt(10n ** 30n),
    z.bigint().multipleOf(7n).min(100n),
    z.bigint().multipleOf(1000003n).positive(),
  ]),
  dates: z.tuple([z.date().min(new Date('2999-01-01')), z.date().max(new Date('1900-01-01'))]),
  'simple types': z.tuple([z.boolean(), z.symbol(), z.null(), z.undefined(), z.void(), z.any(), z.unknown()]),
  literals: z.tuple([
    z.literal([1, 'a', 2n]),
    z.literal(null),
    z.enum(Level),
    z.enum(['a', 'b']).exclude(['a']),
  ]),
  'an optional never': z.never().optional(),
  'a list of never': z.array(z.never()),

  'an array of a size': z.array(z.int()).length(4),
  'a tuple with a rest': z.tuple([z.string(), z.int().optional()], z.boolean()),
  'a Set of a size': z.set(z.enum(['a', 'b', 'c'])).size(3),
  'a Set of objects': z
    .set(z.object({ id: z.string() }))
    .min(2)
    .max(3),
  'a record with patterned keys': z.record(z.string().regex(/^x-[a-z]+$/), z.email()),
  'a record of every member': z.record(z.enum(['a', 'b']), z.int()),
  'strict, loose and catchall': z.tuple([
    z.strictObject({ a: z.int() }),
    z.looseObject({}),
    z.object({}).catchall(z.int()),
  ]),
  'inherited names': z.object({ constructor: z.string(), valueOf: z.int() }).refine(() => true),

  'a discriminated union': z.discriminatedUnion('is', [
    z.object({ is: z.literal('a'), a: z.email() }),
    z.object({ is: z.literal('b') }),
  ]),
  'an intersection of scalars': z.string().min(8).and(z.string().regex(/^\d+$/)),
  'an intersection of objects': z
    .object({ n: z.int().min(50), a: z.email() })
    .and(z.object({ n: z.number().multipleOf(7) })),
  'an intersection with a union': z
    .object({ kind: z.literal('b') })
    .and(z.union([z.object({ kind: z.literal('a') }), z.object({ kind: z.string(), n: z.int() })])),
  'an intersection with a record': z.object({ a: z.string() }).and(z.record(z.string(), z.string().min(9))),
  'recursion by getters': category,
  'recursion in a union': expression,
  json: z.json(),

  wrappers: z.tuple([
    z.string().nullish().nonoptional(),
    z.int().readonly(),
    z.uuid().brand('Id'),
    z.success(z.int()),
    z.int().min(9).catch(0),
  ]),
  defaults: z.tuple([z.string().min(5).default('a'), z.int().prefault(3), z.array(z.int()).default([])]),
  coercion: z.tuple([
    z.coerce.number().int().min(3),
    z.coerce.date(),
    z.coerce.bigint(),
    z.coerce.boolean(),
    z.coerce.string().length(2),
  ]),
  'a pipe of two schemas': z.string().min(20).pipe(z.email()),
  'a pipe into a coercion': z.string().pipe(z.coerce.number<string>().int().min(70_001).max(70_009)),
  'a pipe after a transform': z
    .string()
    .transform((text) => text.split(','))
    .pipe(z.array(z.uuid()).min(2)),
  'a pipe of JSON text': z
    .string()
    .transform((text) => JSON.parse(text) as { id: string })
    .pipe(z.object({ id: z.uuid() })),
  'a pipe to a length': z
    .string()
    .transform((text) => text.length)
    .pipe(z.number().min(30)),
  'a transform that adds an issue': z
    .string()
    .transform((text, context) => (/^\d+$/.test(text) ? +text : (context.addIssue('digits'), z.NEVER))),
  'a transform alone': z.transform((value) => String(value)),
  preprocess: z.preprocess((value) => (value === '' ? undefined : value), z.email()),
  'a preprocess that needs text': z.preprocess(
    (value) => (value as string).split(',').map(Number),
    z.array(z.int()),
  ),

  'a future date': z.date().refine((date) => date.getTime() > Date.now()),
  'a constant in the code': z.string().refine((text) => text.startsWith('INV-') && text.endsWith('/24')),
  'patterns in the code': z
    .string()
    .min(10)
    .refine((text) => /[A-Z]/.test(text))
    .refine((text) => /\d{3}[#%]/.test(text)),
  'a large number': z.int().refine((n) => n > 987_654),
  'a fraction': z.number().refine((n) => !Number.isInteger(n)),
  'not null after all': z
    .string()
    .nullable()
    .refine((text) => text !== null),
  'different items': z
    .array(z.string())
    .min(3)
    .refine((list) => new Set(list).size === list.length),
  'a certain item': z
    .array(z.enum(['a', 'b', 'admin']))
    .refine((list) => list.includes('admin') && list.length > 1),
  'a confirmation': z
    .object({ password: z.string().min(8), confirm: z.string() })
    .refine((o) => o.password === o.confirm, { path: ['confirm'] }),
  'dates in order': z.object({ from: z.coerce.date(), to: z.coerce.date() }).refine((o) => o.from < o.to),
  'one of two': z
    .object({ email: z.email().optional(), phone: z.e164().optional() })
    .refine((o) => !o.email !== !o.phone),
  'three faults at once': z
    .object({ a: z.int(), b: z.int(), c: z.string(), d: z.boolean() })
    .superRefine((o, context) => {
      if (o.a <= o.b) context.addIssue('a');
      if (o.c !== o.c.toUpperCase()) context.addIssue('c');
      if (o.d) context.addIssue('d');
    }),
  'a refinement of parsed values': z
    .object({ n: z.string().transform(Number), m: z.int() })
    .refine((o) => o.n > o.m),
  'a refinement across levels': z
    .object({ total: z.int(), lines: z.array(z.object({ n: z.int().min(1).max(9) })).min(2) })
    .refine((o) => o.total === o.lines.reduce((sum, { n }) => sum + n, 0)),
  'a check of its own': z
    .int()
    .check((context) => void (context.value % 9 !== 4 && context.issues.push({ code: 'custom', input: 0 }))),
  custom: z.tuple([
    z.custom(),
    z.custom((value) => typeof value === 'number'),
    z.custom((value) => typeof value === 'string' && value.endsWith('px')),
  ]),
  instances: z.tuple([
    z.instanceof(Date),
    z.instanceof(URL),
    z.instanceof(Uint8Array),
    z.instanceof(
      class Own {
        size = 1;
      },
    ),
  ]),
  file: z.file().min(100).max(200).mime(['image/png']),

  ...buildable<z.ZodType>({
    httpUrl: () => z.httpUrl(),
    slugify: () => z.string().slugify().min(20),
    network: () =>
      z.tuple([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6(), z.mac(), z.mac({ delimiter: '-' }), z.hostname()]),
    encodings: () =>
      z.tuple([
        z.base64().min(30),
        z.base64url().length(6),
        z.hex(),
        z.hash('sha256'),
        z.hash('md5', { enc: 'base64' }),
      ]),
    finance: () => z.tuple([z.creditCard(), z.iban(), z.currencyCode()]),
    'a Map of a size': () => z.map(z.uuid(), z.int().negative()).min(3),
    'partial and loose records': () =>
      z.tuple([
        z.partialRecord(z.enum(['a', 'b']), z.int()),
        z.looseRecord(z.string().startsWith('S_'), z.int()),
      ]),
    'a union with a contradiction': () => z.union([z.string().min(5).max(2), z.int().min(3)]),
    'xor of ranges': () => z.xor([z.int().min(0).max(100), z.int().min(-1).max(100)]),
    'xor of objects': () => z.xor([z.object({ a: z.string() }), z.object({ a: z.string(), b: z.int() })]),
    exactOptional: () => z.object({ a: z.string().exactOptional() }),
    described: () => z.string().check(z.describe('a'), z.meta({ title: 'b' })),
    'a codec': () =>
      z.codec(z.iso.datetime(), z.date().max(new Date('1980-01-01')), {
        decode: (text) => new Date(text),
        encode: (date) => date.toISOString(),
      }),
    'checks of properties': () =>
      z
        .string()
        .check(z.property('length', z.number().min(12)), z.properties({ length: z.number().max(40) })),
  }),
  // Zod 4.0 has no numeric keys, its `function` is no schema, and its `stringbool` hides the words that it takes.
  ...(process.env.ZOD !== '4.0' && {
    'a record with numeric keys': z.record(z.int().min(10), z.boolean()),
    stringbool: z.stringbool({ truthy: ['ja'], falsy: ['nein'] }),
    function: z.function({ output: z.int() }),
  }),
};

/** Its result can only be awaited. */
export const PROMISED = z.promise(z.int());
