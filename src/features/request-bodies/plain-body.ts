import { type Problem, GenerationFailure } from '../../core/errors/generation-failure';
import { show } from '../../core/errors/show';
import type { Settings } from '../../core/generate/options/settings';
import { classTypeOf } from '../../core/model/resolve-type';
import { unlessThrown } from '../../core/support/attempt';
import { cached } from '../../core/support/cache';
import type { Class } from '../../core/support/class';
import { isArray, isMap, isObject, isPlainObject, isSet } from '../../core/support/guards';
import { BodyReader } from './body-reader';
import { type BodyField, type BodyRequest, BodyWriter, deserializerOf } from './to-body';

/** The entity as JSON data that is still valid once it has been read back. */
export function plainBody(
  entity: unknown,
  settings: Settings,
  isOverridden: BodyRequest['isOverridden'],
): unknown {
  const writer = new BodyWriter({ options: settings.transformOptions, isOverridden });
  const body = writer.write(entity, []);
  const type = classToRead(entity);
  if (type === undefined || !isObject(body)) return body;
  const reader = new BodyReader(type, body, writer.fields, entity, settings, isOverridden);
  const tried = new Map<BodyField, { readonly first: Problem; readonly left: unknown[] }>();
  for (let faults = reader.faults(); faults.length > 0; faults = reader.faults()) {
    for (const { field, problem, isUnwanted } of faults) {
      if (field === undefined) throw new GenerationFailure(problem);
      const forms = (): unknown[] => (isUnwanted ? [undefined] : otherForms(field, isOverridden(field.path)));
      const { first, left } = cached(tried, field, () => ({
        first: problem,
        left: field.key === undefined ? [] : forms(),
      }));
      if (left.length === 0) throw new GenerationFailure(isUnwanted ? problem : first, [...field.path]);
      const form = left.shift();
      if (form === undefined) delete field.holder[field.key!];
      else field.holder[field.key!] = form;
    }
  }
  return body;
}

/** The instance that a pipe would make of the entity, if it were sent as it is. */
export function asReceived(entity: unknown, { transformOptions }: Settings): unknown {
  const body = new BodyWriter({ options: transformOptions, isOverridden: () => true }).write(entity, []);
  return deserializerOf(classToRead(entity)!).read(body, transformOptions);
}

function classToRead(entity: unknown): Class<object> | undefined {
  const first: unknown = isArray(entity) ? entity[0] : entity;
  return isObject(first) && !isArray(first) && !isSet(first) && !isMap(first)
    ? classTypeOf(first)?.class
    : undefined;
}

/** A `@Transform` often expects text: `'true'`, `'a,b'` or JSON. Failing that, the property may be optional. */
function otherForms({ convert, holder, key, otherForm }: BodyField, isOverridden: boolean): unknown[] {
  const value = holder[key!];
  const asText =
    convert && value !== undefined
      ? [isArray(value) ? value.join() : show(value), JSON.stringify(value)]
      : [];
  const other = unlessThrown(otherForm);
  return [
    ...(JSON.stringify(other) === JSON.stringify(value) || other === undefined ? [] : [other]),
    ...new Set(typeof value === 'string' || isPlainObject(value) ? asText.slice(1) : asText),
    ...(isOverridden ? [] : [undefined]),
  ];
}
