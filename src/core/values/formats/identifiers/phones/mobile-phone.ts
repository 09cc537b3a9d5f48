import type { FormatOptions } from '../../../../model/constraints/format-name';
import { once } from '../../../../support/cache';
import { type StringFormat, unsupported } from '../../format';
import { type Mask, maskExample, maskShape } from '../mask';
import { unionFormat, unknownLocale } from '../scheme';
import { MOBILE_PLANS } from './mobile-plans';
import { punctuated } from './punctuated';

/** A punctuated shape is costly to solve, so in a long list only the first plans have one. */
const MAX_PUNCTUATED = 4;

/** Numbers that regulators keep for fiction: the named one and, where there are plenty, their range. */
const FICTION: Readonly<Record<string, readonly [named: string, range?: Mask]>> = {
  'en-US': ['2025550100', '[2-9][0-8][2-9]55501##'],
  'en-GB': ['7700900000', '7700900###'],
  'en-AU': ['491570006'],
  'de-DE': ['1713920000'],
  'fr-FR': ['639980000', '63998####'],
  'sv-SE': ['701740605'],
};

interface MobilePlan {
  readonly code: string;
  readonly mask: Mask;
  readonly prefixes: readonly string[];
  readonly example: string;
  readonly fiction: Mask | undefined;
}

const plans = once(() => {
  const byLocale = new Map<unknown, MobilePlan>();
  for (const [names, facts] of Object.entries(MOBILE_PLANS)) {
    const locales = names.split(' ');
    const [code, mask, prefixes] = facts.split(' ') as [string, Mask, string?];
    const [example = maskExample(mask), fiction] = FICTION[locales[0]!] ?? [];
    const plan = { code, mask, prefixes: [...new Set(prefixes?.split('|'))], example, fiction };
    for (const locale of locales) byLocale.set(locale, plan);
  }
  return byLocale;
});

function planFormat({ code, mask, prefixes, example, fiction }: MobilePlan, isStrict: boolean): StringFormat {
  const international = `+${code}`;
  const local = isStrict || prefixes.length === 0 ? [] : [`(${prefixes.join('|')})`];
  const inFiction =
    fiction === undefined ? [] : [international + mask, ...local.map((start) => start + fiction)];
  return {
    named: () => international + example,
    shapes: [maskShape(international + (fiction ?? mask))],
    fallbacks: [...inFiction, ...local.map((start) => start + mask)].map((each) => maskShape(each)),
  };
}

function listFormat(listed: readonly MobilePlan[], isStrict: boolean): StringFormat {
  const chosen = [...new Set(listed)];
  const format = unionFormat(chosen.map((plan) => planFormat(plan, isStrict)));
  const laidOut = chosen
    .slice(0, MAX_PUNCTUATED)
    .map(({ code, prefixes, example }) =>
      punctuated([`+${code}`, ...(isStrict ? [] : prefixes)], example, 4),
    );
  return { ...format, fallbacks: [...format.fallbacks, ...laidOut] };
}

export function mobilePhone({ locale, strictMode }: FormatOptions): StringFormat {
  const isStrict = Boolean(strictMode);
  if (!locale || locale === 'any') return listFormat([...plans().values()], isStrict);
  // In a list, the validator passes over what it does not know.
  const known = [locale].flat().flatMap((each) => plans().get(each) ?? []);
  if (known.length === 0)
    return Array.isArray(locale) ? unsupported('its list holds no known locale') : unknownLocale(locale);
  return listFormat(known, isStrict);
}
