import { show } from '../../core/errors/show';
import type { Constraint } from '../../core/model/constraints/constraint';
import { documented, limitsIn } from '../../core/model/constraints/documented';
import {
  type FormatRequirement,
  matching,
  type Requirement,
  WHOLE,
} from '../../core/model/constraints/requirement';
import { unlessThrown } from '../../core/support/attempt';
import { enumValues } from '../../core/support/enum-values';
import { isAbsent, isArray, isPlainObject } from '../../core/support/guards';
import { SOURCE } from './source-name';

/** The options of `@ApiProperty`, or what the CLI plugin writes for a property. */
export type Schema = Readonly<Record<string, unknown>>;

const format = (
  name: FormatRequirement['format'],
  form: RegExp,
  options?: FormatRequirement['options'],
): [Requirement, RegExp] => [{ kind: 'format', format: name, options }, form];

/** The patterns only keep a realistic value of another kind from standing in. */
const FORMATS: Readonly<Record<string, readonly [Requirement, RegExp?]>> = {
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
    requirement: Requirement | undefined,
    ofValue: boolean = true,
    form?: RegExp,
  ): void => {
    if (requirement)
      all.push(
        documented(SOURCE, `${keyword}: ${show(schema[keyword])}`, requirement, ofValue && each, form),
      );
  };

  const values = membersOfEnum(schema);
  add('enum', values && { kind: 'oneOf', values });
  add('type', schema.type === 'integer' ? WHOLE : undefined);
  for (const [keyword, requirement] of limitsIn(schema))
    add(keyword, requirement, requirement.kind !== 'size' && requirement.kind !== 'distinct');
  const [requirement, form] =
    (Object.hasOwn(FORMATS, String(schema.format)) && FORMATS[String(schema.format)]) || [];
  add('format', requirement, true, form);
  add('pattern', typeof schema.pattern === 'string' ? patternOf(schema.pattern) : undefined);
  return all;
}

/** The plugin copies a `@Matches` with its slashes and flags. */
function patternOf(text: string): Requirement | undefined {
  const [, source = text, flags = /\\[pP]\{/.test(text) ? 'u' : ''] = /^\/(.+)\/([a-z]*)$/s.exec(text) ?? [];
  return unlessThrown(() => matching(new RegExp(source, flags)));
}
