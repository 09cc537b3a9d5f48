import { extendPath } from '../../errors/path';
import { column } from '../columns/column';
import { type Cell, storeValue } from '../columns/store-value';
import { isSqlType, TYPE_TABLE } from '../columns/type-table';
import { copyValue } from '../copy-value';
import type { WireParameter } from '../driver/load-driver';
import type { Contents } from '../records/contents';
import { propertyOf } from '../records/read-rows';
import type { Reply } from './reply';

const BATCH_OUTPUTS = /;select 1 as \[___return___\]((?:, @\S+ as \[[^\]]+\])+)$/;

/** Each output parameter with its value. One that the script does not set keeps the value that it was sent with. */
export function outputValues(
  parameters: readonly WireParameter[],
  { output = {} }: Reply,
): [string, unknown][] {
  return parameters
    .filter((parameter) => parameter.output)
    .map((parameter) => {
      const scripted = propertyOf(output, parameter.name);
      return [
        parameter.name,
        scripted === undefined ? (parameter.value ?? null) : asDeclared(parameter, scripted),
      ];
    });
}

/** The value as the parameter's own type holds it. */
function asDeclared(parameter: WireParameter, value: unknown): unknown {
  const type = parameter.type.name.toLowerCase();
  if (!isSqlType(type)) return copyValue(value);
  const sizes = Object.entries(TYPE_TABLE[type].sizeChecks ?? {}).flatMap(([name, [, isValid]]) => {
    const size = parameter[name as 'length' | 'precision' | 'scale'];
    return isValid(size) ? [[name, size] as const] : [];
  });
  const declared = column(parameter.name, type, Object.fromEntries(sizes));
  return storeValue(declared, value, () => extendPath('output', parameter.name));
}

/** A batch has no parameters, so mssql ends it with a SELECT of the outputs, and takes the last set to be that. */
export function batchOutputSet(text: string, { output = {} }: Reply): Contents | undefined {
  const selected = BATCH_OUTPUTS.exec(text)?.[1];
  if (selected === undefined) return undefined;
  const names = [...selected.matchAll(/\[([^\]]+)\]/g)].map(([, name]) => name!);
  return {
    columns: ['___return___', ...names].map((name) => column(name, 'nvarchar')),
    rows: [[1, ...names.map((name) => (propertyOf(output, name) ?? null) as Cell)]],
  };
}
