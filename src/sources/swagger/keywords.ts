import { show } from '../../errors/show';
import type { Constraint } from '../../model/constraints/constraint';
import { documented } from '../../model/constraints/documented';
import { type Bound, type FormatMeaning, matching, type Meaning } from '../../model/constraints/meaning';
import { unlessThrown } from '../../support/attempt';
import { enumValues } from '../../support/enum-values';
import { isAbsent, isArray, isPlainObject } from '../../support/guards';

export const SOURCE = 'Swagger';

/** The options of `@ApiProperty`, or what the CLI plugin writes for a property. */
export type Schema = Readonly<Record<string, unknown>>;

const WHOLE: Meaning = { kind: 'decimalPlaces', max: 0 };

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
  const number = (keyword: string): number | undefined =>
    typeof schema[keyword] === 'number' ? schema[keyword] : undefined;

  const values = membersOfEnum(schema);
  add('enum', values && { kind: 'oneOf', values });
  add('type', schema.type === 'integer' ? WHOLE : undefined);
  for (const [end, name] of [
    ['min', 'Minimum'],
    ['max', 'Maximum'],
  ] as const) {
    const [plain, exclusive] = [name.toLowerCase(), `exclusive${name}`];
    const range = (bound: Partial<Bound>): Meaning | undefined =>
      bound.value === undefined ? undefined : { kind: 'range', [end]: bound };
    add(plain, range({ value: number(plain), exclusive: schema[exclusive] === true }));
    add(exclusive, range({ value: number(exclusive), exclusive: true }));
    for (const [keyword, kind] of [
      [`${end}Length`, 'length'],
      [`${end}Items`, 'size'],
    ] as const)
      add(
        keyword,
        number(keyword) === undefined ? undefined : { kind, [end]: number(keyword) },
        kind === 'length',
      );
  }
  const step = number('multipleOf') ?? 0;
  add('multipleOf', step > 0 ? { kind: 'multipleOf', step } : undefined);
  add('uniqueItems', schema.uniqueItems === true ? { kind: 'distinct' } : undefined, false);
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
