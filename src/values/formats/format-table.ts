import type { FormatTable } from './format';
import { IDENTIFIER_FORMATS } from './identifier-formats';
import { GENERAL_FORMATS } from './general-formats';

export const FORMATS: FormatTable = { ...IDENTIFIER_FORMATS, ...GENERAL_FORMATS };
