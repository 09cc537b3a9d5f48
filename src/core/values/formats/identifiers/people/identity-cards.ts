import { chained, endingIn, fallingSum, luhn, shortfall, verhoeff, weightedSum } from '../check-digits';
import type { SchemeTable } from '../scheme';
import { DAY_FIRST, FINNISH_HETU, peselCheck, SPANISH_DNI, YEAR_FIRST } from './personal-numbers';

const CHINESE_PROVINCE = '(1[1-5]|2[1-3]|3[1-7]|4[1-6]|5[0-4]|6[1-5])';
/** In the order of their values, from 10. */
const TAIWANESE_PLACES = 'ABCDEFGHJKLMNPQRSTUVXYWZIO';
/** What the space before a lone letter counts as, in Hong Kong: 36, or 3 modulo 11. */
const HONG_KONG_SPACE = '3';

const finishChinese = endingIn(
  (body) =>
    '0123456789X'[
      shortfall(weightedSum(body, [7, 9, 10, 5, 8, 4, 2, 1, 6, 3, 7, 9, 10, 5, 8, 4, 2]) + 10, 11)
    ],
);

export const IDENTITY_CARDS: SchemeTable = {
  ES: SPANISH_DNI,
  FI: FINNISH_HETU,
  IN: {
    usual: ['[2-9]#{10}='],
    other: ['[2-9]### #### ###='],
    finish: endingIn(verhoeff),
    example: '999999999990',
  },
  IR: {
    usual: ['###[1-9]#{5}='],
    finish: endingIn((body) => {
      const remainder = fallingSum(body) % 11;
      return remainder < 2 ? remainder : 11 - remainder;
    }),
    example: '1234567890',
  },
  IT: 'C@#{5}@@',
  LK: { usual: ['19[6-9]#[0-25-7]#[1-9]#{5}'], other: ['[1-9]#{8}[VX]', '[1-9]#{11}'] },
  NO: {
    usual: [`${DAY_FIRST}[0-4]##==`],
    other: ['#{9}=='],
    finish: endingIn(
      chained(
        (body) => '0123456789'[shortfall(weightedSum(body, [3, 7, 6, 1, 8, 9, 4, 5, 2]), 11)],
        (body) => shortfall(weightedSum(body, [5, 4, 3, 2, 7, 6, 5, 4, 3, 2]), 11),
      ),
      2,
    ),
    example: '01019012400',
  },
  PK: '[1-7]####-#{7}-[1-9]',
  PL: {
    usual: [`${YEAR_FIRST}####=`],
    other: ['#{10}='],
    finish: endingIn(peselCheck),
    example: '90010112340',
  },
  TH: {
    usual: ['[1-8]#{11}='],
    finish: endingIn((body) => (11 - (fallingSum(body) % 11)) % 10),
    example: '1234567890120',
  },
  'ar-LY': { usual: ['[12]19[6-9]#{8}'], other: ['[12]#{11}'] },
  'ar-TN': '#{8}',
  'he-IL': { usual: ['#{8}='], finish: endingIn(luhn) },
  'zh-CN': {
    usual: [`${CHINESE_PROVINCE}####19${YEAR_FIRST}###=`],
    other: [`${CHINESE_PROVINCE}####${YEAR_FIRST}###`],
    // The old form, of 15 digits, has no check.
    finish: (draft) => (draft.length === 15 ? draft : finishChinese(draft)),
    example: '110000199001011230',
  },
  'zh-HK': {
    usual: ['@#{6}[(]=[)]'],
    other: ['@@?#{6}=', '@@#{6}[(]=[)]'],
    finish: endingIn((body) => '0123456789A'[shortfall(fallingSum(body.padStart(8, HONG_KONG_SPACE)), 11)]),
    example: 'A123456(0)',
  },
  'zh-TW': {
    usual: ['@[12]#{7}='],
    other: ['@#{8}='],
    finish: endingIn((body) => {
      const digits = `${TAIWANESE_PLACES.indexOf(body.charAt(0)) + 10}${body.slice(1)}`;
      return shortfall(weightedSum(digits, [1, 9, 8, 7, 6, 5, 4, 3, 2, 1]), 10);
    }),
    example: 'A123456780',
  },
};
