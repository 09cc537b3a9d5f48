import * as cv from 'class-validator';
import fc from 'fast-check';
import { Range, Regex, Required, StringLength } from '../../../src';

export interface Rule {
  readonly text: string;
  readonly make: (options?: cv.ValidationOptions) => (target: object, name: string) => void;
}

/** Constraints that all hold for `witness`, so that they are known to have a solution. */
export interface Witnessed {
  readonly witness: unknown;
  readonly type: unknown;
  readonly rules: readonly Rule[];
}

const decorators = cv as unknown as Record<string, (...args: unknown[]) => ReturnType<Rule['make']>>;

/** `args` fill every place before the validation options. */
const rule = (name: string, ...args: unknown[]): Rule => ({
  text: `${name}(${args.map((arg) => (arg instanceof RegExp ? String(arg) : fc.stringify(arg))).join(', ')})`,
  make: (options) => decorators[name]!(...args, options),
});
const own = (text: string, make: Rule['make']): Rule => ({ text: `own ${text}`, make });
const escape = (text: string) => text.replace(/[^\w\s]/g, '\\$&');
const slack = fc.oneof(fc.constant(0), fc.nat(5), fc.nat(200));

const some = (witness: unknown, type: unknown, rules: Rule[]) =>
  fc
    .shuffledSubarray(rules, { minLength: 1, maxLength: Math.min(5, rules.length) })
    .map((chosen): Witnessed => ({ witness, type, rules: chosen }));

const TEXTS: [RegExp, Rule[]][] = [
  [/^[a-z]{1,12}$/, [rule('IsAlpha', 'en-US'), rule('IsLowercase'), rule('IsAscii')]],
  [/^[A-Z0-9]{1,12}$/, [rule('IsAlphanumeric', 'en-US'), rule('IsUppercase')]],
  [/^[a-z0-9]{1,6}(-[a-z0-9]{1,6}){0,3}$/, [rule('Matches', /^[a-z0-9]+(?:-[a-z0-9]+)*$/, undefined)]],
  [/^[a-z]{1,20}@[a-z]{1,10}\.(com|io|org)$/, [rule('IsEmail', {}), rule('IsLowercase')]],
  [
    /^https:\/\/[a-z]{1,10}\.(com|io)(\/[a-z]{1,8}){0,2}$/,
    [rule('IsUrl', { require_protocol: true, protocols: ['https'] }), rule('IsAscii')],
  ],
  [/^[1-9][0-9]{0,9}$/, [rule('IsNumberString', {}), rule('IsHexadecimal'), rule('IsDecimal', {})]],
  [
    /^[A-Z][a-z]{5,9}[0-9][!#$]$/,
    [
      rule('IsStrongPassword', {}),
      rule('Matches', /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*\W).{8,}$/, undefined),
    ],
  ],
  [/^[0-9a-f]{24}$/, [rule('IsMongoId'), rule('IsHexadecimal'), rule('IsLowercase')]],
];

const text = fc.constantFrom(...TEXTS).chain(([shape, formats]) =>
  fc.tuple(fc.stringMatching(shape), slack, slack, fc.nat(30)).chain(([witness, under, over, at]) => {
    const [min, max] = [Math.max(0, witness.length - under), witness.length + over];
    const part = witness.slice(at % witness.length).slice(0, 3);
    return some(witness, String, [
      ...formats,
      ...formats,
      rule('IsString'),
      rule('IsNotEmpty'),
      rule('MinLength', min),
      rule('MaxLength', max),
      rule('Length', min, max),
      rule('IsByteLength', min, max),
      rule('Contains', part),
      rule('NotContains', 'valu'),
      rule('NotEquals', 'value'),
      rule('Matches', new RegExp(`^${escape(witness.slice(0, 2))}`), undefined),
      own(`Regex(${escape(witness.slice(-2))}$)`, () => Regex(new RegExp(`${escape(witness.slice(-2))}$`))),
      own(`StringLength(${min}, ${max})`, () => StringLength(max, { min })),
      own('Required', () => Required()),
    ]);
  }),
);

const number = fc
  .tuple(fc.integer({ min: -5000, max: 5000 }), fc.nat(3), fc.integer({ min: 1, max: 12 }), slack, slack)
  .chain(([units, places, step, under, over]) => {
    const at = (count: number) => (places === 0 ? count * step : count / 10 ** places);
    const [witness, min, max] = [at(units), at(units - under), at(units + over)];
    return some(witness, Number, [
      rule('Min', min),
      rule('Max', max),
      own(`Range(${min}, ${max})`, () => Range(min, max)),
      rule('IsNumber', { maxDecimalPlaces: places }),
      rule(
        'IsNotIn',
        [1, 2, 3, min, max].filter((each) => each !== witness),
      ),
      rule('IsIn', [min - 1, witness, max + 1]),
      ...(places === 0 ? [rule('IsInt'), rule('IsDivisibleBy', step)] : []),
      ...(witness === 0 ? [] : [rule(witness > 0 ? 'IsPositive' : 'IsNegative')]),
    ]);
  });

const date = fc
  .tuple(
    fc.date({ min: new Date('1900-01-01'), max: new Date('2200-01-01'), noInvalidDate: true }),
    slack,
    slack,
  )
  .chain(([witness, under, over]) => {
    const [min, max] = [new Date(+witness - under ** 5), new Date(+witness + over ** 5)];
    return some(witness, Date, [
      rule('IsDate'),
      rule('MinDate', min),
      rule('MaxDate', () => max),
      own(`Range(${+min}, ${+max})`, () => Range(min, max)),
    ]);
  });

const scalar = fc.oneof({ arbitrary: text, weight: 3 }, { arbitrary: number, weight: 2 }, date);

const list = fc.tuple(scalar, fc.integer({ min: 1, max: 4 }), fc.nat(3)).chain(([item, size, over]) => {
  const witness = new Array(size).fill(item.witness);
  const forItems = item.rules
    .filter((each) => !each.text.startsWith('own'))
    .map((each): Rule => ({ text: `each ${each.text}`, make: () => each.make({ each: true }) }));
  const whole = [
    rule('IsArray'),
    rule('ArrayNotEmpty'),
    rule('ArrayMinSize', size),
    rule('ArrayMaxSize', size + over),
    rule('ArrayContains', [item.witness]),
    rule('ArrayNotContains', ['value', 0.00001]),
  ];
  return some(witness, Array, size === 1 ? [...whole, rule('ArrayUnique', undefined)] : whole).map(
    (chosen) => ({ ...chosen, rules: [...chosen.rules, ...forItems] }),
  );
});

export const witnessed: fc.Arbitrary<Witnessed> = fc
  .tuple(fc.oneof({ arbitrary: scalar, weight: 4 }, list), fc.boolean())
  .map(([problem, erased]) => (erased ? { ...problem, type: Object } : problem));
