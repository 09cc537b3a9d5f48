import { type FormatTable, unsupported } from '../format';
import { endingIn, fallingSum, shortfall } from './check-digits';
import { type Scheme, schemeFormat, unionFormat } from './scheme';

const finishBarcode = endingIn((body) =>
  shortfall(
    [...body].reverse().reduce((sum, char, place) => sum + Number(char) * (place % 2 === 0 ? 3 : 1), 0),
    10,
  ),
);
const finishMod11 = endingIn((body) => '0123456789X'[shortfall(fallingSum(body), 11)]);

const ISBN_13: Scheme = {
  usual: ['978#{9}='],
  other: ['979#{9}=', '97[89]-#-###-#{5}-=', '97[89][ -]?(#[ -]?){9}=', '#{12}='],
  finish: finishBarcode,
};
const ISBN_10: Scheme = {
  usual: ['#{9}='],
  other: ['#-###-#{5}-=', '(#[ -]?){9}='],
  finish: finishMod11,
};

/** The numbers of goods, books, periodicals and recordings. */
export const CATALOGUE_FORMATS = {
  // Barcodes that start with 2 are for use inside one shop, so none belongs to a product.
  ean: () =>
    schemeFormat({
      usual: ['2#{11}='],
      other: ['#{12}=', '#{7}=', '#{13}='],
      finish: finishBarcode,
      example: '2000000000000',
    }),
  isbn: ({ version }) => {
    if (!version) return unionFormat([ISBN_13, ISBN_10].map(schemeFormat));
    if (version === 10 || version === '10') return schemeFormat(ISBN_10);
    if (version === 13 || version === '13') return schemeFormat(ISBN_13);
    return unsupported('an ISBN has version 10 or 13');
  },
  issn: (options) =>
    schemeFormat({
      usual: ['####-###='],
      other: options.require_hyphen ? [] : ['#{7}='],
      finish: finishMod11,
    }),
  isrc: () => schemeFormat({ usual: ['(US|GB|DE|FR|JP)@{3}#{7}'], other: ['@@*{3}#{7}'] }),
} satisfies FormatTable;
