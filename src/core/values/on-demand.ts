import type { FormatRequirement } from '../model/constraints/requirement';
import { cached, once } from '../support/cache';
import type { FormatTable, StringFormat } from './formats/format';
import type * as Formats from './formats/format-table';
import type * as Email from './formats/general/email';
import type * as Ids from './formats/general/ids';
import type * as Bigints from './generators/bigint-generator';

// A class with no format needs none of these, and many have no format but an id's or an email address.

const formats = once(() => (require('./formats/format-table') as typeof Formats).FORMATS);
const ids = once((): FormatTable => (require('./formats/general/ids') as typeof Ids).ID_FORMATS);
const email = once(() => (require('./formats/general/email') as typeof Email).email);

const built = new WeakMap<FormatRequirement, StringFormat>();

export function buildFormat(requirement: FormatRequirement): StringFormat {
  const { format, options = {} } = requirement;
  return cached(built, requirement, () =>
    (format === 'email' ? email() : (ids()[format] ?? formats()[format]))(options),
  );
}

/** Few types hold a bigint. */
export const bigintGenerator: typeof Bigints.bigintGenerator = (...args) =>
  (require('./generators/bigint-generator') as typeof Bigints).bigintGenerator(...args);
