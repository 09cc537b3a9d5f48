import { type Requirement, WHOLE } from '../../core/model/constraints/requirement';
import type { ValueClass } from '../../core/model/value-class';
import { DAY } from '../../core/support/time';
import { asText, call, type Shaped } from './shaped';

const BY_DAY: readonly Requirement[] = [{ kind: 'dateUnit', milliseconds: DAY }];

/** For each Temporal class: the part of an ISO time that it reads. */
const TEMPORAL_TEXTS: Readonly<Record<string, (iso: string) => string>> = {
  Instant: (iso) => iso,
  ZonedDateTime: (iso) => `${iso}[UTC]`,
  PlainDateTime: (iso) => iso.slice(0, -1),
  PlainTime: (iso) => iso.slice(11, -1),
  PlainDate: (iso) => iso.slice(0, 10),
  PlainYearMonth: (iso) => iso.slice(0, 7),
  PlainMonthDay: (iso) => iso.slice(5, 10),
};

/** Day.js, moment and Luxon. */
export function dateClass(type: Shaped): ValueClass | undefined {
  const text = (value: object): string => String(call<number>(value, 'valueOf'));
  const dated = (from: (date: Date) => object, isMutable: boolean = false): ValueClass => ({
    holds: 'date',
    from,
    text,
    copy: isMutable ? (value) => call(value, 'clone') : undefined,
  });
  if ('isDayjs' in type || 'isMoment' in type) return dated((date) => type(date), 'isMoment' in type);
  // Those two export a function, and not these classes, which only their instances lead to.
  if ('$utils' in type.prototype) return dated((date) => new type({ date }));
  if ('creationData' in type.prototype) return dated((_d) => call(new type({ _d }), 'locale', 'en'), true);
  if ('isDateTime' in type) return dated((date) => call(type, 'fromJSDate', date));
  if ('isDuration' in type)
    return { holds: 'number', from: (minutes: number) => call(type, 'fromObject', { minutes }), text };
  return undefined;
}

export function temporalClass(type: Shaped): ValueClass | undefined {
  const name = /^Temporal\.(\w+)$/.exec(String(type.prototype[Symbol.toStringTag]))?.[1];
  if (name === undefined) return undefined;
  const parse = (text: string): object => call(type, 'from', text);
  if (name === 'Duration') {
    const from = (minutes: number): object => parse(`PT${minutes}M`);
    return { holds: 'number', requires: [WHOLE], from, parse, text: asText };
  }
  const from = (date: Date): object => parse(TEMPORAL_TEXTS[name]!(date.toISOString()));
  return { holds: 'date', requires: /Time|Instant/.test(name) ? [] : BY_DAY, from, parse, text: asText };
}
