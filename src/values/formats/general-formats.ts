import type { FormatTable } from './format';
import { COLOR_FORMATS } from './general/colors';
import { COORDINATE_FORMATS } from './general/coordinates';
import { DATE_FORMATS } from './general/dates';
import { DOMAIN_FORMATS } from './general/domains';
import { EMAIL_FORMATS } from './general/email';
import { ENCODING_FORMATS } from './general/encodings';
import { ID_FORMATS } from './general/ids';
import { LETTER_FORMATS } from './general/letters';
import { NETWORK_FORMATS } from './general/network';
import { NUMERAL_FORMATS } from './general/numerals';
import { PASSWORD_FORMATS } from './general/password';
import { PAYLOAD_FORMATS } from './general/payloads';
import { SOFTWARE_FORMATS } from './general/software';
import { TIME_FORMATS } from './general/times';
import { URL_FORMATS } from './general/url';

/** The formats that have no check digit and belong to no country. */
export const GENERAL_FORMATS: FormatTable = {
  ...COLOR_FORMATS,
  ...COORDINATE_FORMATS,
  ...DATE_FORMATS,
  ...DOMAIN_FORMATS,
  ...EMAIL_FORMATS,
  ...ENCODING_FORMATS,
  ...ID_FORMATS,
  ...LETTER_FORMATS,
  ...NETWORK_FORMATS,
  ...NUMERAL_FORMATS,
  ...PASSWORD_FORMATS,
  ...PAYLOAD_FORMATS,
  ...SOFTWARE_FORMATS,
  ...TIME_FORMATS,
  ...URL_FORMATS,
};
