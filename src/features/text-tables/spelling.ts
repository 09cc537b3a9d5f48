// Text pasted from a web page brings invisible characters that `trim` leaves.
const PADDING = /^[\s\u200b\u2060]+|(?<![\s\u200b\u2060])[\s\u200b\u2060]+$/g;

export function trim(text: string): string {
  return text.replace(PADDING, '');
}

function withoutCase(text: string): string {
  return text.normalize('NFKC').toLowerCase();
}

/** The same for `First Name`, `first_name` and `FIRSTNAME`. A hyphen at either end is a sign, as in `A-`. */
export function withoutSpacing(text: string): string {
  return withoutCase(text).replace(/[\s_]|(?<=.)-(?=.)/g, '');
}

const SPELLINGS = [(text: string): string => text, withoutCase, withoutSpacing];

/** What `text` names, under the strictest spelling that names anything. More than one means it is ambiguous. */
export function bestMatches<T>(text: string, ...lists: (readonly (readonly [string, T])[])[]): T[] {
  for (const spell of SPELLINGS) {
    const wanted = spell(text);
    if (wanted === '' && text !== '') break;
    for (const list of lists) {
      const found = list.filter(([name]) => spell(name) === wanted);
      if (found.length > 0) return [...new Set(found.map(([, requirement]) => requirement))];
    }
  }
  return [];
}

/** Full-width digits and Unicode dashes as ASCII. NFKC on the whole text would also turn `2²` into `22`. */
export function withAsciiDigits(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2010-\u2013\u2212]/g, '-');
}
