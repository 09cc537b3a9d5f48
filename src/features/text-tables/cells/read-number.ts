import { show } from '../../../core/errors/show';
import { withAsciiDigits } from '../spelling';
import { badText, TableProblem } from '../table-problem';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
/** Thousands, marked in a way that cannot be a decimal comma. */
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:([\s_'’])\d{3}(?:\1\d{3})*(?:\.\d+)?|(?:,\d{3})+\.\d+|(?:,\d{3}){2,})$/;
const MAX_BIGINT_EXPONENT = 10_000;

export function looksLikeNumber(text: string): boolean {
  const plain = plainDigits(text);
  return DECIMAL.test(plain) || /^[+-]?\d[\d.]*,\d+$/.test(plain);
}

export function readNumber(text: string): number {
  const plain = plainDigits(text);
  if (/^(?:[+-]?Infinity|NaN)$/.test(plain)) return Number(plain);
  if (!DECIMAL.test(plain)) throw notANumber(text, plain);
  const value = Number(plain);
  // A large whole number prints rounded, so printing it cannot show that it is exact.
  const held = /^[+-]?\d+$/.test(plain) && Number.isFinite(value) ? String(BigInt(value)) : String(value);
  if (Number.isFinite(value) && significand(held).join() === significand(plain).join()) return value;
  throw new TableProblem(
    `a number cannot hold ${show(text)}, which would become ${held}`,
    'Use fewer digits, or make the property a bigint or a string',
  );
}

export function readBigint(text: string): bigint {
  const plain = plainDigits(text.replace(/(?<=\d)n$/, ''));
  if (!DECIMAL.test(plain)) throw notANumber(text, plain);
  const [digits, exponent] = significand(plain);
  if (exponent < 0) throw badText(text, 'is not a whole number', 'Remove the fraction');
  if (exponent > MAX_BIGINT_EXPONENT) throw badText(text, 'is too large', 'Lower the exponent');
  return BigInt(`${plain.startsWith('-') ? '-' : ''}${digits}${'0'.repeat(exponent)}`);
}

function plainDigits(text: string): string {
  const signed = withAsciiDigits(text);
  return GROUPED.test(signed) ? signed.replace(/[\s_'’,]/g, '') : signed;
}

/** The digits with no zero at either end, and the power of ten that they are multiplied by. */
function significand(decimal: string): [string, number] {
  const [, , whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(decimal)!;
  const all = (whole + fraction).replace(/^0+/, '');
  const digits = all.replace(/(?<!0)0+$/, '');
  return digits === '' ? ['0', 0] : [digits, Number(exponent) - fraction.length + all.length - digits.length];
}

function notANumber(text: string, plain: string): TableProblem {
  const withPoint = plain.replaceAll('.', '').replace(/\s/g, '').replace(',', '.');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain)) {
    return badText(
      text,
      'is ambiguous, since the comma may mark thousands or decimals',
      `Write ${plain.replace(',', '')} or ${withPoint}`,
    );
  }
  // Taking it would leave the meaning of `1.234` in the next row in doubt.
  if (/^[+-]?\d[\d.\s]*,\d+$/.test(plain)) return badText(text, 'has a decimal comma', `Write ${withPoint}`);
  return badText(text, 'is not a number', 'Write one such as 1234.5, with no unit or symbol');
}
