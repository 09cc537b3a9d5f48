import { type Class, lineage } from '../../support/class';
import { probeClass } from '../../support/instance-probe';
import type { Facts } from '../source';

export type FactsOf = (subject: object) => readonly Facts[];

/** The properties that any decorator stands on, base class first. */
export function decoratedNames(type: Class<object>, factsOf: FactsOf): string[] {
  return [...new Set(lineage(type).flatMap((each) => decoratedIn(each, factsOf)))];
}

/** Every property visible at run time, base class first, in the order declared as far as it can be told. */
export function visibleNames(type: Class<object>, decorated: string[], factsOf: FactsOf): string[] {
  const probe = probeClass(type);
  const fields = [...probe.fields.keys()];
  // Where fields are defined natively, an instance lists them all, in order.
  if (decorated.every((name) => probe.fields.has(name) || probe.accessors.has(name)))
    return [...new Set([...fields, ...decorated])];
  if (fields.every((name) => decorated.includes(name))) return decorated;
  const byClass = lineage(type).map((each) =>
    weave(decoratedIn(each, factsOf), [...probeClass(each).fields.keys()]),
  );
  return [...new Set(byClass.flat())];
}

function decoratedIn(type: Class<object>, factsOf: FactsOf): string[] {
  const lists = factsOf(type).flatMap(({ decorated }) => decorated?.() ?? []);
  return lists.reduce<string[]>(weave, []).filter((name) => typeof name === 'string');
}

/** Adds the names that only `extra` has, each just before the next name that both lists have. */
export function weave(main: readonly string[], extra: readonly string[]): string[] {
  if (main.length === 0 || extra.length === 0) return [...main, ...extra];
  const woven = [...main];
  let waiting: string[] = [];
  for (const name of extra) {
    const position = woven.indexOf(name);
    if (position < 0) {
      waiting.push(name);
    } else if (waiting.length > 0) {
      woven.splice(position, 0, ...waiting);
      waiting = [];
    }
  }
  return [...woven, ...waiting];
}
