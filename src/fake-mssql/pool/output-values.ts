import { EntityGeneratorError } from '../../core/errors/errors';
import { suggestName } from '../../core/errors/nearest-name';
import { extendPath } from '../../core/errors/path';
import { show } from '../../core/errors/show';
import { unlessThrown } from '../../core/support/attempt';
import { type Column, column } from '../columns/column';
import { type Cell, storeValue } from '../columns/store-value';
import { isSqlType, TYPE_TABLE } from '../columns/type-table';
import { copyValue } from '../copy-value';
import type { WireParameter } from '../driver/load-driver';
import { propertyOf } from '../records/read-rows';
import type { SqlCall } from './pool-types';
import type { Reply } from './reply';

/** An output parameter, as the server is told of it. */
export interface Output {
  readonly name: string;
  /** Undefined for a type that no column has. */
  readonly column: Column | undefined;
  /** Ways to read the value that it was sent with, the most faithful first. */
  readonly sent: readonly unknown[];
}

/** `given` is from before tedious validated the parameters, which encodes some of their values. */
export function outputsOf(given: readonly WireParameter[], validated: readonly WireParameter[]): Output[] {
  return validated.flatMap((parameter, index) => {
    const { name, output, type, value } = parameter;
    if (!output) return [];
    return {
      name,
      column: declaredColumn(name, type.declaration(parameter)),
      sent: [given[index]!.value, value],
    };
  });
}

/** The column for a declaration such as `decimal(5, 2)`. */
export function declaredColumn(name: string, declaration: string): Column | undefined {
  const [type, ...sizes] = declaration.toLowerCase().match(/\w+/g) ?? [];
  if (!isSqlType(type)) return undefined;
  const options = Object.entries(TYPE_TABLE[type].sizeChecks ?? {}).flatMap(
    ([option, [, isValid]], index) => {
      const size = sizes[index] === 'max' ? 'max' : Number(sizes[index]);
      return isValid(size) ? [[option, size] as const] : [];
    },
  );
  return column(name, type, Object.fromEntries(options));
}

/** Each output with its value, as its own type holds it. One that the script does not set keeps what it was sent with. */
export function outputValues(
  outputs: readonly Output[],
  { output: scripted = {} }: Reply,
  kind: SqlCall['kind'],
): (readonly [Output, Cell])[] {
  const names = outputs.map(({ name }) => name);
  const stray = Object.keys(scripted).find((name) => !names.includes(name) && scripted[name] !== undefined);
  // One answer may serve requests that want only some of its outputs.
  const isServed =
    names.length > 0 ? names.every((name) => propertyOf(scripted, name) !== undefined) : kind !== 'execute';
  if (stray !== undefined && !isServed) {
    const message = `The answer sets the output ${show(stray)}, which the request does not declare.\n${suggestName(stray, names)}, or declare it with request.output().`;
    throw new EntityGeneratorError('INVALID_ROW', message, { path: extendPath('output', stray) });
  }
  return outputs.map((output) => {
    const { name, column: declared, sent } = output;
    const stored = (value: unknown): Cell =>
      declared ? storeValue(declared, value, () => extendPath('output', name)) : (copyValue(value) as Cell);
    const value = propertyOf(scripted, name);
    const kept = (): Cell =>
      sent.map((each) => unlessThrown(() => stored(each ?? null))).find((each) => each !== undefined) ??
      (sent[0] as Cell) ??
      null;
    return [output, value === undefined ? kept() : stored(value)];
  });
}
