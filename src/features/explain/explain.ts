import { extendPath } from '../../core/errors/path';
import { show } from '../../core/errors/show';
import type { CallContext } from '../../core/generate/call/call-context';
import type { Trace } from '../../core/generate/context/entity-context';
import { describeType } from '../../core/model/describe-type';
import { classTypeOf } from '../../core/model/resolve-type';
import type { ObjectType } from '../../core/model/type-model';
import { isAbsent, isArray, isMap, isObject, isPlainObject, isSet } from '../../core/support/guards';
import { readProperty } from '../../core/support/properties';
import { describeProperty } from './describe-property';

/** Makes one entity, and reports where each property's value came from. A property that fails says why, and the rest go on. */
export function explainCall(call: CallContext): string {
  const { root, settings } = call;
  const trace: Trace = new Map();
  const entity = call.reporting(() => call.rehearse(call.overrides, trace));
  const lines: string[] = [];
  const seen = new Set<object>();

  const visit = (value: unknown, path: string): void => {
    if (!isObject(value) || seen.has(value)) return;
    seen.add(value);
    const record = trace.get(value);
    const type =
      record?.every(
        (each) =>
          each.isFromClass &&
          (each.model.access === 'getter' || isAbsent(readProperty(value, each.model.name))),
      ) && classTypeOf(value);
    if (type) lines.push(path, `  note:  ${nothingIn(type)}`);
    for (const property of record ?? []) {
      const [child, childPath] = [
        readProperty(value, property.model.name),
        extendPath(path, property.model.name),
      ];
      lines.push(childPath, ...describeProperty(property, child, settings.groups).map((line) => `  ${line}`));
      if (!property.isFromClass) visit(child, childPath);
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

function nothingIn({ name }: ObjectType): string {
  const fix = `Mark its properties with @Field(), or make it yourself with typeRule(${name}, () => ...)`;
  return `this ${name} has nothing in it, since it shows no property to fill. ${fix}.`;
}
