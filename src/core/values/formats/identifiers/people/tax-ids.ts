import {
  chained,
  endingIn,
  fallingSum,
  hybridMod11,
  luhn,
  shortfall,
  verhoeff,
  weightedSum,
} from '../check-digits';
import type { Scheme, SchemeTable } from '../scheme';
import { DAY_OF_MONTH, DAY_FIRST, FINNISH_HETU, SPANISH_DNI, YEAR, YEAR_FIRST } from './personal-numbers';
import {
  alternatingLetter,
  balticCheck,
  brazilianCheck,
  finishGerman,
  finishIrish,
  polishCheck,
} from './tax-checks';

const US_CAMPUS = '(0[1-6]|1[0-6]|2[0-7]|[35]#|[468][0-8]|7[1-7]|9[0-589])';
const CONSONANT = '[B-DF-HJ-NP-TV-Z]';

const BALTIC: Scheme = {
  usual: [`[34]${YEAR_FIRST}[1-6]##=`],
  finish: endingIn(balticCheck),
  example: '39001011230',
};
const BELGIAN: Scheme = {
  usual: [`${YEAR_FIRST}###==`],
  finish: endingIn((body) => 97 - (Number(body) % 97), 2),
  example: '90010112300',
};
// No number that starts with 0 is issued.
const CANADIAN: Scheme = { usual: ['0#{7}='], other: ['#{8}='], finish: endingIn(luhn) };
const CZECHOSLOVAK: Scheme = {
  usual: [`${YEAR_FIRST}/###=`],
  other: [`${YEAR_FIRST}###=`],
  finish: endingIn((body) => Number(body) % 11),
  example: '900101/1230',
};
const LUXEMBOURGISH: Scheme = {
  usual: [`19${YEAR_FIRST}###==`],
  finish: endingIn((body) => `${luhn(body)}${verhoeff(body)}`, 2),
  example: '1990010112300',
};

