import { formatPath, type PathSegment } from '../../errors/path';
import { type Problem, Refusal } from '../../errors/refusal';
import { show, showThrown } from '../../errors/show';
import type { Settings } from '../../generate/options/settings';
import { unlessThrown } from '../../support/attempt';
import type { Class } from '../../support/class';
import { isArray, isDate, isObject, isPlainObject } from '../../support/guards';
import { findIssues } from '../../validate/find-issues';
import { screened } from '../../values/screening';
import { type BodyField, BodyWriter, deserializerOf } from './to-body';

interface Fault {
  readonly field: BodyField | undefined;
  readonly problem: Problem;
}

export interface PlainRequest {
  readonly entity: unknown;
  /** The class that the body will be read as, if there is one. */
  readonly type: Class<object> | undefined;
  readonly settings: Settings;
  readonly isOverridden: (path: readonly PathSegment[]) => boolean;
}

/** The entity as JSON data that is still valid once it has been read back. */
export function plainBody({ entity, type, settings, isOverridden }: PlainRequest): unknown {
  const writer = new BodyWriter({ options: settings.transformOptions, isOverridden });
  const body = writer.write(entity, []);
  if (type === undefined || !isObject(body)) return body;

  // What was invalid to begin with is the caller's doing, and goes into the body as it is.
  const meantInvalid = new Set(
    findIssues(entity, settings.groups, { adapt: screened }).map(({ path }) => path),
  );
  const fields = new Map(writer.fields.map((field) => [formatPath('', field.path), field]));
  const tried = new Map<BodyField, { readonly first: Problem; readonly left: unknown[] }>();

  for (;;) {
    const fault = readBack(type, body, fields, meantInvalid, settings);
    if (fault === undefined) return body;
    const { field, problem } = fault;
    if (field === undefined) throw new Refusal(problem);
    if (!tried.has(field))
      tried.set(field, { first: problem, left: otherForms(field, isOverridden(field.path)) });
    const { first, left } = tried.get(field)!;
    if (left.length === 0) throw new Refusal(first, [...field.path]);
    const form = left.shift();
    if (form === undefined) delete field.holder[field.key!];
    else field.holder[field.key!] = form;
  }
}

/** A `@Transform` often expects text: `'true'`, `'a,b'` or JSON. Failing that, the property may be optional. */
function otherForms({ convert, holder, key }: BodyField, isOverridden: boolean): unknown[] {
  if (key === undefined) return [];
  const value = holder[key];
  const asText =
    convert && value !== undefined
      ? [isArray(value) ? value.join() : show(value), JSON.stringify(value)]
      : [];
  return [
    ...new Set(typeof value === 'string' ? asText.slice(1) : isPlainObject(value) ? asText.slice(1) : asText),
    ...(isOverridden ? [] : [undefined]),
  ];
}

function readBack(
  type: Class<object>,
  body: object,
  fields: ReadonlyMap<string, BodyField>,
  meantInvalid: ReadonlySet<string>,
  settings: Settings,
): Fault | undefined {
  let instance: unknown;
  try {
    instance = deserializerOf(type).read(JSON.parse(JSON.stringify(body)), settings.transformOptions);
  } catch (cause) {
    const [path, field] = [...fields].find(([, each]) => transformThrows(each, settings)) ?? [];
    if (path === undefined ? meantInvalid.size > 0 : meantInvalid.has(path)) return undefined;
    const reason = `${field ? 'its @Transform' : 'plainToInstance'} threw ${showThrown(cause)} on reading the body`;
    return {
      field,
      problem: {
        reason,
        fix: field
          ? 'Make the @Transform accept a valid value'
          : 'Let the class be constructed without arguments',
        cause,
      },
    };
  }
  const issue = findIssues(instance, settings.groups, { adapt: screened }).find(
    ({ path }) => !meantInvalid.has(path),
  );
  if (issue === undefined) return undefined;
  const field = fields.get(issue.path);
  const reason = `after JSON and plainToInstance, ${field ? 'it' : issue.path} is ${show(issue.value)}, and ${issue.message}`;
  return { field, problem: { reason, fix: field ? fixFor(field) : 'Check its @Type and @Transform' } };
}

function transformThrows({ convert, holder, key }: BodyField, { transformOptions }: Settings): boolean {
  return (
    key !== undefined &&
    key in holder &&
    !unlessThrown(() => [convert?.(holder[key], holder, transformOptions)])
  );
}

function fixFor({ convert, key, value }: BodyField): Problem['fix'] {
  if (key === undefined)
    return ['Let class-transformer set it (see its @Exclude and @Expose)', 'make it optional'];
  if (convert) return 'Make its @Transform agree with its constraints';
  if (isDate(value)) return ['Add @Type(() => Date)', "pass your ValidationPipe's transformOptions"];
  return isObject(value) ? 'Name its class with @Type(() => Class)' : 'Add a @Transform that restores it';
}
