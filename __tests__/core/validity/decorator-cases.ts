import { Address } from '../../support/entities';
import { GENERAL_CASES } from '../values/formats/general-cases';
import { IDENTIFIER_CASES } from '../values/formats/identifier-cases';

enum Numeric {
  Low = 1,
  High = 5,
}

const DAY = 86_400_000;

/** Argument lists for every value decorator, by the name it is exported under. */
export const DECORATOR_CASES: Record<string, unknown[][]> = {
  ...GENERAL_CASES,
  ...IDENTIFIER_CASES,
  IsDefined: [[]],
  IsEmpty: [[]],
  IsNotEmpty: [[]],
  Equals: [['a'], [0], [false], [null]],
  NotEquals: [['value'], [1], [null]],
  IsIn: [[['a', 'b']], [[3, 'x']]],
  IsNotIn: [[['value', 'value1', 1, 2, null]]],
  IsEnum: [[Numeric], [{ A: 'a', B: 'b' }], [['x', 'y']]],
  IsBoolean: [[]],
  IsString: [[]],
  Length: [[3], [0, 2], [20, 20]],
  MinLength: [[0], [300]],
  MaxLength: [[0], [2]],
  IsByteLength: [[10], [1, 2]],
  Matches: [[/^\d{3}-\p{Lu}+$/u], ['^ab+$', 'i'], [/(?<=a)b\b/g], [/^(?<half>\w{2})-\k<half>$/]],
  Contains: [['a.b'], ['é']],
  NotContains: [['a'], ['value']],
  IsNumber: [[], [{ maxDecimalPlaces: 0 }], [{ maxDecimalPlaces: 3, allowNaN: true, allowInfinity: true }]],
  IsInt: [[]],
  Min: [[-5], [0.5], [1e18]],
  Max: [[-5], [0.5], [Number.MAX_SAFE_INTEGER]],
  IsPositive: [[]],
  IsNegative: [[]],
  IsDivisibleBy: [[7], [-3], [2.5]],
  IsDate: [[]],
  MinDate: [[new Date('2100-01-01')], [() => new Date()], [() => new Date(Date.now() + 30 * DAY)]],
  MaxDate: [[new Date('1950-01-01')], [() => new Date()], [() => new Date(Date.now() - 18 * 366 * DAY)]],
  IsArray: [[]],
  ArrayNotEmpty: [[]],
  ArrayMinSize: [[0], [4]],
  ArrayMaxSize: [[0], [4]],
  ArrayUnique: [[], [(item: unknown) => String(item).length]],
  ArrayContains: [[['a', 2]]],
  ArrayNotContains: [[['value', 1]]],
  IsObject: [[]],
  IsNotEmptyObject: [[], [{ nullable: false }]],
  IsInstance: [[Address], [Date], [Map], [Buffer], [Object]],
};