export const TAX_IDS: SchemeTable = {
  'bg-BG': {
    usual: [`${YEAR_FIRST}###=`],
    finish: endingIn((body) => (weightedSum(body, [2, 4, 8, 5, 10, 9, 7, 3, 6]) % 11) % 10),
    example: '9001011230',
  },
  'cs-CZ': CZECHOSLOVAK,
  'de-AT': { usual: ['#{8}='], other: ['##-###/###='], finish: endingIn(luhn) },
  'de-DE': {
    usual: ['[1-9][0-8][0-7][0-6][0-5][0-4][0-3][0-2][01][0-8]0'],
    finish: finishGerman,
    example: '11111111100',
  },
  'dk-DK': {
    usual: [`${DAY_FIRST}-[0-3]##=`],
    other: [`${DAY_FIRST}[0-3]##=`],
    finish: endingIn((body) => shortfall(weightedSum(body, [4, 3, 2, 7, 6, 5, 4, 3, 2]), 11)),
    example: '010190-1230',
  },
  'el-CY': { usual: ['[09]#{7}~'], finish: endingIn(alternatingLetter) },
  'el-GR': {
    usual: ['[0-47-9]#{7}='],
    finish: endingIn((body) => (weightedSum(body, [256, 128, 64, 32, 16, 8, 4, 2]) % 11) % 10),
    example: '123456780',
  },
  'en-CA': CANADIAN,
  'en-GB': { usual: ['#{10}'], other: ['[A-CEHJ-MOPRSW-Y][A-CEGHJ-NPR-TW-Z]#{6}[A-D]'] },
  'en-IE': { usual: ['#{7}~'], other: ['#{7}~[A-IW]'], finish: finishIrish },
  'en-US': { usual: [`${US_CAMPUS}-#{7}`], other: [`${US_CAMPUS} ?#{7}`], example: '12-3456789' },
  'es-AR': {
    usual: ['(2[0347]|3[034])#{8}='],
    finish: endingIn((body) => shortfall(weightedSum(body, [5, 4, 3, 2, 7, 6, 5, 4, 3, 2]), 11)),
  },
  'es-ES': SPANISH_DNI,
  'et-EE': BALTIC,
  'fi-FI': FINNISH_HETU,
  'fr-BE': BELGIAN,
  'fr-CA': CANADIAN,
  'fr-FR': {
    usual: ['[0-3]#{9}==='],
    other: ['[0-3]# ## ### ### ==='],
    finish: endingIn((body) => Number(body) % 511, 3),
  },
  'fr-LU': LUXEMBOURGISH,
  'hr-HR': { usual: ['#{10}='], finish: endingIn(hybridMod11) },
  'hu-HU': {
    usual: ['8#{8}='],
    finish: endingIn((body) => weightedSum(body, [1, 2, 3, 4, 5, 6, 7, 8, 9]) % 11),
  },
  'it-IT': {
    usual: [`${CONSONANT}{6}${YEAR}[A-EHLMPR-T]${DAY_OF_MONTH}[A-ILM]###~`],
    other: [`(${CONSONANT}{2}@){2}##[A-EHLMPR-T](${DAY_OF_MONTH}|4[1-9]|5#|6[0-8])[A-ILMZ]###~`],
    finish: endingIn(alternatingLetter),
    example: 'TSTTST90A01A123A',
  },
  'lb-LU': LUXEMBOURGISH,
  'lt-LT': BALTIC,
  'lv-LV': {
    usual: [`${DAY_FIRST}-1###=`],
    other: [`${DAY_FIRST}1###=`, '32####-?####='],
    finish: endingIn((body) => (1101 - weightedSum(body, [1, 6, 3, 7, 9, 10, 5, 8, 4, 2])) % 11),
    example: '010190-12340',
  },
  'mt-MT': { usual: ['[12]#{6}[MGLHBZ]'], other: ['(11|22|33|44|55|66|77|88)#{7}'], example: '1234567M' },
  'nl-BE': BELGIAN,
  'nl-NL': { usual: ['#{8}='], finish: endingIn((body) => fallingSum(body) % 11) },
  'pl-PL': {
    usual: ['#{9}=', `${YEAR_FIRST}####=`],
    finish: endingIn(polishCheck),
    example: '1234563210',
  },
  'pt-BR': {
    usual: ['#{9}=='],
    other: ['###.###.###-==', '#{8}0001==', '#{12}=='],
    finish: endingIn(chained(brazilianCheck), 2),
  },
  'pt-PT': { usual: ['#{8}='], finish: endingIn((body) => shortfall(fallingSum(body), 11) % 10) },
  'ro-RO': {
    usual: [`[12]${YEAR_FIRST}(0[1-9]|[1-3]#)###=`],
    finish: endingIn((body) => '01234567891'[weightedSum(body, [2, 7, 9, 1, 4, 6, 3, 5, 8, 2, 7, 9]) % 11]),
    example: '1900101011230',
  },
  'sk-SK': CZECHOSLOVAK,
  'sl-SI': {
    usual: ['[1-9]#{6}='],
    finish: endingIn((body) =>
      fallingSum(body) % 11 === 0 ? undefined : shortfall(fallingSum(body), 11) % 10,
    ),
    example: '12345670',
  },
  'sv-SE': {
    usual: [`${YEAR_FIRST}-###=`],
    // In the long form the validator counts the century into the check.
    other: [`${YEAR_FIRST}###=`, `19${YEAR_FIRST}-?###=`],
    finish: endingIn(luhn),
    example: '900101-1230',
  },
  'uk-UA': {
    usual: ['[1-4][1-9]#{7}='],
    other: ['#{9}='],
    finish: endingIn((body) => (weightedSum(body, [-1, 5, 7, 9, 4, 6, 10, 5, 7]) % 11) % 10),
    example: '1234567890',
  },
};
