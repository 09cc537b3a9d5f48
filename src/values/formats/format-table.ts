import type { FormatTable } from './format';
import { WEB_FORMATS } from './web';

export const FORMATS: FormatTable = { ...WEB_FORMATS };
