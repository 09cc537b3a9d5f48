import { show } from '../../../errors/show';
import { type FormatBuilder, type Shape, type StringFormat, unsupported } from '../format';
import { type Mask, maskExample, maskShape } from './mask';

/** One kind of identifier. */
export interface Scheme {
  /** The identifier's ordinary forms. */
  readonly usual: readonly Mask[];
  /** Other valid forms, for when a constraint asks for one. */
  readonly other?: readonly Mask[];
  readonly finish?: Shape['finish'];
  /** The draft of the named value, where the first mask's own example will not do. */
  readonly example?: string;
}

/** Schemes by locale. A bare mask is a scheme of one form. */
export type SchemeTable = Readonly<Record<string, Scheme | Mask>>;

export function schemeFormat({ usual, other = [], finish, example }: Scheme): StringFormat {
  // The user's pattern may constrain the check character, which the placeholder would then fail.
  const anyCheck = finish ? [...usual, ...other].map((mask) => mask.replace(/[=~]/g, '*')) : [];
  const draft = example ?? maskExample(usual[0]!);
  const named = finish?.(draft) ?? draft;
  return {
    named: () => named,
    shapes: usual.map((mask) => maskShape(mask, finish)),
    fallbacks: [...other, ...anyCheck].map((mask) => maskShape(mask, finish)),
  };
}

/** What any of the formats allows, named as the first is. */
export function unionFormat(formats: readonly StringFormat[]): StringFormat {
  const seen = new Set<string>();
  const isNew = ({ pattern, finish }: Shape): boolean =>
    finish !== undefined || seen.size < seen.add(String(pattern)).size;
  return {
    named: formats[0]?.named,
    shapes: formats.flatMap(({ shapes }) => shapes).filter(isNew),
    fallbacks: formats.flatMap(({ fallbacks }) => fallbacks).filter(isNew),
  };
}

export function unknownLocale(locale: unknown, noun: string = 'locale'): StringFormat {
  return unsupported(
    locale === undefined
      ? `the validator needs a ${noun}`
      : `no format is known for the ${noun} ${show(locale)}`,
  );
}

interface LocaleOptions {
  /** Whether the validator takes 'any'. The table's first entry then gives the named value. */
  readonly takesAny?: boolean;
  readonly noun?: string;
}

/** For a decorator whose first argument picks a scheme. */
export function localeBuilder(table: SchemeTable, { takesAny, noun }: LocaleOptions = {}): FormatBuilder {
  const formatOf = (scheme: Scheme | Mask): StringFormat =>
    schemeFormat(typeof scheme === 'string' ? { usual: [scheme] } : scheme);
  return ({ locale }) => {
    if (takesAny && locale === 'any') return unionFormat(Object.values(table).map(formatOf));
    const scheme = typeof locale === 'string' && Object.hasOwn(table, locale) ? table[locale] : undefined;
    return scheme === undefined ? unknownLocale(locale, noun) : formatOf(scheme);
  };
}
