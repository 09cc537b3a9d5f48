import { isArray, isMap, isObject, isPlainObject, isSet } from '../../errors/guards';
import { extendPath } from '../../errors/path';
import { show } from '../../errors/show';
import { readProperty } from '../../model/readers/instance-probe';
import type { Production } from '../production';
import type { Trace } from '../run';
import { describeSlot } from './describe-slot';
import { describeType } from './describe-type';

/** Makes one entity, and tells how each property came by its value. A property that fails says why, and the rest go on. */
export function explainProduction(production: Production): string {
  const { root, settings } = production;
  const trace: Trace = new Map();
  const entity = production.reporting(() => production.rehearse(production.overrides, trace));
  const lines: string[] = [];

  const visit = (value: unknown, path: string): void => {
    if (!isObject(value)) return;
    const record = trace.get(value);
    trace.delete(value);
    for (const slot of record?.slots ?? []) {
      const [child, childPath] = [readProperty(value, slot.name), extendPath(path, slot.name)];
      lines.push(
        childPath,
        ...describeSlot(slot, child, record?.notes.get(slot), settings).map((line) => `  ${line}`),
      );
      if (slot.leftAlone === undefined && !record?.notes.get(slot)?.startsWith('kept'))
        visit(child, childPath);
    }
    if (record) return;
    const entries = isMap(value)
      ? [...value]
      : isArray(value) || isSet(value)
        ? [...value].entries()
        : isPlainObject(value)
          ? Object.entries(value)
          : [];
    for (const [key, item] of entries)
      visit(item, extendPath(path, typeof key === 'number' ? key : String(key)));
  };
  visit(entity, root.name);
  return lines.length > 0
    ? lines.join('\n')
    : `${root.name}\n  type:  ${describeType(root.type)}\n  value: ${show(entity)}`;
}
