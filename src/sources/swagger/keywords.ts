import { show } from '../../errors/show';
import type { Constraint } from '../../model/constraints/constraint';
import { documented, limitsIn } from '../../model/constraints/documented';
import { type FormatMeaning, matching, type Meaning, WHOLE } from '../../model/constraints/meaning';
import { unlessThrown } from '../../support/attempt';
import { enumValues } from '../../support/enum-values';
import { isAbsent, isArray, isPlainObject } from '../../support/guards';
import { SOURCE } from './source-name';

/** The options of `@ApiProperty`, or what the CLI plugin writes for a property. */
export type Schema = Readonly<Record<string, unknown>>;

const format = (
  name: FormatMeaning['format'],
  form: RegExp,
  options?: FormatMeaning['options'],
): [Meaning, RegExp] => [{ kind: 'format', format: name, options }, form];

/** The patterns only keep a realistic value of another kind from standing in. */
const FORMATS: Readonly<Record<string, readonly [Meaning, RegExp?]>> = {
  email: format('email', /^[^@\s]+@[^@\s]+$/),
  uuid: format('uuid', /^[\da-f-]{36}$/i),
  uri: format('url', /^\w+:\S+$/),
  url: format('url', /^\w+:\S+$/),
  hostname: format('domain', /^[\w-]+(?:\.[\w-]+)+$/),
  ipv4: format('ip', /^\d+(?:\.\d+){3}$/, { version: 4 }),
  ipv6: format('ip', /^[\da-f]*:[\da-f:.]+$/i, { version: 6 }),
  date: format('iso8601', /^\d{4}-\d\d-\d\d$/),
  'date-time': format('rfc3339', /^\d{4}-\d\d-\d\dT/),
  byte: format('base64', /^(?:[\w+/=]{4})*$/),
  int32: [WHOLE],
  int64: [WHOLE],
};

export function membersOfEnum({ enum: stated }: Schema): readonly unknown[] | undefined {
  const given: unknown = typeof stated === 'function' ? (stated as () => unknown)() : stated;
  const values = isArray(given) ? given : isPlainObject(given) ? enumValues(given) : [];
  const present = values.filter((value) => !isAbsent(value));
  return present.length > 0 ? present : undefined;
}

/** With `each`, what speaks of a single value is for the items, where there are any. */
export function constraintsOf(schema: Schema, each: boolean): Constraint[] {
  const all: Constraint[] = [];
  const add = (
    keyword: string,
    meaning: Meaning | undefined,
    ofValue: boolean = true,
    form?: RegExp,
  ): void => {
    if (meaning)
      all.push(documented(SOURCE, `${keyword}: ${show(schema[keyword])}`, meaning, ofValue && each, form));
  };

  const values = membersOfEnum(schema);
  add('enum', values && { kind: 'oneOf', values });
  add('type', schema.type === 'integer' ? WHOLE : undefined);
  for (const [keyword, meaning] of limitsIn(schema))
    add(keyword, meaning, meaning.kind !== 'size' && meaning.kind !== 'distinct');
  const [meaning, form] =
    (Object.hasOwn(FORMATS, String(schema.format)) && FORMATS[String(schema.format)]) || [];
  add('format', meaning, true, form);
  add('pattern', typeof schema.pattern === 'string' ? patternOf(schema.pattern) : undefined);
  return all;
}

/** The plugin copies a `@Matches` with its slashes and flags. */
function patternOf(text: string): Meaning | undefined {
  const [, source = text, flags = /\\[pP]\{/.test(text) ? 'u' : ''] = /^\/(.+)\/([a-z]*)$/s.exec(text) ?? [];
  return unlessThrown(() => matching(new RegExp(source, flags)));
}
