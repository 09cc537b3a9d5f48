import { between, matchingWhole, WHOLE } from '../../core/model/constraints/requirement';
import type { ValueClass } from '../../core/model/value-class';
import { asText, call, type Shaped } from './shaped';

/** A static member of decimal.js and Prisma's copy of it, of bignumber.js, and of big.js and decimal.js-light. */
const DECIMAL_MARKS = ['isDecimal', 'isBigNumber', 'RM', 'ROUND_HALF_UP'];

export function decimalClass(type: Shaped): ValueClass | undefined {
  if (!DECIMAL_MARKS.some((name) => name in type) || !('times' in type.prototype)) return undefined;
  const parse = (text: string): object => new type(text);
  const from = (value: number): object => parse(String(value));
  return { holds: 'number', from, parse, text: asText, copy: (value) => parse(asText(value)) };
}

/** Stripe's Decimal, which is built from its digits and an exponent. It is text in JSON, and takes no number from the counter. */
export function stripeDecimalClass(type: Shaped): ValueClass | undefined {
  if (type.name !== 'DecimalImpl' || !['mul', 'isZero', 'toJSON'].every((name) => name in type.prototype))
    return undefined;
  const parse = (text: unknown): object => {
    const [whole = '', fraction = ''] = String(text).split('.');
    return Reflect.construct(type, [BigInt(whole + fraction), 0 - fraction.length]) as object;
  };
  const requires = [matchingWhole('[1-9]\\d{0,5}(?:\\.\\d\\d)?')];
  return {
    holds: 'string',
    requires,
    from: parse,
    parse,
    text: asText,
    copy: (value) => parse(asText(value)),
  };
}

/** From bson, which mongodb and mongoose hand on. */
export function objectIdClass(type: Shaped): ValueClass | undefined {
  if (!('createFromHexString' in type) || !/^ObjectId$/i.test(String(type.prototype._bsontype)))
    return undefined;
  const parse = (text: string): object => call(type, 'createFromHexString', text);
  return {
    holds: 'number',
    requires: [between(1, Number.MAX_SAFE_INTEGER), WHOLE],
    isId: true,
    from: (value: number) => parse(value.toString(16).padStart(24, '0')),
    parse,
    text: asText,
    copy: (value) => parse(asText(value)),
  };
}
