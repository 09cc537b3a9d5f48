import { issuesOf, type Parser } from '../../core/model/parser';
import { copyPlainData } from '../../core/support/copy-plain-data';
import { isArray, isDate, isMap, isObject, isPlainObject, isSet } from '../../core/support/guards';
import { define, jsonOf } from '../../core/support/properties';

type Holder = Record<string, unknown>;

/** A schema's input, with each part that JSON cannot hold in its JSON form if the schema takes that. */
export function plainInput(input: unknown, parser: Parser): unknown {
  // The input may hold the caller's own objects, which must not change.
  const root: Holder = { input: copyPlainData(input) };
  const faults = (): number => {
    // A schema may freeze what it is given.
    const result = parser(copyPlainData(root.input));
    return result.kind === 'asynchronous' ? NaN : issuesOf(result).length;
  };
  const seen = new Set<unknown>();
  let before: number | undefined;

  const visit = (holder: Holder, key: string): void => {
    const value = holder[key];
    const form = jsonForm(value);
    if (!Object.is(form, value) || (value === undefined && !isArray(holder))) {
      before ??= faults();
      if (form === undefined) delete holder[key];
      else define(holder, key, form);
      if (!(faults() <= before)) define(holder, key, value);
    }
    const part = holder[key];
    if (!(isPlainObject(part) || isArray(part)) || seen.has(part)) return;
    seen.add(part);
    for (const name of Object.keys(part)) visit(part as Holder, name);
  };
  visit(root, 'input');
  return root.input;
}

function jsonForm(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (isDate(value)) return value.toJSON();
  if (isSet(value)) return [...value];
  if (isMap(value)) return Object.fromEntries(value);
  return isObject(value) && !isPlainObject(value) ? jsonOf(value) : value;
}
