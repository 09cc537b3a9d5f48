import { nullOr, wholeNumber } from '../errors/check-options';
import { countOf, show } from '../errors/show';
import { between, matching, ofKind } from '../model/constraints/requirement';
import { matchesPattern } from '../pattern/guard';
import { unlessThrown } from '../support/attempt';
import { isAbsent, isCount, isDate, isRegExp } from '../support/guards';
import { textLength } from '../support/text-length';
import { type MemberDecorator, memberDecorator } from './member-decorator';
import { addConstraint } from './own-constraint';

/** The value may not be null or undefined. The empty string passes. */
export function Required(): MemberDecorator {
  return memberDecorator('Required', (member) =>
    addConstraint(member, {
      name: 'required',
      args: [],
      requires: [{ kind: 'present' }],
      label: '@Required()',
      demand: 'must not be null or undefined',
      test: (value) => !isAbsent(value),
    }),
  );
}

/**
 * The value is a string of `min` (0 unless given) to `max` characters, counted as class-validator counts. Null passes.
 *
 * Example: `@StringLength(100, { min: 2 }) name!: string`
 */
export function StringLength(max: number, options: { readonly min?: number } = {}): MemberDecorator {
  return memberDecorator('StringLength', (member) => {
    member.demand(isCount(max) || max === Infinity, 'a whole number from 0 as its maximum', max);
    member.checkOptions(options, { min: nullOr(wholeNumber(0)) }, 'options such as { min: 2 }');
    const { min = 0 } = options;
    addConstraint(member, {
      name: 'stringLength',
      args: [min, max],
      requires: [ofKind('string'), { kind: 'length', min, max }],
      label: `@StringLength(${max}${min > 0 ? `, { min: ${min} }` : ''})`,
      demand: `must be a string of ${min > 0 ? `${min} to` : 'at most'} ${countOf(max, 'character')}`,
      test: (value) =>
        isAbsent(value) ||
        (typeof value === 'string' &&
          ((min === 0 && value.length <= max) || isWithin(textLength(value), min, max))),
    });
  });
}

/** The value is a string that `pattern` matches, as a first call of `RegExp.test` would. Null passes. */
export function Regex(pattern: RegExp | string): MemberDecorator {
  return memberDecorator('Regex', (member) => {
    const isSource = isRegExp(pattern) || typeof pattern === 'string';
    const copy = isSource ? unlessThrown(() => new RegExp(pattern)) : undefined;
    if (copy === undefined) return member.demand(false, 'a regular expression', pattern);
    addConstraint(member, {
      name: 'regex',
      args: [copy],
      requires: [ofKind('string'), matching(copy)],
      label: `@Regex(${show(copy)})`,
      demand: `must match ${show(copy)}`,
      test: (value) => isAbsent(value) || (typeof value === 'string' && matchesPattern(copy, value)),
    });
  });
}

/** The value is a number or bigint from `min` to `max`, both included. Null passes. */
export function Range(min: number | bigint, max: number | bigint): MemberDecorator;
/** The value is a date from `min` to `max`, both included. Null passes. */
export function Range(min: Date, max: Date): MemberDecorator;
export function Range(min: number | bigint | Date, max: number | bigint | Date): MemberDecorator {
  return memberDecorator('Range', (member) => {
    const ofDates = isDate(min);
    const [low, high] = [magnitude(min, ofDates), magnitude(max, ofDates)];
    member.demand(
      !Number.isNaN(low) && !Number.isNaN(high),
      'two numbers, two bigints or two dates',
      min,
      max,
    );
    const args = ofDates
      ? ([new Date(Number(low)), new Date(Number(high))] as const)
      : ([low, high] as const);
    const numbers = typeof low === 'bigint' ? ofKind('bigint', 'number') : ofKind('number', 'bigint');
    addConstraint(member, {
      name: 'range',
      args,
      requires: [ofDates ? ofKind('date') : numbers, between(args[0], args[1])],
      label: `@Range(${show(min)}, ${show(max)})`,
      demand: `must be from ${show(min)} to ${show(max)}`,
      test: (value) => isAbsent(value) || isWithin(magnitude(value, ofDates), low, high),
    });
  });
}

/** NaN for a value of the wrong type, so that every comparison with it fails. */
function magnitude(value: unknown, ofDates: boolean): number | bigint {
  if (ofDates) return isDate(value) ? value.getTime() : NaN;
  return typeof value === 'number' || typeof value === 'bigint' ? value : NaN;
}

function isWithin(value: number | bigint, min: number | bigint, max: number | bigint): boolean {
  return value >= min && value <= max;
}
