import { type Class, lineage } from '../../support/class';
import { ownRuleMetadata } from '../../decorators/class-validator';
import { ownFacts } from '../../decorators/facts';
import { transformerProperties } from '../readers/class-transformer';
import { probeClass } from '../../support/instance-probe';
import { mappedProperties } from '../readers/typeorm/storage';

/** The properties that any decorator stands on, base class first. */
export function decoratedNames(type: Class<object>): string[] {
  return [...new Set(lineage(type).flatMap(decoratedIn))];
}

/** Every property visible at run time, base class first, in the order declared as far as it can be told. */
export function visibleNames(type: Class<object>): string[] {
  const probe = probeClass(type);
  const fields = [...probe.fields.keys()];
  const decorated = decoratedNames(type);
  // Where fields are defined natively, an instance lists them all, in order.
  if (decorated.every((name) => probe.fields.has(name) || probe.accessors.has(name)))
    return [...new Set([...fields, ...decorated])];
  if (fields.every((name) => decorated.includes(name))) return decorated;
  const byClass = lineage(type).map((each) => weave(decoratedIn(each), [...probeClass(each).fields.keys()]));
  return [...new Set(byClass.flat())];
}

function decoratedIn(type: Class<object>): string[] {
  const rules = ownRuleMetadata(type).map(({ propertyName }, position) => ({ name: propertyName, position }));
  const ours = [...(ownFacts(type)?.properties ?? [])].map(([name, { position }]) => ({ name, position }));
  const ordered = [...ours, ...rules].sort((a, b) => a.position - b.position).map(({ name }) => name);
  const names = [...mappedProperties(type), ...transformerProperties(type)].reduce(weave, [
    ...new Set(ordered),
  ]);
  return names.filter((name) => typeof name === 'string');
}

/** Adds the names that only `extra` has, each just before the next name that both lists have. */
export function weave(main: readonly string[], extra: readonly string[]): string[] {
  const woven = [...main];
  let waiting: string[] = [];
  for (const name of extra) {
    const position = woven.indexOf(name);
    if (position < 0) {
      waiting.push(name);
    } else {
      woven.splice(position, 0, ...waiting);
      waiting = [];
    }
  }
  return [...woven, ...waiting];
}
