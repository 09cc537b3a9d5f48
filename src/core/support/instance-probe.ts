import { unlessThrown } from './attempt';
import { cached } from './cache';
import { type Class, lineage } from './class';

/** What a class shows without any decorator. */
export interface Probe {
  /** The own properties of an instance made with no arguments; empty if the constructor threw. */
  readonly fields: ReadonlyMap<string, unknown>;
  readonly accessors: ReadonlyMap<string, 'accessor' | 'getter'>;
  readonly methods: ReadonlySet<string>;
  readonly instance: object | undefined;
}

const probes = new WeakMap<Class, Probe>();

export function probeClass(type: Class<object>): Probe {
  return cached(probes, type, () => {
    const instance = tryConstruct(type);
    const accessors = new Map<string, 'accessor' | 'getter'>();
    const methods = new Set<string>();
    const fields = new Map<string, unknown>();
    for (const holder of [...lineage(type).map((each) => each.prototype), instance ?? {}]) {
      for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
        if (!('value' in descriptor)) accessors.set(name, descriptor.set ? 'accessor' : 'getter');
        else if (holder === instance && descriptor.enumerable) fields.set(name, descriptor.value);
        else if (typeof descriptor.value === 'function') methods.add(name);
      }
    }
    return { fields, accessors, methods, instance };
  });
}

export function tryConstruct(type: Class<object>): object | undefined {
  return unlessThrown(() => Reflect.construct(type, []) as object);
}
